import { facts, heading, paragraph, table, textCell, textColumn } from "../report/blocks.ts";
import type { Block, ReportDocument } from "../report/document.ts";
import type { Validation } from "./validate.ts";

const COLUMNS = [
  textColumn("No.", 0.8),
  textColumn("Clause", 1.25),
  textColumn("Input", 4.3),
  textColumn("Worked from", 3.8),
  textColumn("Expected", 3.4),
  textColumn("Obtained", 3.4),
  textColumn("Tolerance", 1.9),
  textColumn("Agrees", 1.4),
];

function groupBlocks({ title, cases }: Validation["groups"][number]): Block[] {
  const rows = cases.map(({ number, clause, input, working, expected, obtained, tolerance, agrees }) => [
    ...[String(number), clause, input, working, expected, obtained, tolerance].map(textCell),
    agrees ? { text: "Yes", status: "pass" as const } : { text: "No", status: "fail" as const },
  ]);
  return [heading(2, title), ...table(title, COLUMNS, rows).map((block) => ({ ...block, dense: true }))];
}

function composeRecord(validation: Validation): ReportDocument {
  const { softwareVersion, rulesRevision, computer, system, date, passed, summary, notes, groups } = validation;
  const software = `Maskbench ${softwareVersion}`;
  return {
    title: "Software validation record",
    subtitle: "Known-answer cases for RSS-111 Issue 5",
    subject: `${software} on ${computer}`,
    producer: software,
    date,
    blocks: [
      { kind: "verdict", verdict: passed ? "pass" : "fail", label: passed ? "Pass" : "Fail", text: summary },
      facts([
        ["Software", software],
        ["Rules", `Revision ${rulesRevision}`],
        ["Computer", computer],
        ["System", system],
        ["Date", date],
      ]),
      heading(2, "Method and scope"),
      paragraph(
        "Each case was read and judged on this computer by the code that reads and judges a test run. Its expected answer was worked beforehand from the text of the standard or from a closed form. The cases do not cover the lab's instruments, each analyzer's own export format, the stored records or the layout of reports.",
      ),
      { kind: "list", items: [...notes] },
      { kind: "signatures", signers: [{ role: "Run by" }, { role: "Reviewed by" }] },
      ...groups.flatMap(groupBlocks),
      { kind: "end", text: "End of record" },
    ],
  };
}

/** The dated record for a lab's quality file, as a PDF. */
export async function writeValidationRecord(
  validation: Validation,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  return (await import("../report/pdf/write.ts")).writePdf(composeRecord(validation));
}
