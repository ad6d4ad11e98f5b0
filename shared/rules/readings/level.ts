// 4.1 and 4.2: a transmitter's power and PSD, typed or from a trace, corrected for path loss and duty cycle.

import { type Channel, offsetHz } from "../../measurement/channel.ts";
import { isGated } from "../../measurement/duty.ts";
import { highestDensity } from "../../measurement/levels.ts";
import { EPSILON, fixed, hertz, signed, trimmed } from "../../model/format.ts";
import type { AppliedLoss, CorrectedTrace, Interval, Reading, TransmitterReadings } from "../../model/result.ts";
import type { RangeHz } from "../../signal/cells.ts";
import { toDb } from "../../signal/decibels.ts";
import { bandPowerDbm } from "../../signal/spectrum.ts";
import { enter, measure, missing, when } from "../findings.ts";
import { PSD_BANDWIDTH_MHZ } from "../standard.ts";
import { lossText, megahertzRange } from "../wording.ts";
import { typedLossFindings } from "./loss-findings.ts";
import { otherValues } from "./others.ts";
import { levelFindings, notAveraged, placementFindings } from "./trace-findings.ts";

const LEAST_PLAUSIBLE_POWER_DBM = -20;
const PSD_PLAUSIBILITY_DB = 1;

export interface LevelContext extends Pick<TransmitterReadings, "transmitter" | "dutyCycle" | "dutyDb"> {
  channel: Channel;
  /** The transmitter's own, for typed values. */
  loss: AppliedLoss;
}

type LevelReading = Reading & { window?: Interval };

interface Quantity {
  role: "power" | "psd";
  name: "power" | "PSD";
  unit: string;
  read(trace: CorrectedTrace, rbwHz: number): { levelDbm: number; how: string; windowHz?: RangeHz };
}

function fromTrace(quantity: Quantity, trace: CorrectedTrace, channel: Channel): LevelReading {
  const findings = [
    ...levelFindings(trace, ["rbwHz", "detector"]),
    ...notAveraged(trace),
    ...placementFindings(trace, channel, 50),
  ];
  const { rbwHz } = trace.settings;
  if (rbwHz === undefined) return { value: null, source: trace, working: [], findings };
  const { levelDbm, how, windowHz } = quantity.read(trace, rbwHz);
  if (!Number.isFinite(levelDbm)) {
    const outside = missing(
      `${trace.name} holds no ${quantity.name} in this channel.`,
      "Add a trace that covers the channel.",
      { traces: [trace] },
    );
    return { value: null, source: trace, working: [], findings: [...findings, outside] };
  }
  return {
    value: levelDbm,
    source: trace,
    window: windowHz && { lowerMHz: windowHz[0] / 1e6, upperMHz: windowHz[1] / 1e6 },
    working: [
      `${trace.name} (${trace.use.role} trace) with ${lossText(trace)}, ${how}: ${fixed(levelDbm)} ${quantity.unit}.`,
    ],
    findings,
  };
}

function fromTyped(quantity: Quantity, typedDbm: number, { channel, loss }: LevelContext): Reading {
  const centreHz = channel.centreMHz * 1e6;
  const lossDb = loss.atHz(centreHz);
  const value = typedDbm + lossDb;
  const what = loss.path?.radiated ? "radiated conversion" : "path loss";
  const corrected = lossDb === 0 ? "" : ` ${signed(lossDb)} dB of ${what} = ${fixed(value)} ${quantity.unit}`;
  return {
    value,
    source: "typed",
    working: [`Typed: ${trimmed(typedDbm)} ${quantity.unit}${corrected}.`],
    findings: typedLossFindings(loss, centreHz, `the typed ${quantity.name}`),
  };
}

function withDuty(reading: LevelReading, { unit, role }: Quantity, context: LevelContext): LevelReading {
  const { dutyCycle = 1, dutyDb } = context;
  if (reading.value === null || dutyDb === 0) return reading;
  if (isGated(reading.source, context.transmitter, role))
    return {
      ...reading,
      working: [...reading.working, "Gated: read over the bursts, so the duty cycle adds nothing."],
    };
  const value = reading.value + dutyDb;
  const step = `Duty cycle ${trimmed(dutyCycle)} adds 10 log(1/D) = ${fixed(dutyDb)} dB: ${fixed(value)} ${unit}.`;
  return { ...reading, value, working: [...reading.working, step] };
}

/** The typed value is judged, or else the first trace. */
function readLevel(
  quantity: Quantity,
  typedDbm: number | undefined,
  traces: readonly CorrectedTrace[],
  context: LevelContext,
): LevelReading {
  const [judged, ...rest] = [
    ...(typedDbm === undefined ? [] : [fromTyped(quantity, typedDbm, context)]),
    ...traces.map((trace) => fromTrace(quantity, trace, context.channel)),
  ].map((reading) => withDuty(reading, quantity, context));
  if (judged) return { ...judged, others: otherValues(rest) };
  const absent = missing(
    `There is no ${quantity.name} reading.`,
    `Type one, or add a ${quantity.name} or mask trace.`,
    { remedy: measure(quantity.role) },
  );
  return { value: null, source: null, working: [], findings: [absent] };
}

const tracesOf = ({ source }: Reading): CorrectedTrace[] => (source === "typed" || source === null ? [] : [source]);

const noiseBandwidthText = ({ settings }: CorrectedTrace, rbwHz: number): string =>
  `RBW ${hertz(rbwHz)} × ${trimmed(settings.noiseBandwidthFactor)}`;

/** The power inside the channel bandwidth. */
export function readPower(
  typedDbm: number | undefined,
  traces: readonly CorrectedTrace[],
  context: LevelContext,
): Reading {
  const channelHz: RangeHz = [offsetHz(context.channel, -50), offsetHz(context.channel, 50)];
  const read: Quantity["read"] = (source, rbwHz) => ({
    levelDbm: bandPowerDbm(source, channelHz, rbwHz * source.settings.noiseBandwidthFactor),
    how: `integrated over ${megahertzRange(channelHz)} at ${noiseBandwidthText(source, rbwHz)}`,
  });
  const reading = readLevel({ role: "power", name: "power", unit: "dBm", read }, typedDbm, traces, context);
  const powerDbm = reading.value ?? 0;
  const doubt = when(
    powerDbm < LEAST_PLAUSIBLE_POWER_DBM - EPSILON,
    "implausible",
    () => [
      `${fixed(powerDbm)} dBm is very little for a transmitter.`,
      "Check that it was on, and that the path loss is entered.",
    ],
    { traces: tracesOf(reading), remedy: enter("loss") },
  );
  return { ...reading, findings: [...reading.findings, ...doubt] };
}

/** 4.2: 1 MHz or the OBW, whichever is less. With no OBW it is 1 MHz, which errs high. */
export function psdWidthHz(obwMHz: number | null): number {
  return Math.min(PSD_BANDWIDTH_MHZ, obwMHz ?? PSD_BANDWIDTH_MHZ) * 1e6;
}

/** The most power in any window of the PSD's width. */
export function readPsd(
  typedDbm: number | undefined,
  traces: readonly CorrectedTrace[],
  context: LevelContext & { obwMHz: number | null; powerDbm: number | null },
): LevelReading {
  const widthHz = psdWidthHz(context.obwMHz);
  const read: Quantity["read"] = (source, rbwHz) => {
    const { levelDbm, windowHz, point } = highestDensity(source, rbwHz, widthHz);
    const noiseHz = Math.round(rbwHz * source.settings.noiseBandwidthFactor);
    const raised =
      point && point.raiseDb > EPSILON
        ? `, plus ${fixed(point.raiseDb)} dB for a noise bandwidth of ${hertz(noiseHz)}`
        : "";
    const how = point
      ? `highest point at RBW ${hertz(rbwHz)}, at ${fixed(point.atHz / 1e6, 3)} MHz${raised}`
      : `strongest ${hertz(Math.round(widthHz))} (${megahertzRange(windowHz)}) at ${noiseBandwidthText(source, rbwHz)}`;
    return { levelDbm, how, windowHz };
  };
  const reading = readLevel({ role: "psd", name: "PSD", unit: "dBm/MHz", read }, typedDbm, traces, context);
  if (reading.value === null || context.powerDbm === null) return reading;
  const psdDbm = reading.value;
  const evenDbm = context.powerDbm - toDb(Math.max(PSD_BANDWIDTH_MHZ, context.channel.bandwidthMHz));
  const doubt = when(
    psdDbm < evenDbm - PSD_PLAUSIBILITY_DB - EPSILON,
    "implausible",
    () => [
      `A PSD of ${fixed(psdDbm)} dBm/MHz is less than the power spread evenly over the channel (${fixed(evenDbm)} dBm/MHz).`,
      "Check that it is per MHz, and check the power.",
    ],
    { traces: tracesOf(reading), remedy: enter("reading") },
  );
  return { ...reading, findings: [...reading.findings, ...doubt] };
}
