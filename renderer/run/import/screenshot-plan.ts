// The pictures of a bulk import. Each follows the trace of its name, until the user places it.
import {
  addScreenshot,
  baseName,
  type CheckName,
  checkOfRole,
  hashIn,
  namesakes,
  placeText,
  type Run,
  screenshotsOf,
  type TraceRole,
} from "@maskbench/rules";
import type { ChosenFile } from "../../files/disk.ts";
import type { ImportRow } from "./import-plan.ts";

export interface PicturePlace {
  configuration?: string;
  transmitter: number;
  check: CheckName;
}

export interface ReadPicture extends ChosenFile {
  /** Its name in the workbench. */
  stored: string;
  /** What the user chose, over what is proposed. */
  chosen?: { place?: PicturePlace; included?: boolean };
}

export interface PictureRow {
  picture: ReadPicture;
  place: PicturePlace;
  included: boolean;
  remark: string;
}

function placeOf(trace: { configuration?: string; transmitter: number; role: TraceRole }): PicturePlace {
  return { configuration: trace.configuration, transmitter: trace.transmitter, check: checkOfRole(trace.role) };
}

export function placePictures(run: Run, pictures: readonly ReadPicture[], rows: readonly ImportRow[]): PictureRow[] {
  const paths = pictures.map(({ path }) => path);
  const held = run.configurations.flatMap(({ id, transmitters }) =>
    transmitters.flatMap(({ traces = [] }, port) =>
      traces.map(({ file, role }) => ({ path: file, role, configuration: id, transmitter: port + 1 })),
    ),
  );
  const shots = new Map(screenshotsOf(run).map((shot) => [hashIn(shot.file), shot]));

  const propose = ({ path, stored }: ReadPicture): Omit<PictureRow, "picture"> => {
    const twin = shots.get(hashIn(stored));
    if (twin) return { place: twin, included: false, remark: `Already in this run, at ${placeText(twin)}.` };
    const named = namesakes(path, rows, paths);
    const row = named.find(({ included }) => included) ?? named[0];
    if (row?.included) return { place: placeOf(row), included: true, remark: `Goes with ${row.file.name}.` };
    const trace = row ? held.find((use) => hashIn(use.path) === row.sha256) : namesakes(path, held, paths)[0];
    if (trace)
      return { place: placeOf(trace), included: true, remark: `Goes with ${baseName(trace.path)}, in this run.` };
    if (row) return { place: placeOf(row), included: false, remark: `Left out with ${row.file.name}.` };
    return {
      place: { transmitter: 1, check: "mask" },
      included: false,
      remark: "No trace has its name. Choose its place, or it is left out.",
    };
  };
  return pictures.map((picture) => {
    const proposed = propose(picture);
    const { place = proposed.place, included = proposed.included } = picture.chosen ?? {};
    const placed = included && place.configuration !== undefined;
    const overruled = picture.chosen?.place !== undefined || placed !== proposed.included;
    const remark = overruled ? (placed ? "Placed by hand." : "Left out.") : proposed.remark;
    return { picture, place, included: placed, remark };
  });
}

export function addPictures(draft: Run, rows: readonly PictureRow[]): void {
  for (const { picture, place, included } of rows) {
    const { configuration } = place;
    if (included && configuration !== undefined) addScreenshot(draft, { ...place, configuration }, picture.stored);
  }
}
