// Imports an archive or a run file. The names in a run file are looked up among the files that the user chose, and nowhere else.
import { baseName, mapFiles, sourceKey, sourcesOf } from "@maskbench/rules";
import { readRunFile } from "@maskbench/rules/formats";
import { api, json } from "../api/client.ts";
import { showMessage } from "../api/queries.ts";
import { analyseFiles } from "../run/recording/analyse.tsx";
import { showAfterChange } from "../shell/navigation.ts";
import type { ChosenFile } from "./disk.ts";
import { withUpload } from "./sliced-upload.tsx";
import { SourceCache } from "./sources.ts";
import { readWhole } from "./whole-file.ts";

function resolvePath(fromFile: string, name: string): string {
  const steps = fromFile.split("/").slice(0, -1);
  for (const step of name.split(/[\\/]/)) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return steps.join("/");
}

/** Files chosen one by one have lost their folders, so their names must do, where those leave no doubt. */
function findChosen(chosen: readonly ChosenFile[], runPath: string, name: string, allNames: readonly string[]): File {
  const exact = chosen.find(({ path }) => path === resolvePath(runPath, name));
  const alike = chosen.filter(({ path }) => path === baseName(name));
  const onlyOneSoNamed = allNames.every((other) => other === name || baseName(other) !== baseName(name));
  const found = exact ?? (alike.length === 1 && onlyOneSoNamed ? alike[0] : undefined);
  if (!found)
    throw new Error(
      `${baseName(runPath)} names ${name}, which is not among the chosen files. Choose the folder that holds the run and its files.`,
    );
  return found.file;
}

async function importArchive(file: File): Promise<void> {
  const { page, message } = await withUpload("Importing the archive", file, (upload, job) =>
    json(api.archives.$post({ json: { upload, name: file.name, job } })),
  );
  await showAfterChange(page);
  showMessage(message);
}

/** What an unzipped archive holds beside its run files. */
const ARCHIVE_RECORD = /(^|\/)(manifest|records\/(device|run(-\d+)?))\.json$/;

export async function importRun(chosen: readonly ChosenFile[]): Promise<void> {
  const endingIn = (ending: string): ChosenFile[] => chosen.filter(({ path }) => path.toLowerCase().endsWith(ending));
  if (endingIn(".zip").length === chosen.length) {
    for (const { file } of chosen) await importArchive(file);
    return;
  }
  const unzipped = endingIn("records/device.json").length > 0;
  const [runFile, ...others] = endingIn(".json").filter(({ path }) => !(unzipped && ARCHIVE_RECORD.test(path)));
  if (!runFile)
    throw new Error(
      "None of the chosen files is a run file (.json). Choose an archive (.zip) by itself. To add traces, open a run first.",
    );
  if (others.length > 0)
    throw new Error(
      `There are ${others.length + 1} .json files among those chosen. Choose one run file, with the files that it names.`,
    );

  const run = readRunFile(new Uint8Array(await readWhole(runFile.file)), runFile.file.name);
  const refs = sourcesOf(run);
  const names = refs.map(({ file }) => file);
  const sources = new SourceCache();
  const stored = new Map<string, string>();
  for (const ref of refs) {
    const { file } = await sources.upload(findChosen(chosen, runFile.path, ref.file, names), ref.kind, ref.read);
    stored.set(sourceKey(ref), file);
  }
  for (const transmitter of run.configurations.flatMap(({ transmitters }) => transmitters)) {
    if (!transmitter.iq || transmitter.iq.analysis) continue;
    const { file, ...options } = transmitter.iq;
    const parts = /\.sigmf-(meta|data)$/.test(file)
      ? ["meta", "data"].map((part) => file.replace(/(meta|data)$/, part))
      : [file];
    const recording = await analyseFiles(
      parts.map((name) => findChosen(chosen, runFile.path, name, names)),
      options,
    );
    if (!recording) return;
    transmitter.iq = recording;
  }
  const named = {
    name: runFile.file.name.replace(/\.json$/i, ""),
    ...mapFiles(run, (ref) => stored.get(sourceKey(ref)) ?? ref.file),
  };
  const { id } = await json(api.runs.$post({ json: { run: named } }));
  await showAfterChange(`/runs/${id}`);
  if (unzipped) showMessage("Imported as a new run. Its history and issued reports come only with the .zip itself.");
}
