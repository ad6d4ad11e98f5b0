// 5.2: the occupied bandwidth stays within the band over temperature and supply voltage. There is no limit in ppm.

import type { Device } from "../../model/device.ts";
import type { Finding } from "../../model/finding.ts";
import { EPSILON, fixed, trimmed } from "../../model/format.ts";
import type { Practice } from "../../model/practice.ts";
import type { Interval, StabilityPoint } from "../../model/result.ts";
import type { Run, StabilityRow } from "../../model/run.ts";
import { isMeasured } from "../../model/run-readings.ts";
import { type StabilityReading, stabilityReadings } from "../../model/stability.ts";
import { extent, leastBy } from "../../signal/arrays.ts";
import type { Campaign } from "../campaign.ts";
import { enter, measure, missing, when } from "../findings.ts";
import type { Outcome } from "../judge.ts";
import { nameSome } from "../wording.ts";
import { standInFor } from "../worst-case.ts";
import { BAND_BASIS, nearerEdge } from "./band.ts";

export const RATED_PERCENT = 100;

/** Ours: a supply or a chamber is set no closer than this. */
const SUPPLY_TOLERANCE_PERCENT = 1 + EPSILON;
const EXTREME_TOLERANCE_C = 1 + EPSILON;

type Condition = Pick<StabilityReading, "temperatureC" | "voltagePercent" | "voltageV">;

export function conditionText({ temperatureC, voltagePercent, voltageV }: Pick<StabilityRow, keyof Condition>): string {
  const supply =
    voltageV === undefined ? `${trimmed(voltagePercent ?? RATED_PERCENT)} % voltage` : `${trimmed(voltageV)} V`;
  return `${trimmed(temperatureC)} °C at ${supply}`;
}

/** The conditions of RSS-Gen, each with a test of whether a row is at least as severe. */
export function neededConditions(
  device: Device,
  practice: Practice,
): (Condition & { metBy(row: Condition): boolean })[] {
  const { coldC, hotC, roomC, roomToleranceC, lowVoltagePercent, highVoltagePercent } = practice;
  const rated = (row: Condition): boolean => Math.abs(row.voltagePercent - RATED_PERCENT) <= SUPPLY_TOLERANCE_PERCENT;
  const room = (row: Condition): boolean => Math.abs(row.temperatureC - roomC) <= roomToleranceC + EPSILON;
  const lowPercent = device.batteryEndPointPercent ?? lowVoltagePercent;
  const conditions: ReturnType<typeof neededConditions> = [
    {
      temperatureC: coldC,
      voltagePercent: RATED_PERCENT,
      metBy: (row) => rated(row) && row.temperatureC <= coldC + EXTREME_TOLERANCE_C,
    },
    { temperatureC: roomC, voltagePercent: RATED_PERCENT, metBy: (row) => rated(row) && room(row) },
    {
      temperatureC: hotC,
      voltagePercent: RATED_PERCENT,
      metBy: (row) => rated(row) && row.temperatureC >= hotC - EXTREME_TOLERANCE_C,
    },
    {
      temperatureC: roomC,
      voltagePercent: lowPercent,
      metBy: (row) => room(row) && row.voltagePercent <= lowPercent + SUPPLY_TOLERANCE_PERCENT,
    },
  ];
  if (device.batteryEndPointPercent === undefined) {
    const metBy = (row: Condition): boolean =>
      room(row) && row.voltagePercent >= highVoltagePercent - SUPPLY_TOLERANCE_PERCENT;
    conditions.push({ temperatureC: roomC, voltagePercent: highVoltagePercent, metBy });
  }
  const { ratedVoltageV } = device;
  if (ratedVoltageV === undefined) return conditions;
  const volts = (percent: number): number => Number(((ratedVoltageV * percent) / RATED_PERCENT).toPrecision(12));
  return conditions.map((condition) => ({ ...condition, voltageV: volts(condition.voltagePercent) }));
}

export function measuredEdges({ lowerEdgeMHz, upperEdgeMHz }: StabilityRow): Interval | undefined {
  return lowerEdgeMHz === undefined || upperEdgeMHz === undefined
    ? undefined
    : { lowerMHz: lowerEdgeMHz, upperMHz: upperEdgeMHz };
}

function outermostEdges({ readings }: Campaign): Interval | undefined {
  const edgesMHz = readings.flatMap(({ obw: { edges } }) => (edges ? [edges.lowerMHz, edges.upperMHz] : []));
  const [lowerMHz, upperMHz] = extent(edgesMHz);
  return edgesMHz.length > 0 ? { lowerMHz, upperMHz } : undefined;
}

function edgesOf(row: StabilityRow, outermost: Interval | undefined): Interval | undefined {
  if (row.driftPpm === undefined) return measuredEdges(row);
  const scale = 1 + row.driftPpm / 1e6;
  return outermost && { lowerMHz: outermost.lowerMHz * scale, upperMHz: outermost.upperMHz * scale };
}

/** A drift is only as good as the edges that it shifts: a channel that could lie further out needs its OBW. */
function driftFindings(campaign: Campaign, outermost: Interval | undefined): Finding[] {
  if (!outermost)
    return [
      missing(
        "A drift is applied to the run's outermost OBW edges, and there is none.",
        "Add the occupied bandwidths.",
        { remedy: measure("obw") },
      ),
    ];
  const unknown = campaign.readings
    .filter((readings) => !readings.obw.edges && !standInFor(readings, campaign))
    .map(({ configuration }) => configuration)
    .filter(
      ({ centreMHz, bandwidthMHz }) =>
        centreMHz - bandwidthMHz / 2 < outermost.lowerMHz || centreMHz + bandwidthMHz / 2 > outermost.upperMHz,
    );
  return when(
    unknown.length > 0,
    "missing",
    () => [
      `A drift is applied to the run's outermost OBW edges, and those of ${nameSome([...new Set(unknown.map(({ id }) => id))])} are not known.`,
      "Add their occupied bandwidth.",
    ],
    { remedy: { action: "measure", role: "obw", configuration: unknown[0]?.id } },
  );
}

const outerCentresMHz = ({ configurations }: Run): [number, number] =>
  extent(configurations.map(({ centreMHz }) => centreMHz));

/** An edge on the inner side of an outermost centre cannot be that channel's. */
export function isInward({ lowerMHz, upperMHz }: Interval, run: Run): boolean {
  const [lowestMHz, highestMHz] = outerCentresMHz(run);
  return lowerMHz > lowestMHz + EPSILON || upperMHz < highestMHz - EPSILON;
}

function edgeFindings({ run }: Campaign, rows: readonly StabilityRow[]): Finding[] {
  const [lowestMHz, highestMHz] = outerCentresMHz(run);
  const inward = rows.filter((row) => {
    const edges = measuredEdges(row);
    return edges && isInward(edges, run);
  });
  return when(
    inward.length > 0,
    "missing",
    () => [
      `The edges at ${nameSome(inward.map(conditionText))} are not those of the outer channels.`,
      `Measure the lower edge on ${trimmed(lowestMHz)} MHz and the upper on ${trimmed(highestMHz)} MHz.`,
    ],
    { remedy: enter("stability") },
  );
}

/** A planned row may hold one edge so far. It cannot be judged, and must not be passed over. */
function halfMeasured(rows: readonly StabilityRow[]): Finding[] {
  const half = rows.filter((row) => (row.lowerEdgeMHz === undefined) !== (row.upperEdgeMHz === undefined));
  return when(
    half.length > 0,
    "missing",
    () => [`Only one edge is given at ${nameSome(half.map(conditionText))}.`, "Add the other."],
    { remedy: enter("stability") },
  );
}

/** Other planned rows may be left, but this one may have failed. */
function stillOwed(rows: readonly StabilityRow[]): Finding[] {
  const owed = rows.filter((row) => row.retest && !isMeasured(row));
  return when(
    owed.length > 0,
    "missing",
    () => [`Stability is to be retested at ${nameSome(owed.map(conditionText))}.`, "Measure each condition again."],
    { remedy: enter("stability") },
  );
}

function workingFor(row: StabilityRow, point: StabilityPoint, outermost: Interval | undefined): string[] {
  const edges = `${fixed(point.lowerEdgeMHz, 4)} and ${fixed(point.upperEdgeMHz, 4)} MHz`;
  if (row.driftPpm === undefined || !outermost)
    return [`The worst condition is ${conditionText(row)}, with edges measured at ${edges}.`];
  const carrier =
    row.frequencyMHz === undefined
      ? ""
      : ` (${trimmed(row.frequencyMHz, 6)} MHz against ${trimmed(row.nominalMHz ?? 0, 6)} MHz)`;
  return [
    `The run's outermost OBW edges are ${fixed(outermost.lowerMHz, 4)} and ${fixed(outermost.upperMHz, 4)} MHz.`,
    `The worst condition is ${conditionText(row)}, where ${trimmed(row.driftPpm, 3)} ppm${carrier} moves them to ${edges}.`,
  ];
}

export function checkStability(campaign: Campaign): Outcome[] {
  const { run, practice } = campaign;
  const allRows = stabilityReadings(run);
  const rows = allRows.filter((row) => row.driftPpm !== undefined || measuredEdges(row));
  const outcome: Outcome = { check: "stability", unit: "MHz", limitBasis: BAND_BASIS };
  if (rows.length === 0) {
    return [
      {
        ...outcome,
        findings: [
          missing("There is no frequency stability reading.", "Add one for each temperature and voltage.", {
            remedy: enter("stability"),
          }),
        ],
      },
    ];
  }
  const outermost = outermostEdges(campaign);
  const judged = allRows.flatMap((row, index) => {
    const edges = edgesOf(row, outermost);
    if (!edges) return [];
    const figures = nearerEdge(edges);
    return [
      {
        row,
        figures,
        point: { row: index, lowerEdgeMHz: edges.lowerMHz, upperEdgeMHz: edges.upperMHz, marginMHz: figures.margin },
      },
    ];
  });
  const worst = leastBy(judged, ({ figures }) => figures.margin);
  const unmet = neededConditions(run.device, practice).filter(({ metBy }) => !rows.some(metBy));
  return [
    {
      ...outcome,
      ...worst?.figures,
      stabilityPoints: judged.map(({ point }) => point),
      working: worst ? workingFor(worst.row, worst.point, outermost) : [],
      findings: [
        ...(rows.some(({ driftPpm }) => driftPpm !== undefined) ? driftFindings(campaign, outermost) : []),
        ...edgeFindings(campaign, rows),
        ...halfMeasured(allRows),
        ...stillOwed(allRows),
        ...when(
          unmet.length > 0,
          "conditions-missing",
          () => [`There is no reading for ${unmet.map(conditionText).join("; ")}.`, "Measure each of them."],
          { remedy: enter("stability") },
        ),
      ],
    },
  ];
}
