import { Alert, Button, Group, Stack, Text } from "@mantine/core";
import type { InferRequestType } from "hono/client";
import { Download } from "lucide-react";
import type { ReactElement } from "react";
import type { AnalyzerCheck, CheckedQuery } from "../../../main/api/contract.ts";
import { api, json } from "../../api/client.ts";
import { saveFile } from "../../files/disk.ts";
import { type DataColumn, DataTable } from "../../ui/DataTable.tsx";
import { openDialog } from "../../ui/dialogs.tsx";
import { Action } from "../../ui/layout.tsx";
import { withProgress } from "../../ui/progress.tsx";
import { StatusIcon } from "../../ui/Status.tsx";
import { checkLog, checkSummary, detailsOf, isFault, OUTCOME_LABELS } from "./check-log.ts";

type Address = InferRequestType<typeof api.analyzer.check.$post>["json"]["address"];

const UNCONFIRMED =
  "This model is driven with its family's commands, which are unconfirmed for it. Use its spectrum mode, in dBm, with the 3 dB filter and no notch filter: Maskbench cannot see a notch, which would hide an emission.";
const MOST_REPLY_SHOWN = 36;

function OutcomeBadge({ row }: { row: CheckedQuery }): ReactElement {
  const status = isFault(row)
    ? "fail"
    : row.outcome === "answered" || row.outcome === "late"
      ? "pass"
      : "not-applicable";
  return (
    <span className="badge" data-status={status}>
      <StatusIcon status={status} />
      {OUTCOME_LABELS[row.outcome]}
    </span>
  );
}

const COLUMNS: DataColumn<CheckedQuery>[] = [
  { heading: "Query", show: ({ query }) => <code>{query}</code> },
  { heading: "Used for", show: ({ purpose }) => purpose },
  { heading: "Result", width: 140, show: (row) => <OutcomeBadge row={row} /> },
  {
    heading: "Reply",
    show: ({ reply }) => (
      <code>{reply.length > MOST_REPLY_SHOWN ? `${reply.slice(0, MOST_REPLY_SHOWN)}…` : reply}</code>
    ),
  },
  { heading: "Note", show: detailsOf },
];

function CheckReport({ check, close }: { check: AnalyzerCheck; close(): void }): ReactElement {
  const { identity, model, date, obstacles, earlierErrors, queries } = check;
  const save = (): void =>
    saveFile(new Blob([checkLog(check)], { type: "text/plain" }), `Analyzer check ${model} ${date.slice(0, 10)}.txt`);
  return (
    <Stack gap="xs">
      <div>
        <Text fw={600}>{checkSummary(check)}</Text>
        <Text c="dimmed">{identity} · No setting was changed.</Text>
      </div>
      {obstacles.length > 0 && (
        <Alert color="red" p="xs" title="A capture would stop">
          {obstacles.map((obstacle) => (
            <div key={obstacle}>{obstacle}</div>
          ))}
        </Alert>
      )}
      {check.unconfirmed && <Text>{UNCONFIRMED}</Text>}
      {earlierErrors.length > 0 && <Text lineClamp={2}>In its error queue beforehand: {earlierErrors.join("; ")}</Text>}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it. */}
      <section aria-label="Answers" tabIndex={0} style={{ maxHeight: "50vh", overflow: "auto" }}>
        <DataTable
          label="Queries"
          rows={[...queries.filter(isFault), ...queries.filter((row) => !isFault(row))]}
          columns={COLUMNS}
        />
      </section>
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={close}>
          Close
        </Button>
        <Button leftSection={<Download size={14} />} data-autofocus onClick={save}>
          Save the log
        </Button>
      </Group>
    </Stack>
  );
}

export async function checkAnalyzer(address: Address): Promise<void> {
  const check = await withProgress("Checking the analyzer", (job) =>
    json(api.analyzer.check.$post({ json: { address, job } })),
  );
  void openDialog({ title: "Analyzer check", size: "1040px", help: "capture.md" }, (close) => (
    <CheckReport check={check} close={() => close()} />
  ));
}

export function acceptUnconfirmed(model: string, address: Address): Promise<boolean | undefined> {
  return openDialog<boolean>({ title: `The ${model} is unconfirmed`, help: "capture.md" }, (close) => (
    <Stack>
      <Text>{UNCONFIRMED}</Text>
      <Group justify="flex-end" gap="xs">
        <Action run={() => checkAnalyzer(address)}>Check this analyzer</Action>
        <Button onClick={() => close(true)}>Use it</Button>
      </Group>
    </Stack>
  ));
}
