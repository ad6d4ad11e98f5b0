// Which trace a picture of the analyzer's screen was saved with.
import type { CheckName } from "../model/checks.ts";
import { baseName } from "../model/evidence.ts";
import type { Screenshot, TraceRole, Transmitter } from "../model/run.ts";

/** A CCDF has no file, so its screenshot is known by this name. */
export const CCDF_CAPTURE = "CCDF capture";

export function checkOfRole(role: TraceRole): CheckName {
  return role === "peak-excursion" ? "papr" : role;
}

const folderOf = (path: string): string => path.slice(0, path.length - baseName(path).length).toLowerCase();
const nameOf = (path: string): string => baseName(path).toLowerCase();
/** In "mask 4942.5" the ".5" is no extension. */
const stemOf = (path: string): string => nameOf(path).replace(/\.(?!\d+$)[a-z\d]{1,5}$/, "");

/**
 * The traces that have a picture's name, as "name.csv" has that of "NAME.PNG" or "name.csv.png". They lie in its folder,
 * unless pictures are kept apart from traces and the name is the only one of its kind.
 */
export function namesakes<Trace extends { path: string }>(
  picture: string,
  traces: readonly Trace[],
  pictures: readonly string[] = [],
): Trace[] {
  const [stem, folder] = [stemOf(picture), folderOf(picture)];
  const named = traces.filter(({ path }) => stemOf(path) === stem || nameOf(path) === stem);
  if (traces.some(({ path }) => folderOf(path) === folder))
    return named.filter(({ path }) => folderOf(path) === folder);
  const rivalled = pictures.some((other) => stemOf(other) === stem && folderOf(other) !== folder);
  return named.length === 1 && !rivalled ? named : [];
}

/** Changes `transmitter`. A screenshot named like a replaced file goes with it, whether or not a new one comes. */
export function replaceScreenshots(
  transmitter: Transmitter,
  check: CheckName,
  replaced: readonly string[],
  added: readonly Omit<Screenshot, "check">[],
): void {
  const stems = new Set(replaced.flatMap((file) => [stemOf(file), nameOf(file)]));
  const kept = (transmitter.screenshots ?? []).filter((shot) => shot.check !== check || !stems.has(stemOf(shot.file)));
  const all = [...kept, ...added.map((shot) => ({ ...shot, check }))];
  if (all.length > 0) transmitter.screenshots = all;
  else delete transmitter.screenshots;
}

/** Changes `transmitter`. Unless it `adds`, the role's earlier traces go, each with its screenshot. */
export function putTraces(
  transmitter: Transmitter,
  role: TraceRole,
  { files, screenshots }: { files: readonly string[]; screenshots: readonly Omit<Screenshot, "check">[] },
  adds = false,
): void {
  const { traces = [] } = transmitter;
  const replaced = traces.filter((use) => !adds && use.role === role);
  transmitter.traces = [...traces.filter((use) => !replaced.includes(use)), ...files.map((file) => ({ role, file }))];
  replaceScreenshots(
    transmitter,
    checkOfRole(role),
    replaced.map(({ file }) => file),
    screenshots,
  );
}
