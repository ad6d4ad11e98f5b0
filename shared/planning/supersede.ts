// Which readings go together when cells are retested, and what their going leaves owed.
import type { CheckName } from "../model/checks.ts";
import { baseName } from "../model/evidence.ts";
import type { FindingCode } from "../model/finding.ts";
import { trimmed } from "../model/format.ts";
import type { Evaluation, Place } from "../model/result.ts";
import { RETESTED_CHECKS, type Retest } from "../model/retest.ts";
import type { Deviation, Run, StabilityRow } from "../model/run.ts";
import { readingsOfRun, SINGLE_READING_CHECKS, type TransmitterReading } from "../model/run-readings.ts";
import { liftedBy } from "../rules/deviation-scope.ts";
import { readingsAt } from "../rules/lookup.ts";
import { hasReadingFor } from "../rules/retests.ts";
import { plannedCondition } from "./plan.ts";
import { checkOfRole } from "./screenshot-pairs.ts";

/** Without a transmitter, it is that of every port. */
export interface Cell extends Place {
  check: CheckName;
}

/** Power, PSD, OBW and mask are one group: each falls back on another's trace, so none can go alone. */
type ReadingGroup = "carrier" | "papr" | "spurious";
const GROUP_OF_CHECK: Partial<Record<CheckName, ReadingGroup>> = {
  power: "carrier",
  psd: "carrier",
  obw: "carrier",
  band: "carrier",
  mask: "carrier",
  papr: "papr",
  spurious: "spurious",
};

export const transmitterReadings = (run: Run): TransmitterReading[] =>
  readingsOfRun(run).filter((reading) => reading.kind !== "stability");

export function checkOfReading(reading: TransmitterReading): CheckName {
  if (reading.kind === "trace") return checkOfRole(reading.value.role);
  return reading.kind === "screenshot" ? reading.value.check : SINGLE_READING_CHECKS[reading.kind];
}

export const groupOfReading = (reading: TransmitterReading): ReadingGroup | undefined =>
  GROUP_OF_CHECK[checkOfReading(reading)];

export const liesAt = (reading: Place, { configuration, transmitter }: Place): boolean =>
  reading.configuration === configuration && reading.transmitter === (transmitter ?? reading.transmitter);

const TYPED = {
  powerDbm: ["power", "dBm"],
  psdDbm: ["PSD", "dBm"],
  obwMHz: ["OBW", "MHz"],
  paprDb: ["PAPR", "dB"],
  peakExcursionDb: ["peak excursion", "dB"],
} as const;

/** Such as "mask trace" or "typed power". */
export function readingNoun(reading: TransmitterReading): string {
  if (reading.kind === "trace") return `${reading.value.role.replace(/psd|obw/, (role) => role.toUpperCase())} trace`;
  if (reading.kind === "screenshot") return "screenshot";
  if (reading.kind === "iq") return "IQ recording";
  return reading.kind === "ccdf" ? "CCDF" : `typed ${TYPED[reading.kind][0]}`;
}

/** Its file's name, or its value. */
export function readingDetail({ kind, value }: TransmitterReading): string {
  if (typeof value === "number") return `${trimmed(value)} ${TYPED[kind as keyof typeof TYPED][1]}`;
  return "file" in value ? baseName(value.file) : `${trimmed(value.paprDb)} dB`;
}

/** The same for a reading in two versions of a run, whatever settings were given for it in between. */
export function readingKey(reading: TransmitterReading): string {
  const { configuration, transmitter, kind, value } = reading;
  const content = typeof value === "object" && "file" in value ? value.file : value;
  return JSON.stringify([configuration, transmitter, kind, checkOfReading(reading), content]);
}

/**
 * All that a retest of these cells supersedes. A peak excursion trace is read against the PSD and sweeps against the
 * mask's reference, so they go with the carrier, unless the engineer vouches for the sweeps.
 */
export function readingsBehind(run: Run, cells: readonly Cell[], keepSweeps = false): TransmitterReading[] {
  const all = transmitterReadings(run);
  const hasExcursionTrace = (place: Place): boolean =>
    all.some((other) => liesAt(other, place) && other.kind === "trace" && other.value.role === "peak-excursion");
  return all.filter((reading) => {
    const chosen = cells.filter((cell) => liesAt(reading, cell)).map(({ check }) => GROUP_OF_CHECK[check]);
    const group = groupOfReading(reading);
    if (group && chosen.includes(group)) return true;
    if (!chosen.includes("carrier")) return false;
    return group === "spurious" ? !keepSweeps : group === "papr" && hasExcursionTrace(reading);
  });
}

/** These are about the device or the plan, and hold for a new reading as for the old. */
const NOT_OF_EVIDENCE: readonly FindingCode[] = [
  "covered-elsewhere",
  "gain-needs-sp4940",
  "antenna-not-covered",
  "mode-not-tested",
  "method-not-described",
];

export interface TouchedDeviation {
  deviation: Deviation;
  /** It lifts nothing on any other reading. */
  goes: boolean;
}

/** The deviations that lift a finding on a result of these readings. */
export function deviationsOn(
  run: Run,
  evaluation: Evaluation,
  readings: readonly TransmitterReading[],
): TouchedDeviation[] {
  const measurements = readings.filter(({ kind }) => kind !== "screenshot");
  return (run.deviations ?? []).flatMap((deviation, index) => {
    if (NOT_OF_EVIDENCE.includes(deviation.code)) return [];
    const touched = liftedBy(evaluation, [index + 1]).map(({ result, finding }) => {
      const place = { configuration: result.configuration, transmitter: result.transmitter ?? finding.transmitter };
      return measurements.some(
        (reading) => liesAt(reading, place) && groupOfReading(reading) === GROUP_OF_CHECK[result.check],
      );
    });
    return touched.includes(true) ? { deviation, goes: !touched.includes(false) } : [];
  });
}

/** What was measured of the groups that these readings of one transmitter belong to, and where a sweep was over. */
function owedFor(evaluation: Evaluation, place: Place, going: readonly TransmitterReading[]): Retest[] {
  const readings = readingsAt(evaluation, place);
  const groups = going.filter(({ kind }) => kind !== "screenshot").map(groupOfReading);
  const files = going.flatMap((reading) => (reading.kind === "trace" ? reading.value.file : []));
  const over = evaluation.checks
    .flatMap((result) => (liesAt(result, place) && result.sweeps) || [])
    .flatMap(({ trace, worst }) => (worst && worst.marginDb < 0 && files.includes(trace.file) ? worst.atMHz : []));
  return [
    ...RETESTED_CHECKS.map((check) => ({ check })).filter(
      (retest) => groups.includes(GROUP_OF_CHECK[retest.check]) && readings && hasReadingFor(readings, retest),
    ),
    ...over.map((atMHz) => ({ check: "spurious" as const, atMHz })),
  ];
}

/** The run without these readings of it and these deviations, owing what they measured. */
export function superseding(
  run: Run,
  evaluation: Evaluation,
  readings: readonly TransmitterReading[],
  deviations: readonly Deviation[] = [],
): Run {
  const configurations = run.configurations.map((configuration) => {
    if (!readings.some((reading) => reading.configuration === configuration.id)) return configuration;
    const transmitters = configuration.transmitters.map((before, index) => {
      const place = { configuration: configuration.id, transmitter: index + 1 };
      const going = readings.filter((reading) => liesAt(reading, place));
      if (going.length === 0) return before;
      const stays = (item: unknown): boolean => !going.some(({ value }) => value === item);
      const owed = [...(before.retest ?? []), ...owedFor(evaluation, place, going)];
      const after = {
        ...before,
        traces: before.traces?.filter(stays),
        screenshots: before.screenshots?.filter(stays),
        taken: { ...before.taken },
        retest: [...new Map(owed.map((retest) => [`${retest.check} ${retest.atMHz}`, retest])).values()],
      };
      for (const { kind } of going) {
        if (kind === "trace" || kind === "screenshot") continue;
        delete after[kind];
        delete after.taken[kind];
      }
      for (const key of ["traces", "screenshots", "taken", "retest"] as const)
        if (Object.keys(after[key] ?? {}).length === 0) delete after[key];
      return after;
    });
    return { ...configuration, transmitters };
  });
  const kept = run.deviations?.filter((deviation) => !deviations.includes(deviation));
  return { ...run, configurations, ...(kept && { deviations: kept }) };
}

/** The run with these stability rows of it planned again, and owed. */
export function replanning(run: Run, rows: readonly StabilityRow[]): Run {
  if (rows.length === 0) return run;
  const again = ({ nominalMHz, ...row }: StabilityRow): StabilityRow => ({
    ...plannedCondition(row),
    ...(nominalMHz !== undefined && { nominalMHz }),
    retest: true,
  });
  return { ...run, stability: run.stability?.map((row) => (rows.includes(row) ? again(row) : row)) };
}
