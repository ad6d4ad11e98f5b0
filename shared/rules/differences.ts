// How today's results differ from those frozen with an issued report. Wording is not a difference.

import { FINDING_TITLES, type Finding } from "../model/finding.ts";
import { decimalsFor, EPSILON, fixed, marginUnit, placeText, STATUS_LABELS } from "../model/format.ts";
import type { CheckResult } from "../model/result.ts";
import { groupBy } from "../signal/arrays.ts";
import { CHECKS } from "./requirements.ts";

export interface Difference {
  /** Such as "Transmit power, 20-mid". */
  subject: string;
  /** Each such as "Margin: 1.00 dB as issued, −0.50 dB today". */
  changes: string[];
}

type Figure = number | null | undefined;
const MOST_DECIMALS = 9;

const change = (label: string, issued: string, today: string): string[] =>
  issued === today ? [] : [`${label}: ${issued} as issued, ${today} today`];

function figureChange(label: string, issued: Figure, today: Figure, unit: string, leastDecimals: number): string[] {
  let decimals = leastDecimals;
  if (issued != null && today != null) {
    if (Math.abs(issued - today) <= EPSILON) return [];
    while (decimals < MOST_DECIMALS && fixed(issued, decimals) === fixed(today, decimals)) decimals++;
  }
  // JSON, in which results are frozen, has no infinities.
  const text = (value: Figure): string =>
    value == null || !Number.isFinite(value) ? "none" : `${fixed(value, decimals)} ${unit}`;
  return change(label, text(issued), text(today));
}

/** By code alone. */
function findingChanges(noun: string, issued: readonly Finding[], today: readonly Finding[] = []): string[] {
  const onlyIn = (own: readonly Finding[], other: readonly Finding[]): string[] =>
    [...new Set(own.map(({ code }) => code))]
      .filter((code) => !other.some((finding) => finding.code === code))
      .map((code) => FINDING_TITLES[code] ?? code);
  return [
    ...onlyIn(today, issued).map((title) => `New ${noun}: ${title}`),
    ...onlyIn(issued, today).map((title) => `No longer a ${noun}: ${title}`),
  ];
}

/** The margins that a report tabulates under a check, besides its worst. */
function lesserMargins({ segments = [], stabilityPoints = [] }: CheckResult): Map<string, number> {
  return new Map([
    ...segments.map(({ side, fromPercent, marginDb }) => [`${side} segment from ${fromPercent} %`, marginDb] as const),
    ...stabilityPoints.map(({ row, marginMHz }) => [`row ${row + 1}`, marginMHz] as const),
  ]);
}

function changesOf(issued: CheckResult | undefined, today: CheckResult | undefined): string[] {
  if (!issued || !today) {
    const [was = "", is = ""] = [issued, today].map((result) =>
      result ? STATUS_LABELS[result.status] : "no such check",
    );
    return [...change("Status", was, is), ...findingChanges("finding", [], today?.findings)];
  }
  const unit = today.unit ?? issued.unit;
  const decimals = Math.max(decimalsFor(issued.margin, unit), decimalsFor(today.margin, unit));
  const figures = [
    ...figureChange("Measured", issued.measured, today.measured, unit ?? "", decimals),
    ...figureChange("Limit", issued.limit, today.limit, unit ?? "", decimals),
    ...figureChange("Margin", issued.margin, today.margin, marginUnit(unit), decimals),
    ...figureChange("Worst point", issued.atMHz, today.atMHz, "MHz", 3),
  ];
  const [before, now] = [lesserMargins(issued), lesserMargins(today)];
  const lesser = [...new Set([...before.keys(), ...now.keys()])].flatMap((part) =>
    figureChange(`Margin in ${part}`, before.get(part), now.get(part), marginUnit(unit), decimals),
  );
  return [
    ...change("Status", STATUS_LABELS[issued.status], STATUS_LABELS[today.status]),
    ...change("Power class", issued.class ?? "none", today.class ?? "none"),
    ...(figures.length > 0 ? figures : lesser),
    ...findingChanges("finding", issued.findings, today.findings),
    ...findingChanges("finding under a deviation", issued.lifted, today.lifted),
  ];
}

const subjectOf = (result: CheckResult): string =>
  [CHECKS[result.check].title, placeText(result)].filter(Boolean).join(", ");

/** One entry for each result that differs, in today's order and then those that are gone. */
export function differencesSinceIssue(issued: readonly CheckResult[], today: readonly CheckResult[]): Difference[] {
  const [before, now] = [groupBy(issued, subjectOf), groupBy(today, subjectOf)];
  return [...new Set([...now.keys(), ...before.keys()])].flatMap((subject) => {
    const [was, is] = [before.get(subject) ?? [], now.get(subject) ?? []];
    return Array.from({ length: Math.max(was.length, is.length) }, (_, index) => ({
      subject,
      changes: changesOf(was[index], is[index]),
    })).filter(({ changes }) => changes.length > 0);
  });
}
