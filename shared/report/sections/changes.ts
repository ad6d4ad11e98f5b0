// What a revision changed, from the frozen record of the one before. It names no superseded file or reading's value.
import { changesBetween } from "../../model/changes.ts";
import { marginText, placeText, STATUS_LABELS } from "../../model/format.ts";
import type { CheckResult } from "../../model/result.ts";
import type { Run } from "../../model/run.ts";
import type { TransmitterReading } from "../../model/run-readings.ts";
import { readingKey, readingNoun, transmitterReadings } from "../../planning/supersede.ts";
import { CHECKS } from "../../rules/requirements.ts";
import { groupBy } from "../../signal/arrays.ts";
import { heading, NONE, paragraph, table, textCell, textColumn } from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import type { Block } from "../document.ts";
import { revisionsOf } from "./cover.ts";

function onlyIn(run: Run, other: Run): TransmitterReading[] {
  const shared = new Set(transmitterReadings(other).map(readingKey));
  return transmitterReadings(run).filter((reading) => !shared.has(readingKey(reading)));
}

function readingRows(before: Run, now: Run): string[][] {
  const [gone, added] = [groupBy(onlyIn(before, now), placeText), groupBy(onlyIn(now, before), placeText)];
  const nouns = (readings: readonly TransmitterReading[] = []): string =>
    [...groupBy(readings, readingNoun)]
      .map(([noun, { length }]) => (length > 1 ? `${length} ${noun}s` : noun))
      .join(", ");
  return [...new Set([...gone.keys(), ...added.keys()])].map((place) => [
    place,
    nouns(gone.get(place)),
    nouns(added.get(place)),
  ]);
}

function resultRows(before: readonly CheckResult[], now: readonly CheckResult[]): string[][] {
  const subjectOf = (result: CheckResult): string =>
    [CHECKS[result.check].title, placeText(result)].filter(Boolean).join(", ");
  const standing = (results: readonly CheckResult[] = []): string =>
    results
      .map(
        ({ status, margin, unit }) => STATUS_LABELS[status] + (margin === null ? "" : `, ${marginText(margin, unit)}`),
      )
      .join("; ") || NONE;
  const [was, is] = [groupBy(before, subjectOf), groupBy(now, subjectOf)];
  return [...new Set([...is.keys(), ...was.keys()])]
    .map((subject) => [subject, standing(was.get(subject)), standing(is.get(subject))])
    .filter(([, then, today]) => then !== today);
}

const OTHER_PARTS: Partial<Record<keyof Run, string>> = {
  device: "the device's facts",
  paths: "the paths",
  stability: "the stability readings",
  deviations: "the deviations",
  instruments: "the instruments",
  uncertainty: "the uncertainty",
  decisionRule: "the decision rule",
  practice: "the practice figures",
};

export function changesSection({ run, evaluation, previous }: ReportContext): Block[] {
  const earlier = revisionsOf(run).length - 1;
  if (earlier < 1) return [];
  if (!previous)
    return [paragraph(`The record of revision ${earlier} was not at hand, so the changes are not listed.`)];
  const { revision } = previous;
  const listed = (title: string, headings: string[], rows: string[][]): Block[] =>
    rows.length === 0
      ? [paragraph(`No ${title.toLowerCase()}.`)]
      : table(
          title,
          headings.map((text, index) => textColumn(text, index === 0 ? 4 : 3)),
          rows.map((cells) => cells.map(textCell)),
        );
  const others = (Object.keys(OTHER_PARTS) as (keyof Run)[])
    .filter((key) => changesBetween(previous.run[key], run[key]).length > 0)
    .map((key) => OTHER_PARTS[key]);
  const [fvinWas, fvin] = [previous.run, run].map(({ device }) => device.fvin ?? "not stated");
  return [
    heading(2, `Changes since revision ${revision}`),
    ...(fvinWas === fvin ? [] : [paragraph(`The declared firmware (FVIN) was ${fvinWas}, and is now ${fvin}.`)]),
    ...listed("Readings changed", ["Where", "Superseded", "New"], readingRows(previous.run, run)),
    ...listed(
      "Results changed",
      ["Check", `In revision ${revision}, with margin`, "Now"],
      resultRows(previous.results, evaluation.checks),
    ),
    ...(others.length > 0 ? [paragraph(`Also changed: ${others.join(", ")}.`)] : []),
  ];
}
