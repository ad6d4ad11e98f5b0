import { figureText, fixed, marginText, placeText } from "../../model/format.ts";
import { CHECK_NAMES, type CheckName, type CheckResult, type Evaluation } from "../../model/result.ts";
import { tracesOf } from "../../plots/figures.ts";
import { type CheckSummary, standingText, summarize } from "../../rules/lookup.ts";
import { CHECKS } from "../../rules/requirements.ts";
import { at } from "../../signal/arrays.ts";
import { heading, paragraph, traceName } from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import type { Block } from "../document.ts";
import { emissionTables } from "./emissions.ts";
import { allowanceTable, governingAntennas } from "./margins.ts";
import { readingBlocks, requirementBlocks } from "./requirements.ts";
import { resultTable } from "./result-tables.ts";
import { plotsAndScreenshots, screenshotsAlone } from "./screenshots.ts";
import { settingsTable, sweepKind } from "./settings.ts";
import { stabilityTable } from "./stability-table.ts";
import { sweepTables } from "./sweeps.ts";
import { unsweptBlocks } from "./swept-cases.ts";

const SAME_POINT_HZ = 0.001;

/** The checks whose table already says all that their working does. */
const SELF_EVIDENT: readonly CheckName[] = ["modulation", "bandwidth", "coverage"];

/** What the analyzer itself showed at the worst point, so that a reader can find it in the file. */
function rawSteps(result: CheckResult, evaluation: Evaluation): string[] {
  const { check, atMHz, measured } = result;
  if ((check !== "mask" && check !== "spurious") || atMHz === undefined || measured === null) return [];
  const points = tracesOf(result, evaluation).flatMap((trace) => {
    const index = trace.frequenciesHz.findIndex((hz) => Math.abs(hz - atMHz * 1e6) < SAME_POINT_HZ);
    return index < 0 ? [] : [{ trace, rawDbm: at(trace.raw.levelsDbm, index), levelDbm: at(trace.levelsDbm, index) }];
  });
  // Where sweeps overlap, each is shown.
  return points.map(({ trace, rawDbm, levelDbm }) => {
    const kind = sweepKind(trace, result, evaluation);
    const loss = trace.loss.stated
      ? `with ${fixed(levelDbm - rawDbm)} dB of path loss that is ${fixed(levelDbm)} dBm`
      : "no path loss was stated";
    return `At ${fixed(atMHz, 3)} MHz, ${traceName(trace)}${kind ? ` (${kind})` : ""} reads ${fixed(rawDbm)} dBm; ${loss}.`;
  });
}

function workedExample({ check, worst, results }: CheckSummary, evaluation: Evaluation): Block[] {
  if (SELF_EVIDENT.includes(check) || worst.working.length === 0) return [];
  const title = results.length > 1 ? `Worked example: the worst case (${placeText(worst)})` : "Worked example";
  const { margin, unit } = worst;
  const outcome = `Result: ${figureText(worst, "measured")} against a limit of ${figureText(worst, "limit")}, a margin of ${marginText(margin, unit)}. ${standingText(worst)}.`;
  return [
    {
      kind: "list",
      title,
      items: [
        ...rawSteps(worst, evaluation),
        ...worst.working,
        ...(margin === null ? [] : [`Limit: ${worst.limitBasis}.`, outcome]),
      ],
    },
  ];
}

function titleOf({ check, results }: CheckSummary): string {
  const clauses = [...new Set(results.flatMap(({ clause }) => clause.split(", ")))].join(", ");
  return `${CHECKS[check].title} (${/^\d/.test(clauses) ? `RSS-111, ${clauses}` : clauses})`;
}

/** A check with no result has a section only if it has a screenshot. */
function unjudged(check: CheckName, context: ReportContext): Block[] {
  const screenshots = screenshotsAlone(check, context);
  if (screenshots.length === 0) return [];
  return [heading(2, CHECKS[check].title), paragraph("The run has no result for this check.", "lead"), ...screenshots];
}

export function resultsSection(context: ReportContext): Block[] {
  const { run, evaluation } = context;
  const summaries = summarize(evaluation);
  return [
    heading(1, "Results"),
    ...summaries.flatMap((summary) => [
      heading(2, titleOf(summary)),
      ...requirementBlocks(summary.check),
      ...readingBlocks(summary, run),
      ...(summary.check === "spurious" ? sweepTables(evaluation) : settingsTable(summary, evaluation)),
      ...resultTable(summary, evaluation),
      ...governingAntennas(summary),
      ...allowanceTable(summary),
      ...(summary.check === "spurious" ? unsweptBlocks(evaluation) : []),
      ...(summary.check === "stability" ? stabilityTable(run, summary.worst) : []),
      ...workedExample(summary, evaluation),
      ...emissionTables(summary, context),
      ...plotsAndScreenshots(summary, context),
    ]),
    ...CHECK_NAMES.filter((check) => summaries.every((summary) => summary.check !== check)).flatMap((check) =>
      unjudged(check, context),
    ),
  ];
}
