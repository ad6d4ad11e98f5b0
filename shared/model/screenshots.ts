import type { CheckName } from "./checks.ts";
import { InputError } from "./input-error.ts";
import type { Run, Screenshot } from "./run.ts";

/** Transmitters count from 1. */
export interface ScreenshotPlace {
  configuration: string;
  transmitter: number;
  check: CheckName;
}

/** `index` is its position in its transmitter's list. */
export type PlacedScreenshot = Screenshot & ScreenshotPlace & { index: number };

export function screenshotsOf({ configurations }: Run): PlacedScreenshot[] {
  return configurations.flatMap(({ id, transmitters }) =>
    transmitters.flatMap(({ screenshots = [] }, port) =>
      screenshots.map((shot, index) => ({ ...shot, configuration: id, transmitter: port + 1, index })),
    ),
  );
}

/** Changes `draft`, unless that result already has the file. */
export function addScreenshot(draft: Run, place: ScreenshotPlace, file: string, caption?: string): void {
  const { configuration, transmitter, check } = place;
  const owner = draft.configurations.find(({ id }) => id === configuration)?.transmitters[transmitter - 1];
  if (!owner) throw new InputError(`The run has no Tx ${transmitter} in ${configuration}.`);
  const held = owner.screenshots ?? [];
  if (!held.some((shot) => shot.file === file && shot.check === check))
    owner.screenshots = [...held, { file, check, ...(caption && { caption }) }];
}
