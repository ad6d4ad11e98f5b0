// The figures that an application for certification asks for.

import { designators } from "../../advice/designator.ts";
import { figureText, fixed, placeText, STATUS_LABELS, trimmed } from "../../model/format.ts";
import type { CheckName, CheckResult } from "../../model/result.ts";
import { distinctAscending, leastBy } from "../../signal/arrays.ts";
import { fromDb } from "../../signal/decibels.ts";
import {
  capitalized,
  heading,
  numberCell,
  numberColumn,
  paragraph,
  rangeText,
  statedCell,
  table,
  textCell,
  textColumn,
} from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import { anyRadiated, RADIATED_BASIS } from "../conversion.ts";
import type { Block, Cell } from "../document.ts";
import { antennaPowerBlocks } from "./antenna-power.ts";

/** To three significant figures. */
function wattsCell(powerDbm: number | undefined): Cell {
  if (powerDbm === undefined) return numberCell(undefined);
  const watts = fromDb(powerDbm - 30);
  return numberCell(watts, Math.min(12, Math.max(0, 2 - Math.floor(Math.log10(watts)))));
}

/** Beyond 150 %, the mask trace is part of the search. */
function spuriousCell(sweeps: CheckResult[], masks: CheckResult[]): Cell {
  const swept = sweeps.filter(({ measured }) => measured !== null);
  const onMasks = masks.flatMap((mask) =>
    (mask.segments ?? [])
      .filter(({ toPercent }) => toPercent === null)
      .map(({ atMHz, levelDbm, marginDb }) => ({ ...mask, atMHz, measured: levelDbm, margin: marginDb })),
  );
  const worst = leastBy([...swept, ...onMasks], ({ margin }) => margin ?? Number.POSITIVE_INFINITY);
  if (worst?.atMHz === undefined) return textCell("Not tested");
  const caveat = swept.length === 0 ? ". Mask traces only: not swept" : "";
  return textCell(`${figureText(worst, "measured")} at ${fixed(worst.atMHz, 3)} MHz (${placeText(worst)})${caveat}`);
}

function bandwidthRow(context: ReportContext, bandwidthMHz: number): Cell[] {
  const { run, evaluation } = context;
  const here = (one: { bandwidthMHz?: number }): boolean => one.bandwidthMHz === bandwidthMHz;
  const configurations = run.configurations.filter(here);
  const resultsOf = (check: CheckName): CheckResult[] =>
    evaluation.checks.filter(
      (result) =>
        result.check === check && (here(result) || configurations.some(({ id }) => id === result.configuration)),
    );
  const totalsDbm = evaluation.totals
    .flatMap(({ configuration, power }) => (here(configuration) && power.whole ? (power.valueDbm ?? []) : []))
    .sort((a, b) => a - b);
  const emissions = designators(run, evaluation).filter(here);
  const powerClass = evaluation.classes.find(here)?.applied;
  return [
    statedCell(bandwidthMHz),
    textCell(
      rangeText(
        configurations.map(({ centreMHz }) => centreMHz),
        trimmed,
      ),
    ),
    textCell(powerClass && capitalized(powerClass)),
    wattsCell(totalsDbm[0]),
    wattsCell(totalsDbm.at(-1)),
    numberCell(emissions.length > 0 ? Math.max(...emissions.map(({ obwMHz }) => obwMHz)) : undefined, 3),
    textCell(
      emissions
        .map(({ designator, mode }) => (emissions.length > 1 && mode ? `${designator}, ${mode}` : designator))
        .join("\n"),
    ),
    spuriousCell(resultsOf("spurious"), resultsOf("mask")),
  ];
}

export function applicationSection(context: ReportContext): Block[] {
  const { run, evaluation } = context;
  const bandwidthsMHz = distinctAscending(run.configurations.map(({ bandwidthMHz }) => bandwidthMHz));
  if (bandwidthsMHz.length === 0) return [];
  const caution =
    evaluation.verdict === "pass"
      ? ""
      : ` The verdict is ${STATUS_LABELS[evaluation.verdict]}, so these figures do not show compliance.`;
  const radiated = anyRadiated(evaluation.readings, ["power"]);
  const assumed = run.device.emissionClass
    ? ""
    : " No class of emission was stated, so the designators end in the software's default.";
  const untested = distinctAscending((run.device.channels ?? []).map(({ bandwidthMHz }) => bandwidthMHz))
    .filter((bandwidthMHz) => !bandwidthsMHz.includes(bandwidthMHz))
    .map((bandwidthMHz) => `${trimmed(bandwidthMHz)} MHz`);
  const omitted = untested.length > 0 ? ` Declared but not tested, and so not listed: ${untested.join(", ")}.` : "";
  return [
    heading(1, "Figures for the application"),
    paragraph(
      `Power is the ${radiated ? "total at the antenna ports" : "conducted total"} of all transmitters, from the configurations in which each was measured.${radiated ? ` ${RADIATED_BASIS}` : ""}${omitted}${caution}`,
      "lead",
    ),
    ...table(
      "Application figures",
      [
        numberColumn("Bandwidth", 48, "MHz"),
        { ...textColumn("Centres tested", 72), unit: "MHz" },
        textColumn("Power class", 34),
        numberColumn("Lowest power", 44, "W"),
        numberColumn("Highest power", 44, "W"),
        numberColumn("99 % bandwidth", 50, "MHz"),
        textColumn("Emission designator", 90),
        textColumn("Worst spurious emission", 122),
      ],
      bandwidthsMHz.map((bandwidthMHz) => bandwidthRow(context, bandwidthMHz)),
    ),
    paragraph(
      `The 99 % bandwidth is the widest measured. The worst spurious emission has the least margin beyond 150 %, on a sweep or a mask trace.${assumed}`,
      "aside",
    ),
    ...antennaPowerBlocks(context),
  ];
}
