// A mask trace that fails on its floor: take it again behind less attenuation, or say what would help.

import { pointsWithin } from "../measurement/channel.ts";
import { overFloorDb, standsClear } from "../measurement/noise.ts";
import { traceWithRole } from "../measurement/traces.ts";
import { fixed } from "../model/format.ts";
import type { Evaluation, TransmitterReadings } from "../model/result.ts";
import { exceeds } from "../rules/judge.ts";
import { floorLeavesNoRoom } from "../rules/noise.ts";
import { MASK_FLOOR_PERCENT } from "../rules/standard.ts";
import { CarrierCheck } from "./search-carrier.ts";
import { notLoweredText, type Question, toLower } from "./search-questions.ts";
import { type CarrierReading, suitedAttenuationDb } from "./spurious-search.ts";

export interface MaskBench {
  ask(question: Question): Promise<boolean>;
  /** The run as it is now. */
  judge(): Evaluation;
  carrier(): Promise<CarrierReading>;
  /** Puts a new mask trace in the place of the old. */
  retake(attenuationDb: number): Promise<void>;
}

const readingsIn = (
  { readings }: Evaluation,
  { configuration, number }: TransmitterReadings,
): TransmitterReadings | undefined =>
  readings.find((each) => each.configuration.id === configuration.id && each.number === number);

/** How far the mask fails, if the trace's floor beyond 150 % could account for it. */
function floorOverDb(evaluation: Evaluation, readings: TransmitterReadings): number | undefined {
  const { configuration, number } = readings;
  const own = readingsIn(evaluation, readings);
  const { maskLimit, margin, atMHz } =
    evaluation.checks.find(
      (each) => each.check === "mask" && each.configuration === configuration.id && each.transmitter === number,
    ) ?? {};
  const trace = own && traceWithRole(own.traces, "mask");
  if (!trace || !maskLimit || !margin || !exceeds(margin) || atMHz === undefined) return undefined;
  const { frequenciesHz, levelsDbm } = trace.raw;
  const worst = frequenciesHz.findIndex((hz) => hz >= atMHz * 1e6 - 1);
  const [from, upTo] = pointsWithin(maskLimit, frequenciesHz, MASK_FLOOR_PERCENT);
  const floorDbm = levelsDbm.filter((_, point) => point < from || point >= upTo);
  if (worst < 0 || floorDbm.length === 0) return undefined;
  const noise = !standsClear(trace, worst, floorDbm) && floorLeavesNoRoom(margin, overFloorDb(trace, worst, floorDbm));
  return noise ? -margin : undefined;
}

const floorText = (overDb: number): string =>
  `The mask trace is ${fixed(overDb, 1)} dB over the limit, at a point close to its floor. It may be the analyzer's noise.`;

/** Follows a mask capture. Returns what would help, if the floor still fails it. */
export async function clearMaskNoise(bench: MaskBench, readings: TransmitterReadings): Promise<string | undefined> {
  const evaluation = bench.judge();
  const firstDb = floorOverDb(evaluation, readings);
  if (firstDb === undefined) return undefined;
  const carrier = await bench.carrier();
  const { levelDbm, seen, attenuationDb, correction } = carrier;
  // The new trace may be what gives the port's power.
  const own = readingsIn(evaluation, readings) ?? readings;
  const simulated = traceWithRole(own.traces, "mask")?.settings.simulated === true;
  const leg = { path: own.loss.path?.name, setups: [], holdsCarrier: true };
  const { fault } = new CarrierCheck({ readings: own, simulated }).hold(leg, carrier);
  if (fault) return `${floorText(firstDb)}\n\n${fault}`;
  if (correction) return `${floorText(firstDb)}\n\n${notLoweredText(correction)}`;
  const burstDbm = levelDbm + readings.dutyDb;
  const suitsDb = Math.max(0, suitedAttenuationDb(burstDbm));
  let spareDb = attenuationDb - suitsDb;
  if (spareDb > 0) {
    const question = toLower({ path: readings.loss.path?.name }, burstDbm, seen, attenuationDb, suitsDb);
    if (await bench.ask({ ...question, message: `${floorText(firstDb)}\n\n${question.message}` })) {
      await bench.retake(suitsDb);
      spareDb = 0;
    }
  }
  const overDb = floorOverDb(bench.judge(), readings);
  if (overDb === undefined) return undefined;
  // While the attenuator makes room for the peaks, a smaller pad is only made up by it.
  const remedies = [
    ...(spareDb > 0 ? [`less input attenuation (${fixed(spareDb, 0)} dB)`] : []),
    ...(readings.dutyDb > 0 ? [`a radio that transmits continuously (${fixed(readings.dutyDb, 1)} dB)`] : []),
    ...(suitsDb === 0 ? [`less path loss (up to ${fixed(-suitedAttenuationDb(burstDbm), 0)} dB)`] : []),
    "an analyzer with less noise",
  ];
  return `${floorText(overDb)} If it stays with the radio off, it is, and this set-up cannot show compliance. The trace is kept.\n\nWhat would help: ${remedies.join("; ")}.`;
}
