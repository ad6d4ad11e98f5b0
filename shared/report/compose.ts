import { evaluate } from "../rules/evaluate.ts";
import { dataLabel } from "../rules/lookup.ts";
import { paragraph } from "./blocks.ts";
import type { ReportInput } from "./context.ts";
import type { Block, ReportDocument } from "./document.ts";
import { basisSection, sourcesSection } from "./sections/basis.ts";
import { configurationsSection, deviceSection } from "./sections/equipment.ts";
import { plotsSection } from "./sections/plots.ts";
import { remarksSection } from "./sections/remarks.ts";
import { resultsSection } from "./sections/results.ts";
import { summarySection } from "./sections/summary.ts";

const SECTIONS = [
  summarySection,
  deviceSection,
  configurationsSection,
  resultsSection,
  remarksSection,
  plotsSection,
  basisSection,
  sourcesSection,
];

function numbered(blocks: readonly Block[]): Block[] {
  let [section, subsection, figure] = [0, 0, 0];
  return blocks.map((block) => {
    if (block.kind === "figure") return { ...block, caption: `Figure ${++figure}. ${block.caption}` };
    if (block.kind !== "heading") return block;
    // Letters, so that no section of the report is taken for a clause of the standard.
    [section, subsection] = block.level === 1 ? [section + 1, 0] : [section, subsection + 1];
    return { ...block, text: `${String.fromCharCode(64 + section)}${subsection || ""}. ${block.text}` };
  });
}

/** Judges the run and says everything that a report of it says, in any format. */
export function composeReport(input: ReportInput): ReportDocument {
  const { run, evidence, softwareVersion, date } = input;
  const evaluation = evaluate(run, evidence);
  const stamp = dataLabel(run, evaluation.readings);
  const blocks = SECTIONS.flatMap((section) => section({ ...input, evaluation, stamp }));
  return {
    title: "RSS-111 test report",
    subtitle: "Broadband public safety equipment in the band 4940–4990 MHz",
    subject: run.device.model,
    stamp,
    producer: `Maskbench ${softwareVersion}`,
    date,
    blocks: [...numbered(blocks), paragraph("End of report.", "aside")],
  };
}
