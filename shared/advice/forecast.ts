// How one bandwidth would be judged at other powers, if each spectrum kept its shape.

import { pointsWithin } from "../measurement/channel.ts";
import { traceWithRole } from "../measurement/traces.ts";
import type { PowerClass } from "../model/device.ts";
import type {
  AntennaInUse,
  CheckResult,
  Evaluation,
  MaskLimit,
  Measured,
  TransmitterReadings,
} from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { antennaOf } from "../rules/antenna-gain.ts";
import { classBoundary, classify } from "../rules/campaign.ts";
import { THRESHOLDS } from "../rules/doubts/thresholds.ts";
import { exceeds } from "../rules/judge.ts";
import { limitsOf, overLimitsDb } from "../rules/limits.ts";
import { maskLimitDbm } from "../rules/mask-limit.ts";
import { floorAttenuationDb, MASK_FLOOR_PERCENT, MASK_START_PERCENT } from "../rules/standard.ts";
import { at } from "../signal/arrays.ts";
import { guardDb, measuredAt } from "./levels.ts";

/** By how much each configuration is lowered; negative where it is raised. */
export type Reduction = (member: Measured) => number;

/** A mask or spurious result at the new power. */
export interface EmissionForecast {
  result: CheckResult;
  class: PowerClass;
  /** Whether it is inside its limit and any guard band: as measured, and at the new power. */
  held: boolean;
  holds: boolean;
}

export interface Forecaster {
  members: Measured[];
  /** The class that the readings would give, whatever is declared. */
  measured(reduction: Reduction): PowerClass | undefined;
  /** Whether the class would be `class-doubtful`, with each configuration's own antenna unless one is given. */
  doubtful(reduction: Reduction, antennaFor?: (member: Measured) => AntennaInUse | undefined): boolean;
  emissions(reduction: Reduction): EmissionForecast[];
  /** Where each transmitter has its own mask, those whose mask would change. */
  portsChangingMask(reduction: Reduction): number[];
}

/** The least margin from 45 to 150 %, where Table 2 depends on the class alone. */
function skirtMarginDb({ traces }: TransmitterReadings, mask: MaskLimit): number {
  const trace = traceWithRole(traces, "mask");
  if (!trace) return Infinity;
  const { frequenciesHz, levelsDbm } = trace;
  const [from, upTo] = pointsWithin(mask, frequenciesHz, MASK_FLOOR_PERCENT);
  const [innerFrom, innerUpTo] = pointsWithin(mask, frequenciesHz, MASK_START_PERCENT);
  let leastDb = Infinity;
  for (let index = from; index < upTo; index++)
    if (index < innerFrom || index >= innerUpTo)
      leastDb = Math.min(leastDb, maskLimitDbm(mask, at(frequenciesHz, index)) - at(levelsDbm, index));
  return leastDb;
}

function emissionForecaster(
  run: Run,
  result: CheckResult,
  readings: TransmitterReadings,
): ((reductionDb: number, powerClass?: PowerClass) => EmissionForecast)[] {
  const { maskLimit: mask, margin, segments } = result;
  if (!mask || margin === null) return [];
  const wantedDb = guardDb(run, segments ? "maskDb" : "spuriousDb");
  const beyond = segments?.filter(({ toPercent }) => toPercent === null);
  const floorMarginDb = beyond ? Math.min(...beyond.map(({ marginDb }) => marginDb)) : margin;
  const skirtsDb: Partial<Record<PowerClass, number>> = {};
  return [
    (reductionDb, powerClass = mask.class) => {
      skirtsDb[powerClass] ??= segments ? skirtMarginDb(readings, { ...mask, class: powerClass }) : Infinity;
      const easedDb = mask.floorDb - floorAttenuationDb(powerClass, (readings.power.value ?? Infinity) - reductionDb);
      const marginDb = Math.min(skirtsDb[powerClass], floorMarginDb + easedDb);
      return { result, class: powerClass, held: !exceeds(margin - wantedDb), holds: !exceeds(marginDb - wantedDb) };
    },
  ];
}

export function forecaster(run: Run, evaluation: Evaluation, bandwidthMHz: number): Forecaster {
  const { device } = run;
  const members = measuredAt(evaluation, bandwidthMHz);
  const { quantity, lowUpToDbm } = classBoundary(bandwidthMHz);
  const classing = (reduction: Reduction, levelOf = (member: Measured) => member[quantity].valueDbm) =>
    classify(
      bandwidthMHz,
      members.map((member) => {
        const levelDbm = levelOf(member);
        return levelDbm === null ? null : levelDbm - reduction(member);
      }),
    );
  const ports = Math.max(0, ...members.map(({ transmitters }) => transmitters.length));
  /** 5.5: where any configuration has several transmitters, each takes its mask from its own level. */
  const maskClasses = (reduction: Reduction): (PowerClass | undefined)[] =>
    Array.from({ length: ports }, (_, index) =>
      ports === 1
        ? (device.declaredClass ?? classing(reduction).measured)
        : classing(reduction, ({ transmitters }) => transmitters[index]?.[quantity].value ?? null).measured,
    );
  const judged = evaluation.checks.flatMap((result) => {
    const member = result.maskLimit && members.find(({ configuration }) => configuration.id === result.configuration);
    const readings = member?.transmitters.find(({ number }) => number === result.transmitter);
    if (!member || !readings) return [];
    return emissionForecaster(run, result, readings).map((after) => ({ member, index: readings.number - 1, after }));
  });
  return {
    members,
    measured: (reduction) => classing(reduction).measured,
    doubtful(reduction, antennaFor) {
      const { highestDbm, measured } = classing(reduction);
      const excessDb = (highestDbm ?? Infinity) - lowUpToDbm;
      if (measured !== "high" || device.declaredClass === "low") return false;
      if (exceeds(Math.max(THRESHOLDS.classDb, run.uncertainty?.[`${quantity}Db`] ?? 0) - excessDb)) return false;
      return members.some((member) => {
        const antenna = antennaFor?.(member) ?? antennaOf(device, member.configuration);
        return exceeds(
          reduction(member) + excessDb - overLimitsDb(member, limitsOf(bandwidthMHz, "low", antenna, device)),
        );
      });
    },
    emissions(reduction) {
      const classes = maskClasses(reduction);
      return judged.map(({ member, index, after }) => after(reduction(member), classes[index]));
    },
    portsChangingMask(reduction) {
      const before = maskClasses(() => 0);
      return ports === 1
        ? []
        : maskClasses(reduction).flatMap((after, index) => (after === before[index] ? [] : index + 1));
    },
  };
}
