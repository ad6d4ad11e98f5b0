// Paths that the lab keeps, and the copies that runs take of them.
import type { LossPart, LossPath } from "../model/loss.ts";
import { portCount, type Run } from "../model/run.ts";
import { freeName } from "./short-names.ts";

/** The run's own copy. It keeps those of its ports that the run has, and takes none from another path. */
export function pathForRun(saved: LossPath, run: Run): LossPath {
  const { paths = [] } = run;
  const rivals = paths.filter(({ fromMHz, toMHz }) => fromMHz === saved.fromMHz && toMHz === saved.toMHz);
  return {
    ...(JSON.parse(JSON.stringify(saved)) as LossPath),
    name: freeName(saved.name, new Set(paths.map(({ name }) => name))),
    transmitters: (saved.transmitters ?? []).filter(
      (port) => port <= portCount(run) && !rivals.some(({ transmitters }) => transmitters?.includes(port)),
    ),
  };
}

/**
 * The library's latest calibration of a part, if it is later than the copy's and not after `lastDay`.
 * A part is known by its serial number or, where either has none, by its name.
 */
export function laterCalibration(copy: LossPart, library: readonly LossPart[], lastDay?: string): LossPart | undefined {
  let latest = copy;
  for (const part of library) {
    const same = copy.serial && part.serial ? copy.serial === part.serial : copy.name === part.name;
    const { calibratedOn = "" } = part;
    if (same && calibratedOn > (latest.calibratedOn ?? "") && calibratedOn <= (lastDay ?? calibratedOn)) latest = part;
  }
  return latest === copy ? undefined : latest;
}
