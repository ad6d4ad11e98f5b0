// What each placeholder takes.

import { type FactName, SECTION_NAMES, type SectionName } from "../../../formats/word/placeholders.ts";
import { editionOf } from "../../../model/practice-confirmation.ts";
import type { Run } from "../../../model/run.ts";
import { STANDARD } from "../../../rules/standard.ts";
import { facts, NOT_STATED } from "../../blocks.ts";
import type { Block, ReportDocument } from "../../document.ts";
import { revisionsOf } from "../../sections/cover.ts";
import { testDates } from "../../sections/test-dates.ts";

/** Printed whatever the template says. The findings' section holds the deviations. */
export const GUARDED: readonly SectionName[] = ["verdictBox", "findings"];

const BY_KIND: Partial<Record<Block["kind"], SectionName>> = {
  facts: "identification",
  verdict: "verdictBox",
  signatures: "signatures",
};

export function marksOf({ draft, stamp }: ReportDocument): string {
  return [draft && "DRAFT", stamp].filter(Boolean).join(" · ");
}

export function factsOf(document: ReportDocument, run: Run): Record<FactName, string> {
  const { device, lab = {}, report = {} } = run;
  const stated = (text: string | undefined): string => text?.trim() || NOT_STATED;
  const tested = document.cover?.firmwareTested;
  const signatures = document.cover?.blocks.find((block) => block.kind === "signatures");
  const approver = signatures?.signers.find(({ signed }) => signed);
  // The template's own words, such as "Approved by", must not turn a typed name into an approval.
  const awaited = report.approvedBy ? `${report.approvedBy.name} (no approval recorded)` : "";
  return {
    title: document.title,
    subtitle: document.subtitle,
    reportNumber: stated(report.number),
    revision: String(revisionsOf(run).length),
    date: document.draft ? `Draft of ${document.date}` : document.date,
    verdict: stated(document.cover?.blocks.find((block) => block.kind === "verdict")?.label),
    marks: marksOf(document),
    standard: STANDARD,
    applicant: stated(device.applicant),
    applicantAddress: stated(device.applicantAddress),
    manufacturer: stated(device.manufacturer),
    model: device.model,
    description: stated(device.description),
    pmn: stated(device.pmn),
    hvin: stated(device.hvin),
    fvin: tested ? `${stated(device.fvin)}. Firmware tested: ${tested}` : stated(device.fvin),
    icNumber: stated(device.icNumber),
    fccId: stated(device.fccId),
    serialNumbers: stated(device.serialNumbers?.join(", ")),
    receivedOn: stated(report.receivedOn),
    testDates: testDates(run),
    rssGenEdition: editionOf(run),
    measurementStandard: stated(report.measurementStandard),
    testSoftware: stated(report.testSoftware),
    modifications: stated(report.modifications),
    // A blank is left for the pen.
    testedBy: report.testedBy?.name ?? "",
    testedByTitle: report.testedBy?.title ?? "",
    approvedBy: approver?.name ?? awaited,
    approvedByTitle: (approver ?? report.approvedBy)?.title ?? "",
    approval: signatures?.note ?? "",
    labName: stated(lab.name),
    labAddress: stated(lab.address),
    labIsedNumber: stated(lab.isedNumber),
    labAccreditation: stated(lab.accreditation),
    software: document.producer,
  };
}

/** The annexes of plots belong to `{{results}}`, but follow whatever else shares their place. */
export function annexesLast(blocks: readonly Block[]): Block[] {
  const [body, annexes]: [Block[], Block[]] = [[], []];
  let into = body;
  for (const block of blocks) {
    if (block.kind === "heading") into = block.annex ? annexes : body;
    into.push(block);
  }
  return [...body, ...annexes];
}

export function sectionsOf(report: ReportDocument): Record<SectionName, Block[]> {
  const sections = Object.fromEntries(SECTION_NAMES.map((name) => [name, [] as Block[]])) as Record<
    SectionName,
    Block[]
  >;
  const { labName, labLines = [], blocks = [] } = report.cover ?? {};
  const lab = [labName, ...labLines].filter(Boolean).join("\n");
  const marks = marksOf(report);
  for (const block of blocks) {
    const into = sections[BY_KIND[block.kind] ?? "statements"];
    if (block.kind === "verdict") into.push({ ...block, text: [block.text, marks].filter(Boolean).join("\n") });
    else if (block.kind !== "facts") into.push(block);
    else {
      const own = block.facts.map(({ label, value }): [string, string] => [label, value]);
      into.push(facts([["Report", `${report.title}: ${report.subtitle}`], ["Issued by", lab || undefined], ...own]));
    }
  }
  let current: SectionName = "contents";
  for (const block of report.blocks) {
    if (block.kind === "heading") current = block.section ?? current;
    if (block.kind !== "end") sections[current].push(block);
  }
  return sections;
}
