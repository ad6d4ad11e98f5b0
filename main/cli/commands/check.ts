import {
  CHECKS,
  type CheckResult,
  differencesSinceIssue,
  type Evaluation,
  evaluate,
  figureText,
  isUntested,
  marginText,
  placeText,
  RULES_REVISION,
  type Run,
  restsOnDeviation,
  STATUS_LABELS,
  type Status,
  standingText,
  trimmed,
} from "@maskbench/rules";
import { allowanceTexts, awaitsFinal, leastMarginOf, radiatedText, standInText } from "@maskbench/rules/internal";
import type { LockingReport } from "../../store/reports/reports.ts";
import { EXIT } from "../exit-status.ts";
import { refuseStrayFieldStrength } from "../field-strength.ts";
import { loadRunOrArchive } from "../load-run.ts";
import { alignColumns, printJson, printLines, wrap } from "../output.ts";

/** Field by field: labs script against these names, whatever becomes of the inner model. */
function checkJson(result: CheckResult): Record<string, unknown> {
  return {
    check: result.check,
    clause: result.clause,
    status: result.status,
    configuration: result.configuration ?? null,
    transmitter: result.transmitter ?? null,
    bandwidthMHz: result.bandwidthMHz ?? null,
    measured: result.measured,
    limit: result.limit,
    margin: result.margin,
    leastMargin: result.leastMargin ?? null,
    allowances: result.allowances ?? [],
    unit: result.unit,
    class: result.class ?? null,
    atMHz: result.atMHz ?? null,
    findings: result.findings.map(({ code, message, kind, remedy }) => ({ code, message, kind, remedy })),
    lifted: result.lifted.map(({ code, message, reason }) => ({ code, message, reason })),
    notes: result.notes,
    limitBasis: result.limitBasis,
    working: result.working,
    segments: result.segments ?? null,
    sweeps: result.sweeps ?? null,
    antenna: result.antenna ?? null,
    radiated: result.radiated ?? false,
    firmwares: result.firmwares ?? [],
    coveredBy: result.coveredBy ?? null,
  };
}

function statusText(result: CheckResult): string {
  if (result.status === "fail") return "FAIL";
  if (awaitsFinal(result)) return `${standingText(result)}, final needed`;
  const standIn = standInText(result);
  if (!standIn) return standingText(result);
  return `${standingText(result)}${result.status === "pass" ? "" : ", not tested"}: ${standIn}`;
}

/** The least margin has a column only in a run where one differs from the margin as read. */
function resultTable(checks: CheckResult[]): string[] {
  const anyLeast = checks.some((result) => leastMarginOf(result) !== undefined);
  const rows = checks.map((result) => {
    const detail = [result.class, result.antenna?.name, radiatedText(result) && "relative e.i.r.p."]
      .filter(Boolean)
      .join(", ");
    return [
      result.clause,
      CHECKS[result.check].title + (detail ? ` (${detail})` : ""),
      placeText(result),
      figureText(result, "measured"),
      figureText(result, "limit"),
      marginText(result.margin, result.unit),
      ...(anyLeast ? [marginText(leastMarginOf(result) ?? result.margin, result.unit)] : []),
      result.atMHz === undefined ? "" : trimmed(result.atMHz, 3),
      statusText(result),
    ];
  });
  const figures = ["Measured", "Limit", "Margin", ...(anyLeast ? ["At least"] : []), "At MHz"];
  return alignColumns(
    [["Clause", "Check", "Where", ...figures, "Status"], ...rows],
    figures.map((_, index) => index + 3),
  );
}

/** A titled list of what `textsOf` finds, check by check; nothing where it finds none. */
function section(title: string, checks: CheckResult[], textsOf: (result: CheckResult) => string[]): string[] {
  const lines = checks.flatMap((result) => {
    const texts = textsOf(result);
    if (texts.length === 0) return [];
    const name = [CHECKS[result.check].title, placeText(result)].filter(Boolean).join(", ");
    return [`  ${name}`, ...texts.flatMap((text) => wrap(text, 4))];
  });
  return lines.length === 0 ? [] : ["", title, ...lines];
}

function verdictLine({ verdict, checks }: Evaluation): string {
  const counts = (Object.keys(STATUS_LABELS) as Status[]).flatMap((status) => {
    const count = checks.filter((result) => result.status === status).length;
    return count === 0 ? [] : [`${count} ${STATUS_LABELS[status].toLowerCase()}`];
  });
  const excused = checks.filter(restsOnDeviation);
  const untested = excused.filter(isUntested).length;
  const caveat =
    excused.length === 0
      ? ""
      : `; of the passes, ${excused.length} by deviation${untested > 0 ? `, ${untested} of them not tested` : ""}`;
  return `Verdict: ${verdict.toUpperCase()} (${counts.join(", ")}${caveat})`;
}

function issuedLines(issued: LockingReport, { checks }: Evaluation): string[] {
  const differences = differencesSinceIssue(issued.results, checks);
  return [
    "",
    `Issued verdict: ${issued.verdict.toUpperCase()} (revision ${issued.revision}, ${issued.issuedOn}, rules revision ${issued.rulesRevision})`,
    differences.length === 0
      ? `Today's rules (revision ${RULES_REVISION}) give the same results.`
      : `The issued report stands. Today's rules (revision ${RULES_REVISION}) give the verdict below, and differ in:`,
    ...differences.flatMap(({ subject, changes }) => [`  ${subject}`, ...changes.flatMap((text) => wrap(text, 4))]),
  ];
}

function checkText(run: Run, evaluation: Evaluation, issued?: LockingReport): string[] {
  const { checks, readings } = evaluation;
  const synthetic = run.synthetic || readings.some(({ traces }) => traces.some(({ settings }) => settings.synthetic));
  return [
    [run.device.model, run.name, "RSS-111 Issue 5", synthetic && "synthetic data"].filter(Boolean).join(" · "),
    "",
    ...resultTable(checks),
    ...section("What the way of measuring could hide", checks, allowanceTexts),
    ...section("Findings", checks, ({ findings }) => findings.map(({ code, message }) => `${code}: ${message}`)),
    ...section("Deviations", checks, ({ lifted }) =>
      lifted.map(({ code, reason, deviation }) => `${code}: ${reason} (deviation ${deviation})`),
    ),
    ...section("Notes", checks, (result) => [radiatedText(result) ?? [], result.notes].flat()),
    ...(issued ? issuedLines(issued, evaluation) : []),
    "",
    verdictLine(evaluation),
  ];
}

export async function check(
  runFile: string,
  { json, run: runName }: { json?: boolean; run?: string },
): Promise<number> {
  const { run, readEvidence, issued } = await loadRunOrArchive(runFile, runName);
  const evidence = readEvidence();
  refuseStrayFieldStrength(run, evidence);
  const evaluation = evaluate(run, evidence);
  if (json) printJson({ verdict: evaluation.verdict, checks: evaluation.checks.map(checkJson) });
  else printLines(checkText(run, evaluation, issued));
  return EXIT[evaluation.verdict];
}
