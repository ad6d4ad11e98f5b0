import { Group, Text } from "@mantine/core";
import type { Validation } from "@maskbench/rules/validation";
import { useQuery } from "@tanstack/react-query";
import type { ReactElement } from "react";
import { api, json } from "../api/client.ts";
import { saveFile } from "../files/disk.ts";
import { type DataColumn, DataTable } from "../ui/DataTable.tsx";
import { Action, Loaded, Page, Section } from "../ui/layout.tsx";
import { StatusBadge } from "../ui/Status.tsx";

const COLUMNS: DataColumn<Validation["groups"][number]["cases"][number]>[] = [
  { heading: "No.", unit: "", width: 36, show: ({ number }) => number },
  { heading: "Clause", width: 60, show: ({ clause }) => clause },
  { heading: "Input", show: ({ input }) => input },
  { heading: "Worked from", width: "20%", show: ({ working }) => working },
  { heading: "Expected", width: "17%", show: ({ expected }) => expected },
  { heading: "Obtained", width: "17%", show: ({ obtained }) => obtained },
  { heading: "Tolerance", width: 80, show: ({ tolerance }) => tolerance },
  { heading: "Result", width: 96, show: ({ agrees }) => <StatusBadge status={agrees ? "pass" : "fail"} /> },
];

async function saveRecord({ softwareVersion, date }: Validation): Promise<void> {
  const response = await api.help.validation.record.$post();
  saveFile(await response.blob(), `Maskbench ${softwareVersion} validation ${date}.pdf`);
}

/** The cases run each time that the tab is opened. */
export function ValidationTab(): ReactElement {
  const query = useQuery({
    queryKey: ["validation"],
    queryFn: () => json(api.help.validation.$post()),
    gcTime: 0,
    refetchOnWindowFocus: false,
  });
  return (
    <Loaded query={query}>
      {(validation) => (
        <Page>
          <Section
            title="Software validation"
            hint="Cases whose answers were worked from the standard, run just now through this installation's readers and rules."
            actions={
              <Action variant="filled" run={() => saveRecord(validation)}>
                Save the record
              </Action>
            }
          >
            <Group role="status" aria-label="Outcome" gap="sm" wrap="nowrap">
              <StatusBadge status={validation.passed ? "pass" : "fail"} large />
              <div>
                <Text fw={600}>{validation.summary}</Text>
                <Text size="xs" c="dimmed">
                  Maskbench {validation.softwareVersion} · rules revision {validation.rulesRevision} ·{" "}
                  {validation.system} · {validation.date}
                </Text>
              </div>
            </Group>
            {validation.notes.map((note) => (
              <Text key={note} size="xs" c="dimmed">
                {note}
              </Text>
            ))}
          </Section>
          {validation.groups.map(({ title, cases }) => (
            <Section key={title} title={title}>
              <DataTable label={title} rows={cases} columns={COLUMNS} />
            </Section>
          ))}
        </Page>
      )}
    </Loaded>
  );
}
