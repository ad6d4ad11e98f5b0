import { Title } from "@mantine/core";
import { counted } from "@maskbench/rules";
import { useQuery } from "@tanstack/react-query";
import type { ReactElement } from "react";
import type { Backup, LedgerRestore } from "../../main/api/contract.ts";
import { api, json } from "../api/client.ts";
import { type DataColumn, DataTable } from "../ui/DataTable.tsx";
import { Action, Empty, Loaded, Page, Section } from "../ui/layout.tsx";
import { backUpTo, madeOn, restoreChosen, restoreListed } from "./actions.ts";
import { BudgetSection, inMB } from "./BudgetSection.tsx";
import { checkNow, DamageSection } from "./Damage.tsx";

const REASONS: Record<Backup["reason"], string> = {
  automatic: "Automatic",
  manual: "Made on request",
  "after-issue": "After issuing",
  "before-upgrade": "Before an upgrade",
  "before-restore": "Before a restore",
};

const COLUMNS: DataColumn<Backup>[] = [
  { heading: "Made", show: madeOn },
  { heading: "File", show: ({ name }) => name },
  { heading: "Kind", show: ({ reason }) => REASONS[reason] },
  { heading: "Size", unit: "MB", show: ({ sizeBytes }) => inMB(sizeBytes) },
  {
    heading: "Action",
    width: 110,
    show: (backup) => (
      <Action
        size="compact-xs"
        aria-label={`Restore the backup of ${madeOn(backup)}`}
        run={() => restoreListed(backup)}
      >
        Restore…
      </Action>
    ),
  },
];

function leftBehind({ reports, runs, edits }: LedgerRestore): string {
  const work =
    runs === undefined || edits === undefined
      ? ["runs and edits not known"]
      : [runs > 0 && counted(runs, "run"), edits > 0 && counted(edits, "edit")];
  return [...reports, ...work].filter(Boolean).join(", ") || "Nothing";
}

const RESTORE_COLUMNS: DataColumn<LedgerRestore>[] = [
  { heading: "When", show: ({ at }) => madeOn({ madeAt: at }) },
  { heading: "By", show: ({ operator }) => operator },
  { heading: "From", show: ({ source }) => source ?? "Started empty" },
  { heading: "Left behind", show: leftBehind },
  { heading: "Replaced database", show: ({ keptAs }) => keptAs ?? "Damaged or missing" },
];

export function BackupsPage(): ReactElement {
  const query = useQuery({ queryKey: ["backups"], queryFn: () => json(api.backups.$get()), refetchInterval: 5000 });
  return (
    <>
      <header className="toolbar">
        <Title order={1}>Backups</Title>
        <span className="spacer" />
        <Action run={checkNow}>Check for damage</Action>
        <Action run={restoreChosen}>Restore from a file…</Action>
        <Action variant="filled" run={backUpTo}>
          Back up to…
        </Action>
      </header>
      <Loaded query={query}>
        {({ backups, folder, damage, mended, restores }) => (
          <Page>
            <DamageSection damage={damage} mended={mended} />
            <BudgetSection />
            <Section
              title="On this computer"
              hint={`Kept in ${folder}. They share a disk with the database, so back up to another disk as well.`}
            >
              {backups.length > 0 ? (
                <DataTable label="Backups" rows={backups} columns={COLUMNS} />
              ) : (
                <Empty title="No backups yet">Maskbench makes one on each day that a record changes.</Empty>
              )}
            </Section>
            {restores.length > 0 && (
              <Section title="Restores" hint="Newest first. A restore does not change this list.">
                <DataTable label="Restores" rows={restores} columns={RESTORE_COLUMNS} />
              </Section>
            )}
          </Page>
        )}
      </Loaded>
    </>
  );
}
