// Every edit of a run passes through here, so that a reading is stamped however it comes in.
import { type Evidence, findTrace, hashIn, type Run, sameValue } from "@maskbench/rules";
import {
  declaredFirmware,
  isMeasured,
  type RunReading,
  readingsOfRun,
  SINGLE_READINGS,
  type Taken,
  takenSchema,
} from "@maskbench/rules/internal";
import { produce } from "immer";
import { type Path, pathKey, setAt } from "../../editing/paths.ts";

export interface Circumstances {
  operator: string | undefined;
  now: Date;
  evidence: Evidence;
}

/** The time on the lab's clock, as analyzers state it. */
const localTime = (time: Date): string =>
  new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 19);

/** Undefined where the order of day and month is not certain. */
function timeIn(stated = ""): string | undefined {
  const [, day, time, zone] =
    /^(\d{4}-\d\d-\d\d)(?:[T ,]+(\d\d:\d\d(?::\d\d)?)(?:\.\d+)?(Z|[+-]\d\d:\d\d)?(?! ?[AP]M|:))?/i.exec(stated) ?? [];
  const at = time ? `${day}T${time}` : day;
  if (!takenSchema.safeParse({ at }).success) return undefined;
  const zoned = new Date(`${at}${zone}`);
  return zone && !Number.isNaN(zoned.getTime()) ? localTime(zoned) : at;
}

function statedTime(reading: RunReading, evidence: Evidence): string | undefined {
  if (reading.kind === "trace") return timeIn(findTrace(evidence, reading.value).settings.date);
  return reading.kind === "ccdf" && typeof reading.value === "object" && "date" in reading.value
    ? timeIn(reading.value.date)
    : undefined;
}

/** The device's only serial number, or the one that was chosen from several. */
export function sampleOnBench({ device: { serialNumbers = [] }, bench }: Run): string | undefined {
  return serialNumbers.length === 1 ? serialNumbers[0] : serialNumbers.find((serial) => serial === bench?.sample);
}

/** What the device declared at that time, if it has changed since. A bare date on the day of the change is after it. */
function earlierFirmware({ bench }: Run, at: string | undefined): string | undefined {
  return bench?.earlierFirmware?.find(({ until }) => at !== undefined && at < until.slice(0, at.length))?.firmware;
}

function freshStamp(run: Run, reading: RunReading, { operator, now, evidence }: Circumstances): Taken {
  const stated = statedTime(reading, evidence);
  const fields = {
    at: stated ?? localTime(now),
    by: operator,
    sample: sampleOnBench(run),
    firmware: earlierFirmware(run, stated) ?? declaredFirmware(run.device),
  };
  // The editor has already checked the document, so nothing that the schema would refuse may be added to it.
  return Object.fromEntries(
    Object.entries(fields).filter(([key, value]) => value && takenSchema.safeParse({ [key]: value }).success),
  );
}

/** What was measured, without what is said about it: a file's name, role, settings and loss, or a row's condition. */
function contentOf({ kind, value }: RunReading): string {
  if (typeof value === "number") return `${kind} ${value}`;
  if ("temperatureC" in value)
    return [value.driftPpm, value.frequencyMHz, value.lowerEdgeMHz, value.upperEdgeMHz].join();
  if ("date" in value) return `${value.date} ${value.paprDb}`;
  return "analysis" in value && value.analysis ? value.analysis.sha256 : hashIn(value.file);
}

/** Finds the reading that stood in the same place before the edit, through a renaming or the removal of a neighbour. */
function predecessorsIn(
  before: Run,
  run: Run,
  earlier: readonly RunReading[],
): (now: RunReading) => RunReading | undefined {
  const byPath = new Map(earlier.map((reading) => [pathKey(reading.path), reading]));
  const indexOfId = new Map<string | undefined, number>(before.configurations.map(({ id }, index) => [id, index]));
  const sameCount = (list: "configurations" | "stability"): boolean => before[list]?.length === run[list]?.length;
  return (reading) => {
    const [list = "", index = -1, ...rest] = reading.path;
    const was =
      reading.kind === "stability"
        ? before.stability?.findIndex((row) => sameValue(row, reading.value))
        : indexOfId.get(reading.configuration);
    if (was !== undefined && was >= 0) return byPath.get(pathKey([list, was, ...rest]));
    return sameCount(list === "stability" ? list : "configurations")
      ? byPath.get(pathKey([list, index, ...rest]))
      : undefined;
  };
}

function newStamps(run: Run, before: Run, circumstances: Circumstances): [Path, Taken][] {
  const earlier = readingsOfRun(before);
  const predecessorOf = predecessorsIn(before, run, earlier);
  const hasIdentity = ({ kind, value }: RunReading): boolean => kind !== "stability" && typeof value === "object";
  const files = new Map(earlier.filter(hasIdentity).map((reading) => [contentOf(reading), reading]));
  const holders = new Map(earlier.map((reading) => [reading.taken, reading]));
  // An edit shares the configurations that it leaves alone, and no reading of theirs is new.
  const untouched = new Set(before.configurations);
  const configurations = run.configurations.map((one) => (untouched.has(one) ? { ...one, transmitters: [] } : one));
  return readingsOfRun({ ...run, configurations }).flatMap((reading): [Path, Taken][] => {
    const { taken, takenPath } = reading;
    const content = contentOf(reading);
    const holder = taken && holders.get(taken);
    if (holder && contentOf(holder) === content) return [];
    const predecessor = predecessorOf(reading);
    if (predecessor && contentOf(predecessor) === content)
      return !taken && predecessor.taken ? [[takenPath, predecessor.taken]] : [];
    // A stamp that was not left behind by another reading came with this one.
    if (taken && !holder && !sameValue(taken, predecessor?.taken)) return [];
    const twin = files.get(content);
    if (!twin) return [[takenPath, freshStamp(run, reading, circumstances)]];
    // A file that the run already holds is no new reading, wherever it is put.
    return twin.taken || taken ? [[takenPath, { ...twin.taken }]] : [];
  });
}

/** The stamps of readings that are gone. */
function strayStamps({ configurations, stability = [] }: Run): Path[] {
  return [
    ...configurations.flatMap(({ transmitters }, index) =>
      transmitters.flatMap((transmitter, port): Path[] => {
        if (!transmitter.taken) return [];
        const at = ["configurations", index, "transmitters", port, "taken"];
        const gone = SINGLE_READINGS.filter((kind) => transmitter[kind] === undefined);
        if (gone.length === SINGLE_READINGS.length) return [at];
        return gone.filter((kind) => transmitter.taken?.[kind]).map((kind) => [...at, kind]);
      }),
    ),
    ...stability.flatMap((row, index) => (row.taken && !isMeasured(row) ? [["stability", index, "taken"]] : [])),
  ];
}

/** Notes when a firmware that readings were taken on was given up, so that a file from before then is not credited to the next. */
function withFirmwareChange(run: Run, before: Run, now: Date): Run {
  const firmware = declaredFirmware(before.device);
  if (firmware === undefined || firmware === declaredFirmware(run.device)) return run;
  if (readingsOfRun(before).length === 0) return run;
  const earlier = [...(run.bench?.earlierFirmware ?? []), { firmware, until: localTime(now) }];
  return { ...run, bench: { ...run.bench, earlierFirmware: earlier } };
}

/** The run with a stamp on each reading that is new or changed since `before`, and none where a reading is gone. */
export function withStamps(edited: Run, before: Run, circumstances: Circumstances): Run {
  const run = withFirmwareChange(edited, before, circumstances.now);
  if (run.configurations === before.configurations && run.stability === before.stability) return run;
  const [stamps, strays] = [newStamps(run, before, circumstances), strayStamps(run)];
  return produce(run, (draft) => {
    for (const path of strays) setAt<unknown>(draft, path, undefined);
    for (const [path, taken] of stamps) setAt<unknown>(draft, path, taken);
  });
}

/** The readings that an edit stamped with an earlier firmware because of their dates. */
export function backdatedIn(run: Run, before: Run): RunReading[] {
  if (!run.bench?.earlierFirmware || run.configurations === before.configurations) return [];
  const known = new Set(readingsOfRun(before).map(contentOf));
  const fvin = declaredFirmware(run.device);
  return readingsOfRun(run).filter(
    (reading) =>
      reading.kind === "trace" && !known.has(contentOf(reading)) && (reading.taken?.firmware ?? fvin) !== fvin,
  );
}
