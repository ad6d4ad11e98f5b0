// Each requirement in our own words, and how its result is reached. Nothing here says what the lab did.
import { trimmed } from "../../model/format.ts";
import type { CheckName } from "../../model/result.ts";
import {
  BAND_MHZ,
  GAIN_ALLOWANCE_DBI,
  MASK_FLOOR_PERCENT,
  MASK_START_PERCENT,
  MOST_BANDWIDTH_MHZ,
  PAPR_LIMIT_DB,
  PSD_LIMIT_DBM,
  TABLE_1,
  TABLE_2,
} from "../../rules/standard.ts";
import { numberColumn, paragraph, statedCell, table, textCell, textColumn } from "../blocks.ts";
import type { Block } from "../document.ts";

const BAND = `${BAND_MHZ.lower}–${BAND_MHZ.upper} MHz`;

const WORDING: Record<CheckName, { requirement: string; method: string }> = {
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
    requirement: `The average conducted power, summed over all transmitters, must be within Table 1. The limit falls by each dB of directional gain over ${GAIN_ALLOWANCE_DBI.low} dBi for low power, or over ${GAIN_ALLOWANCE_DBI.high} dBi for high-power fixed point-to-point and point-to-multipoint links.`,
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
      "Sweeps are corrected for path loss and share the 0 dB level of the transmitter's mask trace. A sweep with a narrower RBW than that trace is raised by 10 log of their ratio; a wider RBW earns no credit. A final sweep averages, at the mask trace's RBW; any other is a prescan, whose points are set aside where a final covers them.",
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

function powerLimits(): Block[] {
  return table(
    "Limits of Table 1",
    [
      numberColumn("Table 1: channel bandwidth", 1, "MHz"),
      numberColumn("Low power, at most", 1, "dBm"),
      numberColumn("High power, at most", 1, "dBm"),
    ],
    TABLE_1.map(({ bandwidthMHz, low, high }) => [bandwidthMHz, low, high].map(statedCell)),
  );
}

function maskLimits(): Block[] {
  const sloped = TABLE_2.map(({ fromPercent, toPercent, low, high }) => [
    `Over ${fromPercent}, up to ${toPercent}`,
    ...[low, high].map(
      ({ baseDb, slopeDb }) => `${baseDb ? `${trimmed(baseDb)} + ` : ""}${slopeDb} log(fd/${fromPercent})`,
    ),
  ]);
  const rows = [
    [`Up to ${MASK_START_PERCENT}`, "0", "0"],
    ...sloped,
    [`Over ${MASK_FLOOR_PERCENT}`, "40", "The lesser of 50 and 55 + 10 log p"],
  ];
  return table(
    "Limits of Table 2",
    ["Table 2: offset fd (%)", "Attenuation, low power (dB)", "Attenuation, high power (dB)"].map((title) =>
      textColumn(title, 1),
    ),
    rows.map((row) => row.map(textCell)),
  );
}

export function requirementBlocks(check: CheckName): Block[] {
  const { requirement, method } = WORDING[check];
  const limits = check === "power" ? powerLimits() : check === "mask" ? maskLimits() : [];
  return [
    paragraph(`Requirement: ${requirement}`, "lead"),
    ...limits.map((block) => ({ ...block, dense: true })),
    paragraph(`Method: ${method}`, "lead"),
  ];
}
