// What belonged with a trace that has just been replaced, and is still in the run.
import { sweptHz } from "../measurement/cells.ts";
import { averages } from "../measurement/detection.ts";
import { spuriousTraces } from "../measurement/traces.ts";
import { baseName } from "../model/evidence.ts";
import type { CorrectedTrace, Evaluation } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import type { TransmitterReading } from "../model/run-readings.ts";
import { namesakes } from "./screenshot-pairs.ts";
import { checkOfReading, groupOfReading, liesAt, readingKey, transmitterReadings } from "./supersede.ts";

/** Of the span, by which the ends of two sweeps may differ. */
const SAME_SPAN_FRACTION = 0.01;

/** A final over a prescan repeats nothing, nor does a sweep through another path. */
function repeats(fresh: CorrectedTrace, old: CorrectedTrace): boolean {
  const [[fromHz, toHz], [oldFromHz, oldToHz]] = [sweptHz(fresh), sweptHz(old)];
  const apartHz = Math.max(Math.abs(fromHz - oldFromHz), Math.abs(toHz - oldToHz));
  return (
    apartHz <= SAME_SPAN_FRACTION * (oldToHz - oldFromHz) &&
    averages(fresh) === averages(old) &&
    fresh.loss.path?.name === old.loss.path?.name
  );
}

export interface LeftBehind {
  /** Of `after`, which are of the same measurement as what was replaced. */
  stale: TransmitterReading[];
  /** Of `after`: sweeps and their screenshots, which are now judged against a new mask trace. */
  dependent: TransmitterReading[];
  /** Of `before`, which are already gone. */
  replaced: TransmitterReading[];
}

/** `evaluation` is that of `after`. */
export function leftBehind(before: Run, after: Run, evaluation: Evaluation): LeftBehind {
  const [was, is] = [transmitterReadings(before), transmitterReadings(after)];
  const [wasKeys, isKeys] = [new Set(was.map(readingKey)), new Set(is.map(readingKey))];
  const replaced = was.filter((reading) => reading.kind !== "screenshot" && !isKeys.has(readingKey(reading)));
  const found: LeftBehind = { stale: [], dependent: [], replaced };
  for (const readings of evaluation.readings) {
    const place = { configuration: readings.configuration.id, transmitter: readings.number };
    const old = is.filter((reading) => liesAt(reading, place) && wasKeys.has(readingKey(reading)));
    const gone = replaced.filter((reading) => liesAt(reading, place)).map(checkOfReading);
    const sweeps = spuriousTraces(readings);
    const isOld = ({ use }: CorrectedTrace): boolean =>
      old.some((reading) => reading.kind === "trace" && reading.value.file === use.file);
    const fresh = sweeps.filter((sweep) => !isOld(sweep));
    const repeated = sweeps
      .filter((sweep) => isOld(sweep) && fresh.some((other) => repeats(other, sweep)))
      .map(({ use }) => use.file);
    const isStale = (reading: TransmitterReading): boolean => {
      if (groupOfReading(reading) !== "spurious")
        return (
          gone.includes(checkOfReading(reading)) || (gone.includes("mask") && groupOfReading(reading) === "carrier")
        );
      if (reading.kind === "trace") return repeated.includes(reading.value.file);
      if (reading.kind !== "screenshot" || (repeated.length === 0 && !gone.includes("spurious"))) return false;
      const { file } = reading.value;
      const own = sweeps.filter(
        (sweep) => isOld(sweep) && namesakes(baseName(file), [{ path: sweep.name }]).length > 0,
      );
      return own.every(({ use }) => repeated.includes(use.file));
    };
    for (const reading of old) {
      if (isStale(reading)) found.stale.push(reading);
      else if (gone.includes("mask") && groupOfReading(reading) === "spurious") found.dependent.push(reading);
    }
  }
  return found;
}
