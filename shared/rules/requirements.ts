// What RSS-111 requires, check by check: its clause, and its wording for a report.
import type { CheckName } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import {
  BAND_MHZ,
  GAIN_ALLOWANCE_DBI,
  MASK_FLOOR_PERCENT,
  MASK_START_PERCENT,
  MOST_BANDWIDTH_MHZ,
  PAPR_LIMIT_DB,
  PSD_LIMIT_DBM,
} from "./standard.ts";

export const CHECKS = {
  modulation: { clause: "5.1", title: "Type of modulation" },
  bandwidth: { clause: "5.3", title: "Channel bandwidth" },
  class: { clause: "5.3", title: "Power class" },
  power: { clause: "5.3", title: "Transmit power" },
  psd: { clause: "5.3", title: "Power spectral density" },
  obw: { clause: "5.3", title: "Occupied bandwidth" },
  band: { clause: "5.2", title: "Emission inside the band" },
  papr: { clause: "5.4", title: "Peak-to-average power ratio" },
  mask: { clause: "5.5", title: "Emission mask" },
  spurious: { clause: "5.5", title: "Spurious emissions" },
  stability: { clause: "5.2", title: "Frequency stability" },
  coverage: { clause: "RSS-Gen", title: "Channels tested" },
} as const satisfies Record<CheckName, { clause: string; title: string }>;

const BAND = `${BAND_MHZ.lower}–${BAND_MHZ.upper} MHz`;

/** Each requirement in our own words, and how its result is reached. */
export const REQUIREMENTS: Record<CheckName, { requirement: string; method: string }> = {
  modulation: {
    requirement: "The modulation must be digital.",
    method: "The customer's declaration is reviewed. Nothing is measured.",
  },
  bandwidth: {
    requirement: `No channel may be wider than ${MOST_BANDWIDTH_MHZ} MHz.`,
    method: "The nominal bandwidth of each configuration is compared with the limit.",
  },
  class: {
    requirement:
      "Equipment is low-power or high-power, according to its highest power at each channel bandwidth. The class selects the limits.",
    method:
      "The highest total power at a bandwidth is compared with the low-power limit of Table 1; for a bandwidth that the table omits, the PSD decides. A declared class must agree with the result.",
  },
  power: {
    requirement: `The average power at the antenna ports, summed over all transmitters, must be within Table 1. The limit falls by each dB of directional gain over ${GAIN_ALLOWANCE_DBI.low} dBi for low power, or over ${GAIN_ALLOWANCE_DBI.high} dBi for high-power fixed point-to-point and point-to-multipoint links.`,
    method:
      "Section 4.1 asks for an RMS detector and continuous transmission. Each transmitter's power is a typed reading or the integral of a trace, corrected for path loss and any duty cycle. The powers are added in milliwatts.",
  },
  psd: {
    requirement: `The power spectral density (PSD) must not exceed ${PSD_LIMIT_DBM.low} dBm/MHz for low power or ${PSD_LIMIT_DBM.high} dBm/MHz for high power.`,
    method:
      "Section 4.2 takes the power in 1 MHz, or in the 99 % bandwidth if that is less. Each transmitter's PSD is a typed reading or the highest such window of a trace, corrected as the power is. The transmitters' values are added in milliwatts.",
  },
  obw: {
    requirement: "The occupied bandwidth (OBW) must be no wider than the channel.",
    method:
      "The OBW holds 99 % of the power. It is a typed reading, or is found on a trace by leaving 0.5 % of the power outside each edge.",
  },
  band: {
    requirement: `The occupied bandwidth must lie within ${BAND}.`,
    method: "Each edge of the OBW is compared with its end of the band, and the one with less room is reported.",
  },
  papr: {
    requirement: `The peak-to-average power ratio (PAPR) may exceed ${PAPR_LIMIT_DB} dB for no more than 0.1 % of the time. Footnote 1 of the standard accepts a peak excursion of at most ${PAPR_LIMIT_DB} dB instead.`,
    method:
      "The reading at 0.1 %, or the peak excursion, is compared with the limit. Where both were taken, the lower counts. From a trace, the peak excursion is the highest point in the channel (peak detector, max hold), with its path loss, less the transmitter's PSD.",
  },
  mask: {
    requirement:
      "Each transmitter's unwanted emissions must be below its highest in-band level by at least the attenuation of Table 2. The offset fd is the distance from the channel's centre in percent of its bandwidth, and p is the transmitter's power in watts.",
    method: `Section 4.3 asks for average power, a resolution bandwidth (RBW) of 1 % of the OBW or just over, and a video bandwidth (VBW) of 30 kHz. Path loss is added to the trace, and its highest point in the channel is the 0 dB level. Every point beyond ${MASK_START_PERCENT} % is compared with the limit.`,
  },
  spurious: {
    requirement: `Beyond ${MASK_FLOOR_PERCENT} % of the channel bandwidth from the centre, every emission must meet the last row of Table 2.`,
    method:
      "Sweeps are corrected for path loss and share the 0 dB level of the transmitter's mask trace. A sweep with a narrower RBW than that trace is raised by 10 log of their ratio; a wider RBW earns no credit. A sweep with another RBW or a peak detector can overstate an emission, and fails the radio only by more than that. A final sweep averages power, and sets aside the points of any sweep that can overstate by more.",
  },
  stability: {
    requirement: `The occupied bandwidth must stay within ${BAND} at the temperatures and supply voltages that RSS-Gen sets.`,
    method:
      "At each condition, the edges of the OBW are either measured, or found by moving the outermost edges of all configurations by the measured drift.",
  },
  coverage: {
    requirement: "The channels tested must represent the declared range of each bandwidth.",
    method: "The centres tested are compared with the declared range, by the practice figures listed in this report.",
  },
};

export const RADIATED_SPURIOUS =
  "The antenna's gain is known only in the band. A radiated spurious result is therefore an e.i.r.p. relative to the carrier's, and not a level at the antenna port.";

const SIGNALS = {
  uncorrelated: "The customer states that these transmitters' signals are uncorrelated, so no array gain is added.",
  correlated: "The customer states that these transmitters' signals are correlated, and that each gain includes it.",
  unstated: "It is not stated whether these transmitters' signals are correlated. Each gain is used as it was given.",
};

/** Where the standard can be read in more than one way, the reading that a check of this run rests on. */
export function readingsOfStandard(check: CheckName, { device, configurations }: Run): string[] {
  const several =
    configurations.some(({ transmitters }) => transmitters.length > 1) || (device.transmitterCount ?? 1) > 1;
  return [
    several &&
      (check === "class" || check === "mask") &&
      "Several transmitters are classed by their total, and each is masked by its own highest power at that bandwidth.",
    several &&
      check === "power" &&
      `Section 5.3.1 speaks of transmitters that send different information. For correlated ones, such as in beamforming, the antenna gain must include the array gain. ${SIGNALS[device.transmitterSignals ?? "unstated"]}`,
    (check === "mask" || check === "spurious") &&
      `The attenuation beyond ${MASK_FLOOR_PERCENT} % is taken from the in-band reference of section 4.3, and not as an absolute −25 dBm.`,
  ].flatMap((text) => text || []);
}
