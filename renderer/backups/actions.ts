import type { Backup } from "../../main/api/contract.ts";
import { api, json } from "../api/client.ts";
import { queryClient } from "../api/queries.ts";
import { chooseFiles } from "../files/disk.ts";
import { confirm } from "../ui/dialogs.tsx";

export function madeOn({ madeAt }: Backup): string {
  return new Date(madeAt).toLocaleString("en-CA", { dateStyle: "long", timeStyle: "short", hourCycle: "h23" });
}

/** Everything that the page holds came from the database that has just gone. */
function startAfresh(): void {
  history.replaceState(null, "", "#/");
  location.reload();
}

/** By a link, so that the file streams to disk and never sits in the page's memory. */
export async function backUpTo(): Promise<void> {
  const { name } = await json(api.backups.$post());
  Object.assign(document.createElement("a"), { href: `/api/backups/${name}`, download: `maskbench-${name}` }).click();
  await queryClient.invalidateQueries({ queryKey: ["backups"] });
}

function confirmRestore(what: string): Promise<boolean> {
  return confirm(
    "Restore this backup?",
    `All records will be replaced by those in ${what}. The present database is kept in the data folder.`,
    "Restore",
  );
}

export async function restoreListed(backup: Backup): Promise<void> {
  if (!(await confirmRestore(`the backup of ${madeOn(backup)}`))) return;
  await api.backups[":name"].restore.$post({ param: { name: backup.name } });
  startAfresh();
}

export async function restoreChosen(): Promise<void> {
  const [chosen] = await chooseFiles({ accept: ".sqlite" });
  if (!chosen || !(await confirmRestore(chosen.file.name))) return;
  await api.backups.restore.$post(undefined, { init: { body: chosen.file } });
  startAfresh();
}

export async function startEmpty(): Promise<void> {
  const message = "Maskbench will open with no records. The backups, and anything set aside, stay in the data folder.";
  if (!(await confirm("Start with no records?", message, "Start empty"))) return;
  await api.backups["start-empty"].$post();
  startAfresh();
}
