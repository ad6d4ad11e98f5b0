import type { Backup, Stake } from "../../main/api/contract.ts";
import { api, json } from "../api/client.ts";
import { queryClient } from "../api/queries.ts";
import { chooseFiles } from "../files/disk.ts";
import { withUpload } from "../files/sliced-upload.tsx";
import { confirmStake } from "./RestoreDialog.tsx";

export function madeOn({ madeAt }: Pick<Backup, "madeAt">): string {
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

function confirmRestore(what: string, stake: Stake): Promise<boolean> {
  const message = `All records will be replaced by those in ${what}. The present database is kept in the data folder.`;
  return confirmStake("Restore this backup?", { message, action: "Restore", stake });
}

export async function restoreListed(backup: Backup): Promise<void> {
  const [route, param] = [api.backups[":name"], { name: backup.name }];
  if (!(await confirmRestore(`the backup of ${madeOn(backup)}`, await json(route.stake.$get({ param }))))) return;
  await route.restore.$post({ param });
  startAfresh();
}

export async function restoreChosen(): Promise<void> {
  const [chosen] = await chooseFiles({ accept: ".sqlite" });
  if (!chosen) return;
  const { name } = chosen.file;
  const route = api.backups.uploads[":id"];
  const { param, stake } = await withUpload("Reading the backup", chosen.file, async (id) => ({
    param: { id },
    stake: await json(route.stake.$get({ param: { id } })),
  }));
  if (!(await confirmRestore(name, stake))) {
    await api.uploads[":id"].$delete({ param });
    return;
  }
  await route.restore.$post({ param, json: { name } });
  startAfresh();
}

export async function startEmpty(): Promise<void> {
  const message = "Maskbench will open with no records. The backups, and anything set aside, stay in the data folder.";
  const route = api.backups["start-empty"];
  const stake = await json(route.stake.$get());
  if (!(await confirmStake("Start with no records?", { message, action: "Start empty", stake }))) return;
  await route.$post();
  startAfresh();
}
