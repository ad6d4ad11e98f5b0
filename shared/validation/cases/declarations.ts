// What is declared must have been tested, a recording must be of this radio, and a deviation lifts only what it names.
import { STATUS_LABELS } from "../../model/format.ts";
import type { IqAnalysis } from "../../model/recording.ts";
import type { Deviation, Transmitter } from "../../model/run.ts";
import { flatSignal, judge, judges, resultOf, type Setup, search, tableText, traced, withTraces } from "../bench.ts";
import type { KnownAnswer } from "../known-answer.ts";

const channel = (bandwidthMHz: number) => ({ bandwidthMHz, lowestMHz: 4965, highestMHz: 4965 });
const configuration = (id: string, transmitters: Transmitter[], bandwidthMHz = 20) => ({
  id,
  bandwidthMHz,
  centreMHz: 4965,
  transmitters,
});

function recorded(change: Partial<IqAnalysis>, typed: Transmitter = {}): Setup {
  const analysis: IqAnalysis = {
    format: "Synthetic",
    sha256: "0".repeat(64),
    samples: 1e6,
    burstSamples: 2e5,
    sampleRateHz: 40e6,
    centreHz: 4965e6,
    dutyCycle: 1,
    paprDb: 9,
    peakDb: 11,
    obwMHz: 16,
    clippedFraction: 0,
    ccdf: { stepDb: 1, probabilities: [] },
    spectrumDb: [],
    ...change,
  };
  return { transmitters: [{ powerDbm: 10, ...typed, iq: { file: "radio.sigmf-meta", analysis } }] };
}

const DECLARED: KnownAnswer[] = [
  ...[undefined, 1].map((powerDb): KnownAnswer => {
    const edgeDbm = 20 + (powerDb ?? 0.5);
    return {
      clause: "5.3",
      input: `${edgeDbm + 0.001} dBm, then ${edgeDbm} dBm, with 23 dBi${powerDb ? " and an uncertainty of 1 dB" : ""}; then that with 9 dBi`,
      working: `Within ${edgeDbm - 20} dB of the low class, whose limit would be 20 − (23 − 9)`,
      ...judges("class", "Pass, then Incomplete (class-doubtful), then Pass", () =>
        [
          { powerDbm: edgeDbm + 0.001, antennaGainDbi: 23 },
          { powerDbm: edgeDbm, antennaGainDbi: 23 },
          { powerDbm: edgeDbm, antennaGainDbi: 9 },
        ].map(({ powerDbm, antennaGainDbi }) => ({
          device: { operation: "fixed-point-to-point", antennaGainDbi },
          transmitters: [{ powerDbm }],
          run: { uncertainty: { powerDb } },
        })),
      ),
    };
  }),
  {
    clause: "5.3.1",
    input: "One transmitter measured, of one declared, then of two",
    working: "A sum needs every transmitter",
    ...judges("power", "Pass, then Incomplete (transmitters-differ)", () =>
      [1, 2].map((transmitterCount) => ({ device: { transmitterCount }, transmitters: [{ powerDbm: 10 }] })),
    ),
  },
  {
    clause: "5.3",
    input: "10 dBm judged with 9 dBi, on a device sold with 9 dBi, then with 23 dBi",
    working: "With 23 dBi the limit would be 20 − (23 − 9)",
    expected: { words: "0 such findings, then 1" },
    obtain() {
      const configurations = [{ ...configuration("case", [{ powerDbm: 10 }]), antennaGainDbi: 9 }];
      const counts = [9, 23].map(
        (antennaGainDbi) =>
          judge({ device: { antennaGainDbi }, run: { configurations } })
            .checks.flatMap(({ findings }) => findings)
            .filter(({ code }) => code === "antenna-not-covered").length,
      );
      return { words: counts.join(" such findings, then ") };
    },
  },
  {
    clause: "5.3",
    input: "A directional gain of −9 dBi, then −9.001 dBi",
    working: "With its sign put right, a gain over 9 dBi would lower the limit",
    ...judges("power", "Pass, then Incomplete (implausible)", () =>
      [-9, -9.001].map((antennaGainDbi) => ({ device: { antennaGainDbi }, transmitters: [{ powerDbm: 10 }] })),
    ),
  },
  {
    clause: "5.1",
    input: "QPSK tested, with QPSK declared, then 256-QAM too",
    working: "Each declared mode is in a configuration",
    ...judges("modulation", "Pass, then Incomplete (mode-not-tested)", () =>
      [["QPSK"], ["QPSK", "256-QAM"]].map((modes) => ({
        device: { modes },
        run: { configurations: [{ ...configuration("case", [{}]), mode: "QPSK" }] },
      })),
    ),
  },
  {
    clause: "5.3",
    input: "10 MHz tested, and 20 MHz declared too, then 20.001 MHz",
    working: "A declared bandwidth needs a test, and shall not exceed 20 MHz",
    expected: { words: "coverage Incomplete, then bandwidth Fail and coverage Incomplete" },
    obtain: () => ({
      words: [20, 20.001]
        .map((declaredMHz) =>
          judge({ bandwidthMHz: 10, device: { channels: [channel(10), channel(declaredMHz)] } })
            .checks.filter(({ check }) => check === "bandwidth" || check === "coverage")
            .filter(({ bandwidthMHz, status }) => bandwidthMHz === declaredMHz && status !== "pass")
            .map(({ check, status }) => `${check} ${STATUS_LABELS[status]}`)
            .join(" and "),
        )
        .join(", then "),
    }),
  },
  {
    clause: "5.5",
    input: "The mask of a port that works alone at 19 dBm, beside one port of 22 dBm, then beside two of 19 dBm",
    working: "With several transmitters, each takes the mask of its own power",
    expected: { words: "high, then low" },
    obtain() {
      const { transmitters = [], files } = traced(tableText(flatSignal()), { powerDbm: 19 }, { lossDb: 19 });
      const classes = [[{ powerDbm: 22 }], [{ powerDbm: 19 }, { powerDbm: 19 }]].map((others) => {
        const configurations = [configuration("alone", transmitters), configuration("other", others)];
        return resultOf("mask", { files, run: { configurations } }).class;
      });
      return { words: classes.join(", then ") };
    },
  },
];

const RECORDINGS: KnownAnswer[] = [
  {
    clause: "4.1",
    input: "No stated duty cycle, and a recording that is on for 0.98 of the time, then 0.979",
    working: "Under 0.98 the radio is not continuous",
    ...judges("power", "Pass, then Incomplete (duty-not-stated)", () =>
      [0.98, 0.979].map((dutyCycle) => recorded({ dutyCycle })),
    ),
  },
  {
    clause: "4.1",
    input: "A stated duty cycle of 0.5, and a recording whose own is 2 dB less, then 2.001 dB",
    working: "The correction may fall up to 2 dB short of the recording's",
    ...judges("power", "Pass, then Incomplete (readings-disagree)", () =>
      [2, 2.001].map((db) => recorded({ dutyCycle: 0.5 / 10 ** (db / 10) }, { dutyCycle: 0.5 })),
    ),
  },
  {
    clause: "5.4",
    input: "A recording at 40 MS/s, centred 10 MHz above the channel, then 10.001 MHz",
    working: "It must take in the channel: 40/2 − 20/2",
    ...judges("papr", "Pass, then Incomplete (off-channel)", () =>
      [4975e6, 4975.001e6].map((centreHz) => recorded({ centreHz })),
    ),
  },
  {
    clause: "5.4",
    input: "A recording whose OBW is 22 MHz, then 22.001 MHz",
    working: "Up to 1.1 × 20",
    ...judges("papr", "Pass, then Incomplete (off-channel)", () => [22, 22.001].map((obwMHz) => recorded({ obwMHz }))),
  },
];

const SCOPES: [named: string, fits: Partial<Deviation>, other: Partial<Deviation>][] = [
  ["check", { check: "mask" }, { check: "power" }],
  ["bandwidth", { bandwidthMHz: 20 }, { bandwidthMHz: 10 }],
  ["transmitter", { transmitter: 1 }, { transmitter: 2 }],
];

const DEVIATIONS: KnownAnswer[] = [
  ...SCOPES.map(
    ([named, ...scopes]): KnownAnswer => ({
      clause: "4.3",
      input: `A mask VBW of 100 kHz, and a deviation that names this ${named}, then another`,
      working: "A deviation lifts only where all that it names match",
      ...judges("mask", "Pass, then Incomplete (vbw-not-30khz)", () =>
        scopes.map((scope) => ({
          ...traced(tableText(flatSignal()), {}, { vbwHz: 1e5 }),
          run: { deviations: [{ code: "vbw-not-30khz", reason: "Agreed.", ...scope }] },
        })),
      ),
    }),
  ),
  {
    clause: "5.5",
    input: "A search that stops at the channel and a deviation that names nothing; then with an unswept bandwidth too",
    working: "Beside an unswept bandwidth, it lifts that alone",
    ...judges("spurious", "Pass, then Incomplete (range-not-covered)", () =>
      [[], [configuration("unswept", [{}], 10)]].map((others) => {
        const { transmitters = [], files } = withTraces(traced(tableText(flatSignal())), search(-150)[0]);
        const configurations = [configuration("swept", transmitters), ...others];
        return { files, run: { configurations, deviations: [{ code: "range-not-covered", reason: "Agreed." }] } };
      }),
    ),
  },
];

export const DECLARATION_CASES: KnownAnswer[] = [...DECLARED, ...RECORDINGS, ...DEVIATIONS];
