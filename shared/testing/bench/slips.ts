// Ordinary slips at the bench, each with a fault that it would hide and the finding that should name it.
import type { FindingCode, TraceRole } from "../../index.ts";
import type { TransmitterDraft } from "../runs.ts";
import type { Wish } from "./draw.ts";
import { emissionsOf, type Fault, type Port } from "./radio.ts";
import type { Session, Shot, Station } from "./session.ts";
import { recordingOf, type Style, sweepsOf } from "./styles.ts";

export interface Slip {
  name: string;
  hides: Fault;
  code: FindingCode;
  radio?: Wish;
  style?: Partial<Style>;
  /** `last` is the port that has the fault. */
  make(session: Session, last: Station): void;
}

const shotsOf = ({ stations }: Session, ...roles: TraceRole[]): Shot[] =>
  stations.flatMap(({ shots }) => shots.filter(({ entered }) => roles.includes(entered.role)));

/** The radio was not as the run says while the traces of these roles were taken. */
function retake({ radio, stations }: Session, roles: TraceRole[], change: (port: Port) => Partial<Port>): void {
  for (const { port, shots } of stations) {
    for (const { input } of shots.filter(({ entered }) => roles.includes(entered.role)))
      input.emissions = emissionsOf(radio, { ...port, ...change(port) });
  }
}

const turnedDown = ({ powerDbm, shelfDb }: Port): Partial<Port> => ({ powerDbm: powerDbm - 4, shelfDb: shelfDb + 25 });
const narrowed = ({ occupancy, shelfDb }: Port): Partial<Port> => ({
  occupancy: 0.8 * occupancy,
  shelfDb: shelfDb + 25,
});

function switchOff(shots: Shot[]): void {
  for (const { input } of shots) input.emissions = [];
}

function averageInLog(session: Session, change: Partial<Shot["settings"]>, unstated: Shot["unstated"] = []): void {
  for (const shot of shotsOf(session, "power", "psd", "mask"))
    Object.assign(shot, { unstated, settings: { ...shot.settings, averaging: "log", ...change } });
}

function fileFirstPortTwice(copy: (transmitter: TransmitterDraft) => TransmitterDraft): Slip["make"] {
  return (session) => {
    session.filing = (transmitters) => transmitters.splice(-1, 1, copy(transmitters[0] ?? {}));
  };
}

const PAD = { loss: "pad as a figure" } as const;
const ACROSS = { search: "across the carrier" } as const;
const OWN_TRACES = { levels: "from their own traces" } as const;
const FROM_MASK = { levels: "from the mask trace" } as const;

const LOSSES: Slip[] = [
  ...(["from the mask trace", "typed"] as const).map(
    (levels): Slip => ({
      name: `the pad is forgotten on one port, with levels ${levels}`,
      hides: "power",
      code: "loss-not-covered",
      radio: { ports: 2 },
      style: { ...PAD, levels },
      make: (_, last) => {
        for (const { entered } of [last, ...last.shots]) delete entered.lossDb;
      },
    }),
  ),
  {
    name: "the offset is on for the mask trace only",
    hides: "spurious",
    code: "loss-not-covered",
    radio: { dutyCycle: 1, harmonic: "tone" },
    style: { loss: "offset in the instruments" },
    make: (_, last) => {
      for (const { settings } of sweepsOf(last)) delete settings.referenceOffsetDb;
    },
  },
  ...[0, 0.1].map(
    (share): Slip => ({
      name: share ? "the sweeps' loss is typed with its decimal point a place out" : "the sweeps' loss is typed as 0",
      hides: "spurious",
      code: "readings-disagree",
      radio: { dutyCycle: 1, harmonic: "tone", radioClass: "low", bandwidthMHz: 5 },
      style: { ...PAD, ...ACROSS },
      make: (_, last) => {
        for (const { entered } of sweepsOf(last)) entered.lossDb = share * last.padDb;
      },
    }),
  ),
  {
    name: "the loss is typed as a negative number",
    hides: "power",
    code: "implausible",
    style: PAD,
    make: ({ stations }) => {
      for (const station of stations)
        for (const { entered } of [station, ...sweepsOf(station)]) entered.lossDb = -station.padDb;
    },
  },
];

const RADIO_STATES: Slip[] = [
  {
    name: "the radio is off for the sweeps",
    hides: "spurious",
    code: "carrier-absent",
    style: ACROSS,
    make: (_, last) => switchOff(sweepsOf(last)),
  },
  {
    name: "the sweeps are of another channel, which is clean",
    hides: "spurious",
    code: "carrier-absent",
    radio: { bandwidthMHz: 5 },
    style: ACROSS,
    make: ({ radio }, last) => {
      // The neighbour's carrier lies under the mask trace, which sets it aside.
      const other = { ...radio, centreMHz: radio.centreMHz + 1.25 * radio.bandwidthMHz };
      for (const { input } of sweepsOf(last))
        input.emissions = emissionsOf(other, { ...last.port, shelfDb: 90, harmonicDb: 90 });
    },
  },
  {
    name: "the radio is off for the final",
    hides: "spurious",
    code: "readings-disagree",
    radio: { harmonicOverDb: 14, dutyCycle: 1 },
    style: { harmonic: "prescan, then final" },
    make: (_, last) => switchOff(sweepsOf(last).slice(-1)),
  },
  {
    name: "the mask is taken at a lower setting",
    hides: "mask",
    code: "readings-disagree",
    style: OWN_TRACES,
    make: (session) => retake(session, ["mask"], turnedDown),
  },
  {
    name: "the mask is taken at a narrower bandwidth",
    hides: "mask",
    code: "readings-disagree",
    style: { levels: "typed" },
    make: (session) => retake(session, ["mask"], narrowed),
  },
  {
    name: "power and PSD are taken at a lower setting",
    hides: "power",
    code: "readings-disagree",
    style: OWN_TRACES,
    make: (session) => retake(session, ["power", "psd"], turnedDown),
  },
  {
    name: "the PSD is taken at a lower setting",
    hides: "psd",
    code: "readings-disagree",
    style: OWN_TRACES,
    make: (session) => retake(session, ["psd"], turnedDown),
  },
  {
    name: "the OBW is taken at a narrower bandwidth",
    hides: "band",
    code: "readings-disagree",
    radio: { bandwidthMHz: 20 },
    style: { ...OWN_TRACES, stability: "drift" },
    make: (session) => retake(session, ["obw"], narrowed),
  },
];

const SETTINGS: Slip[] = [
  {
    name: "the averaging is in log, which the file does not state",
    hides: "power",
    code: "averaging-unknown",
    style: FROM_MASK,
    make: (session) => averageInLog(session, {}, ["averaging"]),
  },
  {
    name: "a sample detector reads through a log video filter",
    hides: "power",
    code: "log-average",
    radio: { bandwidthMHz: 10 },
    style: OWN_TRACES,
    make: (session) => averageInLog(session, { detector: "sample", traceMode: "write" }),
  },
  {
    name: "the reference is taken in max hold",
    hides: "spurious",
    code: "reference-not-average",
    radio: { harmonic: "tone", dutyCycle: 1 },
    style: { levels: "typed" },
    make: (session) => {
      for (const { settings } of shotsOf(session, "mask")) settings.traceMode = "max-hold";
    },
  },
  {
    name: "the sweep that holds the harmonic is left out",
    hides: "spurious",
    code: "range-not-covered",
    make: ({ radio }, last) => {
      last.shots = last.shots.filter(
        ({ fromHz, toHz }) => fromHz > 2e6 * radio.centreMHz || toHz < 2e6 * radio.centreMHz,
      );
    },
  },
];

const ENTRIES: Slip[] = [
  {
    name: "one port's files are used for both",
    hides: "mask",
    code: "same-evidence",
    radio: { ports: 2 },
    make: fileFirstPortTwice((first) => first),
  },
  {
    name: "one port's files are saved again, rounded, for the other",
    hides: "spurious",
    code: "same-evidence",
    radio: { ports: 2 },
    make: fileFirstPortTwice((first) => ({
      ...first,
      traces: first.traces?.map((use) => ({
        ...use,
        data: { ...use.data, levelsDbm: use.data.levelsDbm.map((dbm) => Math.round(100 * dbm) / 100) },
      })),
    })),
  },
  {
    name: "no duty cycle is stated for a radio that bursts",
    hides: "power",
    code: "duty-not-stated",
    radio: { dutyCycle: 0.5 },
    style: { papr: "recorded" },
    make: ({ stations }) => {
      for (const { entered } of stations) delete entered.dutyCycle;
    },
  },
  {
    name: "the share of time off is typed as the duty cycle",
    hides: "power",
    code: "readings-disagree",
    radio: { dutyCycle: 0.25 },
    style: { papr: "recorded" },
    make: ({ stations, radio }) => {
      for (const { entered } of stations) entered.dutyCycle = 1 - radio.dutyCycle;
    },
  },
  {
    name: "the gain is typed with a minus sign",
    hides: "power",
    code: "implausible",
    radio: { radioClass: "low" },
    make: ({ entered, radio }) => {
      entered.device.antennaGainDbi = -radio.gainDbi;
    },
  },
  {
    name: "a low-power radio reads a hair into the high class",
    hides: "power",
    code: "class-doubtful",
    radio: { radioClass: "low", ports: 1, gainDbi: 23, underTable1Db: 0.1 },
    style: { ...FROM_MASK, harmonic: "prescan alone" },
    make: (session) => {
      // Without the filter's noise bandwidth, the power reads 0.27 dB high.
      for (const { entered } of shotsOf(session, "mask")) delete entered.noiseBandwidthFactor;
    },
  },
  {
    name: "the run is judged with a smaller antenna than the radio is sold with",
    hides: "power",
    code: "antenna-not-covered",
    radio: { radioClass: "low" },
    make: ({ entered, radio }) => {
      Object.assign(entered.device, { antennaGainDbi: 6, antennas: [{ name: "Panel", gainDbi: radio.gainDbi }] });
    },
  },
  {
    name: "the mode that breaks the mask is never measured",
    hides: "mask",
    code: "mode-not-tested",
    make: (session) => {
      session.entered.device.modes = ["QPSK", "256-QAM"];
      retake(session, ["mask", "power", "psd", "obw", "spurious"], () => ({ shelfDb: 50 }));
    },
  },
  {
    name: "the carrier's frequency is typed as the edges",
    hides: "stability",
    code: "readings-disagree",
    radio: { bandwidthMHz: 20 },
    make: ({ entered, radio }) => {
      entered.stability = entered.stability?.map(({ temperatureC, voltagePercent }) => ({
        temperatureC,
        voltagePercent,
        lowerEdgeMHz: radio.centreMHz - 0.6,
        upperEdgeMHz: radio.centreMHz + 0.6,
      }));
    },
  },
  {
    name: "the cold test is left out",
    hides: "stability",
    code: "conditions-missing",
    make: ({ entered }) => void entered.stability?.shift(),
  },
  {
    name: "the recording is of something else",
    hides: "papr",
    code: "off-channel",
    style: { papr: "recorded" },
    make: ({ stations, radio }) => {
      const other = { ...radio, centreMHz: 2437, paprDb: 8.4 };
      for (const { entered, number } of stations)
        entered.iq = { file: "other.sigmf-meta", analysis: recordingOf(other, number) };
    },
  },
];

export const SLIPS: readonly Slip[] = [...LOSSES, ...RADIO_STATES, ...SETTINGS, ...ENTRIES];
