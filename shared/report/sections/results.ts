import { figureText, fixed, marginText, placeText, trimmed } from "../../model/format.ts";
import type { CheckName, CheckResult, Evaluation } from "../../model/result.ts";
import { tracesOf } from "../../plots/figures.ts";
import { type CheckSummary, standingText, summarize } from "../../rules/lookup.ts";
import { CHECKS } from "../../rules/requirements.ts";
import { at, distinctAscending, groupBy } from "../../signal/arrays.ts";
import { forWorkbook, heading, traceName } from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import type { Block } from "../document.ts";
import { standingCell } from "../standing.ts";
import { emissionTables } from "./emissions.ts";
import { IN_BAND_CHECKS, IN_BAND_TITLE, inBandTable } from "./in-band-table.ts";
import { dutyCorrections, typedLevels } from "./level-sources.ts";
import { allowanceTable, governingAntennas } from "./margins.ts";
import { plotsOf } from "./plots.ts";
import { readingBlocks, requirementBlocks } from "./requirements.ts";
import { maskLimitTable, resultTable } from "./result-tables.ts";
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

function workedExample({ check, worst, results }: CheckSummary, evaluation: Evaluation, named: boolean): Block[] {
  if (SELF_EVIDENT.includes(check) || worst.working.length === 0) return [];
  const example = named ? `${CHECKS[check].title}, worked example` : "Worked example";
  const title = results.length > 1 ? `${example}: the worst case (${placeText(worst)})` : example;
  const { margin, unit } = worst;
  const outcome = `Result: ${figureText(worst, "measured")} against a limit of ${figureText(worst, "limit")}, a margin of ${marginText(margin, unit)}. ${standingText(worst)}.`;
  return [
    {
      kind: "list",
      title,
      items: [
        ...rawSteps(worst, evaluation),
        ...worst.working,
        ...(margin === null ? [] : [`Limit: ${worst.limitBasis}. ${outcome}`]),
      ],
    },
  ];
}

/** Checks that share a heading. Any other has its own. */
const TOGETHER: readonly { checks: readonly CheckName[]; title: string }[] = [
  { checks: ["modulation", "bandwidth"], title: "Modulation and channel bandwidth" },
  { checks: IN_BAND_CHECKS, title: IN_BAND_TITLE },
];

const isInBand = ({ check }: CheckSummary): boolean => IN_BAND_CHECKS.some((one) => one === check);

function headingOf(title: string, summaries: CheckSummary[]): Block {
  const cited = summaries.flatMap(({ results }) => results.flatMap(({ clause }) => clause.split(", ")));
  const clauses = [...new Set(cited)].sort().join(", ");
  return heading(2, `${title} (${/^\d/.test(clauses) ? `RSS-111, ${clauses}` : clauses})`);
}

/** One trace often gives several readings, and its settings are then printed once. */
function settingsOnce(summaries: CheckSummary[], evaluation: Evaluation): Block[] {
  const tables = summaries
    .map((summary) => ({ title: CHECKS[summary.check].title, blocks: settingsTable(summary, evaluation) }))
    .filter(({ blocks }) => blocks.length > 0);
  const alike = groupBy(tables, ({ blocks }) => JSON.stringify(blocks.map((block) => ({ ...block, name: "" }))));
  return [...alike.values()].flatMap((same) => {
    const titles = same.length < summaries.length ? `${same.map(({ title }) => title).join(", ")}. ` : "";
    return same.flatMap(({ blocks }, index) =>
      index > 0
        ? forWorkbook(blocks)
        : blocks.map((block) => (block.kind === "paragraph" ? { ...block, text: titles + block.text } : block)),
    );
  });
}

/** What is declared needs no row for each configuration. */
function declaredText({ check, results }: CheckSummary): string {
  const said = [...groupBy(results, (result) => standingCell(result).text)].map(([standing, alike]) => {
    const widthsMHz = distinctAscending(alike.flatMap(({ measured }) => measured ?? []));
    const declared =
      check === "bandwidth"
        ? `Declared: ${widthsMHz.map((mhz) => trimmed(mhz)).join(", ")} MHz.`
        : alike.flatMap(({ working }) => working).join(" ");
    return `${declared} ${standing}.`;
  });
  return said.join(" ");
}

/** The workbook keeps a row for each result, whatever shape the page gives them. */
function caseBlocks(summary: CheckSummary, { run, evaluation }: ReportContext): Block[] {
  const { check, worst } = summary;
  const each = resultTable(summary, evaluation);
  if (isInBand(summary) || check === "modulation" || check === "bandwidth") return forWorkbook(each);
  if (check === "mask" || check === "spurious") return [...maskLimitTable(summary), ...forWorkbook(each)];
  if (check !== "stability") return each;
  // The worked example states the one result.
  const worked = worst.margin !== null && worst.working.length > 0;
  return [...(worked ? forWorkbook(each) : each), ...stabilityTable(run, worst)];
}

/** A limit of power or PSD is a figure of the standard, less any cut for the antenna. */
function limitBases(summaries: CheckSummary[]): Block[] {
  const levels = summaries.filter(({ check }) => check === "power" || check === "psd");
  const items = levels.map(
    ({ check, results }) =>
      `${CHECKS[check].title}: ${[...new Set(results.map(({ limitBasis }) => limitBasis))].join("; ")}.`,
  );
  return items.length > 0 ? [{ kind: "list", title: "Basis of the limits", items }] : [];
}

function subsection(title: string, summaries: CheckSummary[], context: ReportContext): Block[] {
  const { run, evaluation } = context;
  const named = summaries.length > 1;
  const each = (blocksOf: (summary: CheckSummary) => Block[]): Block[] => summaries.flatMap(blocksOf);
  const declared = summaries.filter(({ check }) => check === "modulation" || check === "bandwidth");
  const inBand = summaries.some(isInBand);
  return [
    headingOf(title, summaries),
    ...each((summary) => [
      ...requirementBlocks(summary.check, named, declared.includes(summary) ? declaredText(summary) : undefined),
      ...readingBlocks(summary, run),
    ]),
    ...(summaries[0]?.check === "spurious" ? sweepTables(evaluation) : settingsOnce(summaries, evaluation)),
    ...(inBand ? [...inBandTable(evaluation), ...limitBases(summaries)] : []),
    ...each((summary) => [...caseBlocks(summary, context), ...governingAntennas(summary)]),
    ...(inBand ? [...dutyCorrections(context), ...typedLevels(context)] : []),
    ...each((summary) => [
      ...allowanceTable(summary),
      ...(summary.check === "spurious" ? unsweptBlocks(evaluation) : []),
      ...workedExample(summary, evaluation, named),
      ...emissionTables(summary, context),
    ]),
    ...each((summary) => plotsOf(summary, context, "body")),
  ];
}

export function resultsSection(context: ReportContext): Block[] {
  const titleOf = ({ check }: CheckSummary): string =>
    (TOGETHER.find(({ checks }) => checks.includes(check)) ?? CHECKS[check]).title;
  const subsections = [...groupBy(summarize(context.evaluation), titleOf)];
  return [heading(1, "Results"), ...subsections.flatMap(([title, summaries]) => subsection(title, summaries, context))];
}
