import { causeKey, type Finding } from "../../model/finding.ts";
import { findingTitle } from "../../model/finding-kinds.ts";
import { placeText, trimmed } from "../../model/format.ts";
import type { CheckName, CheckResult } from "../../model/result.ts";
import type { Deviation } from "../../model/run.ts";
import { CHECKS } from "../../rules/requirements.ts";
import { groupBy } from "../../signal/arrays.ts";
import { facts, heading, paragraph, table, textCell, textColumn, titled } from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import type { Block, Cell } from "../document.ts";

/** A row cannot run over a page, so a longer list goes on in the next. */
const MOST_PLACES_IN_A_ROW = 24;

interface Remark {
  cause: string;
  text: string;
  place: string;
  check: CheckName;
}

function findingRemark(result: CheckResult, finding: Finding, text = finding.fact): Remark {
  const place = placeText({ ...result, transmitter: result.transmitter ?? finding.transmitter }) || "Whole run";
  return { cause: causeKey(finding), text, place, check: result.check };
}

/** A line for each set of requirements, with the places at which just those are affected. */
function whereText(byPlace: [string, Remark[]][]): string {
  const lines = groupBy(byPlace, ([, here]) => [...new Set(here.map(({ check }) => CHECKS[check].title))].join(", "));
  return [...lines].map(([titles, places]) => `${titles}: ${places.map(([place]) => place).join("; ")}`).join("\n");
}

/** Each cause once, with its places. */
function remarkTable(name: string, title: string, remarks: Remark[]): Block[] {
  const rows = [...groupBy(remarks, ({ cause }) => cause).values()].flatMap((alike): Cell[][] => {
    const [first] = alike;
    if (!first) return [];
    const varies = alike.some(({ text }) => text !== first.text);
    const text = varies ? `${first.text} (As found at ${first.place}; the rest have the same cause.)` : first.text;
    const places = [...groupBy(alike, ({ place }) => place)];
    return Array.from({ length: Math.ceil(places.length / MOST_PLACES_IN_A_ROW) }, (_, row) => [
      textCell(row === 0 ? text : "The same, continued."),
      textCell(whereText(places.slice(row * MOST_PLACES_IN_A_ROW, (row + 1) * MOST_PLACES_IN_A_ROW))),
    ]);
  });
  return table(name, [textColumn(title, 284), textColumn("Where", 220)], rows);
}

function scopeText(deviation: Deviation): string {
  const { check, bandwidthMHz, configuration, transmitter, untested, powerOnly, firmware, fvin } = deviation;
  const parts = [
    check && CHECKS[check].title,
    bandwidthMHz && `${trimmed(bandwidthMHz)} MHz bandwidth`,
    configuration && `Configuration ${configuration}`,
    transmitter && `Tx ${transmitter}`,
    powerOnly && "Only configurations planned as power only",
    untested && "Only cases that were not tested",
    firmware && `Readings taken with firmware ${firmware}, held to stand for ${fvin}`,
  ];
  return parts.filter(Boolean).join("; ") || "Whole run";
}

function deviationBlocks({ run: { deviations = [] }, evaluation: { checks } }: ReportContext): Block[] {
  return deviations.flatMap((deviation, index): Block[] => {
    const number = index + 1;
    const remarks = checks.flatMap((result) =>
      result.lifted.filter((finding) => finding.deviation === number).map((finding) => findingRemark(result, finding)),
    );
    return [
      facts([
        [`Deviation ${number}`, findingTitle(deviation)],
        ["Applies to", scopeText(deviation)],
        ["Reason", deviation.reason],
        ["Effect", remarks.length === 0 ? "None: it lifts no finding." : undefined],
      ]),
      ...remarkTable(`Lifted findings, deviation ${number}`, "Finding lifted", remarks),
    ];
  });
}

/** A workbook holds tables only, so it lists the deviations in one. */
export function deviationRows(deviations: readonly Deviation[]): Cell[][] {
  return deviations.map((deviation, index) =>
    [String(index + 1), findingTitle(deviation), scopeText(deviation), deviation.reason].map(textCell),
  );
}

export function remarksSection(context: ReportContext): Block[] {
  const { checks } = context.evaluation;
  const { notes = "" } = context.run;
  const open = checks.flatMap((result) =>
    result.findings.map((finding) => findingRemark(result, finding, `${findingTitle(finding)}. ${finding.fact}`)),
  );
  const noted = checks.flatMap((result) =>
    result.notes.map((text) => ({
      cause: text,
      text,
      place: placeText(result) || "Whole run",
      check: result.check,
    })),
  );
  const parts: [string, Block[]][] = [
    ["Open findings", remarkTable("Open findings", "Finding", open)],
    ["Deviations", deviationBlocks(context)],
    ["Notes", [...(notes.trim() ? [paragraph(notes)] : []), ...remarkTable("Notes", "Note", noted)]],
  ];
  const none = parts.flatMap(([title, blocks]) => (blocks.length === 0 ? `${title}: none.` : []));
  return [
    heading(1, "Findings, deviations and notes"),
    ...(none.length > 0 ? [paragraph(none.join(" "))] : []),
    ...parts.flatMap(([title, blocks]) => titled(title, blocks)),
  ];
}
