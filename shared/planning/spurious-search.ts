// The whole spurious search, one path at a time: prescan, a final of each emission, then those that the result still asks for.

import { overFloorDb } from "../measurement/noise.ts";
import type { Evaluation } from "../model/result.ts";
import { exceeds } from "../rules/judge.ts";
import { floorLeavesNoRoom, NEAR_LIMIT_DB } from "../rules/noise.ts";
import { PAPR_LIMIT_DB } from "../rules/standard.ts";
import type { RangeHz } from "../signal/cells.ts";
import type { AnalyzerSetup } from "./analyzer-setup.ts";
import { type Emission, emissionsOf } from "./emissions/emissions.ts";
import { finalsForRoom } from "./emissions/finals.ts";
import type { PortPaths } from "./port-paths.ts";
import { CarrierCheck, type CarrierPlan, type CarrierReading } from "./search-carrier.ts";
import {
  noiseText,
  notLoweredText,
  type Question,
  type Stage,
  TO_DISCARD,
  toConnect,
  toLower,
  toReconnect,
  toSpend,
  toVouch,
} from "./search-questions.ts";
import { cutTo, durationText, forBursts, type Leg, legsOf, rangeOfSetup } from "./segments.ts";

export type { CarrierReading };

export interface WatchedCarrier {
  centreMHz: number;
  bandwidthMHz: number;
  dwellS?: number;
  /** At the input. Without `shownDbm`, only a fall from it is watched for. */
  levelDbm: number;
  /** What the analyzer must go on showing, with its offset. */
  shownDbm?: number;
}

export interface SweepInput {
  /** Lower than the analyzer's own only if the engineer agreed. */
  attenuationDb: number;
  /** Checked before and after each sweep. */
  watch?: WatchedCarrier;
}

/** The analyzer, the run and the engineer. */
export interface SearchBench<File> {
  ask(question: Question): Promise<boolean>;
  topHz(wantedHz: number): Promise<number>;
  carrier(leg: Leg): Promise<CarrierReading>;
  sweep(stage: Stage, setups: AnalyzerSetup[], input: SweepInput): Promise<File[]>;
  /** The run as it would be with these as the transmitter's spurious traces. */
  judge(files: readonly File[]): Evaluation;
  keep(files: readonly File[]): Promise<void>;
}

export interface SearchPlan extends CarrierPlan {
  port: PortPaths;
  prescan: readonly AnalyzerSetup[];
  /** The most that the port gives, before any loss. */
  portDbm: number;
  burstPeriodS?: number;
}

export interface SearchEnd {
  kept: boolean;
  /** Whether the analyzer was left on another path than the channel's. */
  offChannelPath: boolean;
  /** Beyond the analyzer's range. */
  unsweptHz?: RangeHz;
  /** Why noise ended the search, and what would help. */
  noise?: string;
  /** Why less attenuation was not offered. */
  notLowered?: string;
}

const LONG_S = 60;
/** A final can leave a prescan's point at its edge, which the next round takes. */
const MOST_ROUNDS = 3;
const ATTENUATOR_STEP_DB = 2;
/** An input takes more than this only behind some attenuation. */
const BARE = { mostDbm: 20, guardDb: 10 };

/** Keeps the peaks at most 0 dBm at the mixer. Negative where there is room to spare with none. */
export function suitedAttenuationDb(burstDbm: number): number {
  return Math.ceil((burstDbm + PAPR_LIMIT_DB) / ATTENUATOR_STEP_DB) * ATTENUATOR_STEP_DB;
}

/** An unseen carrier may be a radio that is off, and about to come on. */
async function chooseAttenuationDb<File>(
  bench: SearchBench<File>,
  { readings, portDbm }: SearchPlan,
  leg: Leg,
  { levelDbm, seen, attenuationDb, correction }: CarrierReading,
): Promise<number> {
  const burstDbm = levelDbm + readings.dutyDb;
  const leastDb = !seen && portDbm + readings.dutyDb > BARE.mostDbm ? BARE.guardDb : 0;
  const suitsDb = Math.max(leastDb, suitedAttenuationDb(burstDbm));
  if (suitsDb >= attenuationDb) return suitsDb;
  if (correction) return attenuationDb;
  return (await bench.ask(toLower(leg, burstDbm, seen, attenuationDb, suitsDb))) ? suitsDb : attenuationDb;
}

/** `take` adds to `files`. */
async function searchLeg<File>(
  bench: SearchBench<File>,
  { readings: { configuration, number, dutyDb }, port, burstPeriodS }: SearchPlan,
  leg: Leg,
  take: (stage: Stage, setups: AnalyzerSetup[]) => Promise<void>,
  files: readonly File[],
): Promise<{ stopped: boolean; noise?: string }> {
  const agreed = async (stage: Stage, setups: AnalyzerSetup[]): Promise<boolean> =>
    (stage !== "noise" && durationText(setups).seconds < LONG_S) || bench.ask(toSpend(stage, setups));
  const inLeg = ({ atMHz, trace }: Emission): boolean =>
    trace.use.role === "spurious" &&
    leg.setups.some(({ centreHz, spanHz }) => Math.abs(atMHz * 1e6 - centreHz) <= spanHz / 2);
  /** The emissions, the worst first, and the finals that would leave the result some room. */
  const judged = (withinDb: number): { emissions: Emission[]; needed: AnalyzerSetup[] } => {
    const { checks, readings } = bench.judge(files);
    const own = readings.find((each) => each.configuration.id === configuration.id && each.number === number);
    const result = checks.find(
      (each) => each.check === "spurious" && each.configuration === configuration.id && each.transmitter === number,
    );
    if (!own || !result) return { emissions: [], needed: [] };
    const emissions = emissionsOf(result, own, withinDb, port).filter((each) => inLeg(each) && !each.setAside);
    return { emissions: emissions.sort((a, b) => a.marginDb - b.marginDb), needed: finalsForRoom(result, own, port) };
  };
  const onPath = (setups: AnalyzerSetup[]): AnalyzerSetup[] =>
    forBursts(
      setups.filter(({ path }) => path === leg.path),
      burstPeriodS,
    );
  const noiseLeft = (): string | undefined => {
    for (const emission of judged(0).emissions) {
      const { noise, finals, marginDb, trace, index } = emission;
      if (noise && finals.length === 0 && exceeds(marginDb) && floorLeavesNoRoom(marginDb, overFloorDb(trace, index)))
        return noiseText(emission, noise.remedies, dutyDb);
    }
    return undefined;
  };

  if (!(await agreed("prescan", leg.setups))) return { stopped: true };
  await take("prescan", leg.setups);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const peaks = onPath(judged(NEAR_LIMIT_DB).emissions.flatMap(({ noise, finals }) => (noise ? [] : finals)));
    if (peaks.length > 0 && !(await agreed("finals", peaks))) return { stopped: true };
    for (const setup of peaks) await take("finals", [setup]);
    // The worst first, so that a set-up which cannot succeed is known after one sweep.
    const { emissions, needed } = judged(0);
    const worstMHz = emissions.find(({ finals }) => finals.length > 0)?.atMHz ?? 0;
    const awayHz = ({ centreHz }: AnalyzerSetup): number => Math.abs(centreHz - worstMHz * 1e6);
    const ranges = onPath(needed).sort((a, b) => awayHz(a) - awayHz(b));
    let noise = noiseLeft();
    if (!noise && ranges.length > 0 && !(await agreed("noise", ranges))) return { stopped: true };
    for (const setup of ranges) {
      if (noise) break;
      await take("noise", [setup]);
      noise = noiseLeft();
    }
    if (noise) return { stopped: true, noise };
    if (peaks.length + ranges.length === 0) break;
  }
  return { stopped: false };
}

/** One stray key must not discard an hour of sweeps. */
async function isVouchedFor<File>(bench: SearchBench<File>, leg: Leg): Promise<boolean> {
  if (await bench.ask(toVouch(leg))) return true;
  return !(await bench.ask(TO_DISCARD)) && isVouchedFor(bench, leg);
}

export async function searchSpurious<File>(bench: SearchBench<File>, plan: SearchPlan): Promise<SearchEnd> {
  const { readings, prescan, burstPeriodS } = plan;
  const { centreMHz, bandwidthMHz } = readings.configuration;
  const wantedHz = Math.max(...prescan.map((setup) => rangeOfSetup(setup)[1]));
  const topHz = await bench.topHz(wantedHz);
  if (topHz < centreMHz * 1e6) throw new Error("The analyzer does not tune as high as the radio's channel.");
  const legs = legsOf(forBursts(cutTo(prescan, topHz), burstPeriodS), centreMHz * 1e6);
  const end: SearchEnd = { kept: false, offChannelPath: false };
  const files: File[] = [];
  const check = new CarrierCheck(plan);
  for (const leg of legs) {
    if (legs.length > 1 && !(await bench.ask(toConnect(leg, readings.number)))) return end;
    end.offChannelPath = !leg.holdsCarrier;
    let carrier = await bench.carrier(leg);
    let verdict = check.hold(leg, carrier);
    // A slip at a change of path must not cost the paths that are swept already.
    if (verdict.fault && files.length > 0) {
      if (!(await bench.ask(toReconnect(leg, readings.number, verdict.fault)))) return end;
      carrier = await bench.carrier(leg);
      verdict = check.hold(leg, carrier);
    }
    const { fault, doubt, expectedDbm } = verdict;
    if (fault) throw new Error(fault);
    if (doubt && !(await bench.ask(doubt))) return end;
    if (carrier.correction && carrier.attenuationDb > 0) end.notLowered = notLoweredText(carrier.correction);
    const attenuationDb = await chooseAttenuationDb(bench, plan, leg, carrier);
    const watch = { centreMHz, bandwidthMHz, dwellS: burstPeriodS, levelDbm: carrier.levelDbm, shownDbm: expectedDbm };
    const before = files.length;
    const keep = async (): Promise<void> => {
      await bench.keep(files);
      end.kept = true;
    };
    // The watch vouches for each sweep as it ends. Where it cannot, the engineer does, once the path is swept.
    const take = async (stage: Stage, setups: AnalyzerSetup[]): Promise<void> => {
      files.push(...(await bench.sweep(stage, setups, { attenuationDb, ...(carrier.seen && { watch }) })));
      if (carrier.seen) await keep();
    };
    const settle = async (): Promise<boolean> => {
      if (files.length === before) return false;
      if (carrier.seen) return true;
      if (!(await isVouchedFor(bench, leg))) return false;
      await keep();
      return true;
    };
    const { stopped, noise } = await searchLeg(bench, plan, leg, take, files).catch(async (error: unknown) => {
      await settle();
      throw error;
    });
    if (!(await settle())) return end;
    if (stopped) return { ...end, noise };
  }
  return { ...end, ...(topHz < wantedHz && { unsweptHz: [topHz, wantedHz] }) };
}
