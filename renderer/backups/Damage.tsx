import { Alert } from "@mantine/core";
import type { ReactElement } from "react";
import type { AcceptableTable, Damage } from "../../main/api/contract.ts";
import { api, json } from "../api/client.ts";
import { queryClient } from "../api/queries.ts";
import { chooseFiles } from "../files/disk.ts";
import { type DataColumn, DataTable } from "../ui/DataTable.tsx";
import { confirm } from "../ui/dialogs.tsx";
import { Action, Section } from "../ui/layout.tsx";
import { showMessage } from "../ui/toasts.ts";

export async function checkNow(): Promise<void> {
  const { damage, problem } = await json(api.damage.check.$post());
  await queryClient.invalidateQueries();
  if (damage.length === 0 && !problem) showMessage("Every record and file matches its checksum.");
}

async function mendFromFile(): Promise<void> {
  const [chosen] = await chooseFiles({});
  if (!chosen) return;
  await api.damage.upload.$post(undefined, { init: { body: chosen.file } });
  await queryClient.invalidateQueries();
}

async function accept(table: AcceptableTable, { key, what }: Damage): Promise<void> {
  const message = `${what} differs from what was saved, and Maskbench cannot tell where. Check every value against its history before you rely on it. This is logged.`;
  if (!(await confirm("Accept a damaged record?", message, "Accept"))) return;
  await api.damage.accept.$post({ json: { table, key } });
  await queryClient.invalidateQueries();
}

function remedy(damage: Damage): ReactElement | string {
  const { table } = damage;
  if (table === "sources") return "Read again from the file at next use";
  if (table === "operators") return "Enter the name again in the sidebar";
  if (table === "reports" || table === "run_files" || table === "checksums") return "Needs a backup that holds it";
  return (
    <Action size="compact-xs" run={table === "files" ? mendFromFile : () => accept(table, damage)}>
      {table === "files" ? "Mend from a file…" : "Accept…"}
    </Action>
  );
}

const COLUMNS: DataColumn<Damage>[] = [
  { heading: "What is damaged", show: ({ what }) => what },
  { heading: "Remedy", width: 260, show: remedy },
];

export function DamageSection({ damage, mended }: { damage: Damage[]; mended: string[] }): ReactElement {
  return (
    <>
      {mended.length > 0 && (
        <Alert color="yellow" title="Damage was mended with intact copies from backups. Have this disk checked.">
          {[...new Set(mended)].map((what) => (
            <div key={what}>{what}</div>
          ))}
        </Alert>
      )}
      {damage.length > 0 && (
        <Section
          title="Damaged"
          hint="These differ from what was stored, and no backup here has an intact copy. The other records are sound."
        >
          <DataTable label="Damaged" rows={damage} columns={COLUMNS} />
        </Section>
      )}
    </>
  );
}
