import { Text } from "@mantine/core";
import { assumptions, calibrations, partCalibrations, verdictText } from "@maskbench/rules";
import { statementsOf, subjectsUnstated } from "@maskbench/rules/internal";
import type { ReportFormat } from "@maskbench/rules/report";
import { z } from "zod";
import { api, json } from "../../api/client.ts";
import { showMessage } from "../../api/queries.ts";
import { fieldsOf } from "../../editing/Fields.tsx";
import { openForm } from "../../editing/form-dialog.tsx";
import { rejectedTexts } from "../../editing/SaveState.tsx";
import { confirm } from "../../ui/dialogs.tsx";
import { withProgress } from "../../ui/progress.tsx";
import type { OpenRun } from "../context.ts";
import { reviewText } from "../review/review-actions.tsx";
import { fileStem, saveDocument } from "../run-actions.ts";
import { cautions } from "../todo/cautions.ts";
import { confirmIssue } from "./IssueDialog.tsx";

const { ProseField } = fieldsOf<{ reason: string }>();

const route = api.runs[":id"];

/** A report is written only from what is on screen, all of it. */
async function settle({ editor }: OpenRun): Promise<void> {
  await editor.flush();
  const [refused] = rejectedTexts(editor.state.rejected);
  if (refused) throw new Error(`${refused} Mend or discard it before writing the report.`);
}

export async function saveReport(open: OpenRun, format: ReportFormat): Promise<void> {
  await settle(open);
  const response = await withProgress("Writing the report", (job) =>
    route.report.$post({ param: { id: open.id }, json: { format, job } }),
  );
  const revision = open.issuing.locked ? `rev ${open.issuing.reports.at(-1)?.revision}` : "DRAFT";
  await saveDocument(response, `${open.run.report?.number ?? fileStem(open)} ${revision}.${format}`);
}

export async function saveIssued({ id, run }: OpenRun, revision: number, format: ReportFormat): Promise<void> {
  await saveDocument(
    await route.reports[":revision"].$get({ param: { id, revision: String(revision) }, query: { format } }),
    `${run.report?.number ?? "Report"} rev ${revision}.${format}`,
  );
}

/** What a signer would want to know is absent. None of it stops the issue. */
function omissions({ run, evaluation }: OpenRun): string[] {
  const states = calibrations(run, evaluation.readings);
  return [
    !run.lab?.name && "the lab's name",
    !run.report?.testedFrom && "the test dates",
    states.length === 0 && "the instruments used",
    states.some(({ state }) => state === "unknown") && "whether each instrument was in calibration",
    Object.keys(run.uncertainty ?? {}).length === 0 && "the uncertainty",
    !run.report?.modifications && "whether the radio was modified",
  ].filter((text) => typeof text === "string");
}

function calibrationLines({ run, evaluation: { readings } }: OpenRun): string[] {
  const parts = partCalibrations(run, readings).map((each) => ({ ...each, name: each.part.name }));
  const all = [...calibrations(run, readings).map((each) => ({ ...each, name: each.instrument.model })), ...parts];
  const unchecked = new Set(parts.filter(({ state }) => state === "unknown").map(({ name }) => name));
  return [
    ...new Set(all.filter(({ state }) => state === "out").map(({ name, text }) => `${name}. ${text}.`)),
    ...(unchecked.size > 0 ? [`The calibration of these parts is not checked: ${[...unchecked].join(", ")}.`] : []),
  ];
}

export async function issueReport(open: OpenRun): Promise<void> {
  const { id, editor, run, evaluation } = open;
  await settle(open);
  await editor.refresh();
  const { version } = editor;
  if (editor.state.document !== run) throw new Error("The run has just changed. Check it, and issue again.");
  if (!run.report?.number) throw new Error("Give the report a number before it is issued.");
  const { revision, concerns } = await json(route.issue.$get({ param: { id } }));
  const absent = omissions(open);
  const unstated = subjectsUnstated(statementsOf(run, evaluation));
  const record = (await json(api.devices[":id"].$get({ param: { id: open.deviceId } }))).document;
  const message = [
    `The verdict on its cover will be: ${verdictText(evaluation)}.`,
    reviewText(open),
    ...cautions(editor.state, evaluation, record).map(({ text }) => text),
    ...calibrationLines(open),
    absent.length > 0 && `It does not state ${new Intl.ListFormat("en-CA", { type: "disjunction" }).format(absent)}.`,
    unstated && `It will say that the engineer gave no statement on ${unstated}.`,
    "Issuing stores the PDF, the Word file and the workbook for good, and locks the run. A later change needs a new revision.",
  ]
    .filter(Boolean)
    .join("\n\n");
  const title = `Issue report ${run.report.number}${revision > 1 ? ` as revision ${revision}` : ""}?`;
  if (!(await confirmIssue(title, message, assumptions(evaluation), concerns))) return;
  const confirmed = concerns.map(({ kind }) => kind);
  const issue = (despiteWarnings: boolean): Promise<{ warnings: string[] }> =>
    withProgress("Issuing the report", (job) =>
      json(route.issue.$post({ param: { id }, json: { version, job, despiteWarnings, confirmed } })),
    );
  try {
    const { warnings } = await issue(false);
    if (warnings.length > 0) {
      if (!(await confirm("Not everything can be printed", warnings.join("\n"), "Issue it anyway"))) return;
      await issue(true);
    }
    showMessage(`Report ${run.report.number} is issued.`);
  } finally {
    await editor.refresh();
  }
}

export async function openRevision({ id, editor }: OpenRun): Promise<void> {
  await openForm({
    title: "Open a new revision",
    action: "Open the revision",
    schema: z.object({ reason: z.string() }),
    initial: {},
    fields: (
      <>
        <Text c="dimmed">
          The issued report stays as it is. The new one prints your reason in its revision history.
        </Text>
        <ProseField path={["reason"]} label="Reason" required autoFocus />
      </>
    ),
    submit: (body) => route.revise.$post({ param: { id }, json: body }),
  });
  await editor.refresh();
  await editor.save();
}
