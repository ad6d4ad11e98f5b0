// Slips made while writing up: losses, files and declarations.
import type { TransmitterDraft } from "../../runs.ts";
import { sweepsOf } from "../shots.ts";
import { recordingOf } from "../styles.ts";
import { ACROSS, FROM_MASK, PAD, retake, type Slip, shotsOf } from "./slip.ts";

function fileFirstPortTwice(copy: (transmitter: TransmitterDraft) => TransmitterDraft): Slip["make"] {
  return (session) => {
    session.filing = ([first]) => first?.transmitters.splice(-1, 1, copy(first.transmitters[0] ?? {}));
  };
}

export const LOSSES: Slip[] = [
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
      radio: { dutyCycle: 1, harmonic: "tone", radioClass: "low", bandwidthMHz: 5, ports: 1, gainDbi: 6 },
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

export const ENTRIES: Slip[] = [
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
    style: { papr: "recorded", bursts: "corrected by the duty cycle" },
    make: ({ stations }) => {
      for (const { entered } of stations) delete entered.dutyCycle;
    },
  },
  {
    name: "the share of time off is typed as the duty cycle",
    hides: "power",
    code: "readings-disagree",
    radio: { dutyCycle: 0.25 },
    style: { papr: "recorded", bursts: "corrected by the duty cycle" },
    make: ({ stations, radio }) => {
      for (const { entered } of stations) entered.dutyCycle = 1 - radio.dutyCycle;
    },
  },
  {
    name: "the gain is typed with a minus sign",
    hides: "power",
    code: "implausible",
    radio: { radioClass: "low" },
    style: { antennas: "one", ...PAD },
    make: ({ entered, radio }) => {
      entered.device.antennaGainDbi = -radio.gainDbi;
    },
  },
  {
    name: "a low-power radio reads a hair into the high class",
    hides: "power",
    code: "class-doubtful",
    radio: { radioClass: "low", ports: 1, gainDbi: 23, underTable1Db: 0.1, flat: true },
    style: { ...FROM_MASK, antennas: "one" },
    make: (session) => {
      // Without the filter's noise bandwidth, the power reads 0.27 dB high.
      for (const { entered } of shotsOf(session, "mask")) delete entered.noiseBandwidthFactor;
    },
  },
  {
    name: "the run is judged with a smaller antenna than the radio is sold with",
    hides: "power",
    code: "antenna-not-covered",
    style: { antennas: "one" },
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
