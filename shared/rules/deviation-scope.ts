// How far a deviation reaches: the least that lifts the findings it was written for, and what follows an edit of the run.
import type { Finding } from "../model/finding.ts";
import { trimmed } from "../model/format.ts";
import type { CheckResult, Evaluation } from "../model/result.ts";
import type { Deviation, Run } from "../model/run.ts";
import { groupBy } from "../signal/arrays.ts";
import { isUntested } from "./lookup.ts";
import { CHECKS } from "./requirements.ts";

export type DeviationScope = Omit<Deviation, "reason">;

export interface PlacedFinding {
  result: CheckResult;
  finding: Finding;
}

/** In the order in which a scope that takes in too much is divided: coarsest first. */
const LIMITS = ["transmitter", "bandwidthMHz", "configuration", "check"] as const;
const KEYS = ["code", "kind", "firmware", "fvin", "untested", ...LIMITS] as const;

function bandwidthOf({ configurations }: Run, scope: Partial<DeviationScope>): number | undefined {
  return scope.bandwidthMHz ?? configurations.find(({ id }) => id === scope.configuration)?.bandwidthMHz;
}

/** All that a deviation could name of one finding. */
function addressOf(run: Run, { result, finding }: PlacedFinding): DeviationScope {
  return {
    code: finding.code,
    kind: finding.kind,
    firmware: finding.firmware,
    fvin: finding.fvin,
    check: result.check,
    configuration: result.configuration,
    bandwidthMHz: bandwidthOf(run, result),
    transmitter: result.transmitter ?? finding.transmitter,
    untested: isUntested(result) || undefined,
  };
}

/** The keys on which all agree, less those that none names. */
function sharedBy([first, ...rest]: readonly DeviationScope[]): DeviationScope {
  const kept = KEYS.filter((key) => first?.[key] !== undefined && rest.every((other) => other[key] === first[key]));
  return Object.fromEntries(kept.map((key) => [key, first?.[key]])) as DeviationScope;
}

const takesIn = (scope: DeviationScope, other: DeviationScope): boolean =>
  KEYS.every((key) => scope[key] === undefined || scope[key] === other[key]);

const withoutCovered = (scopes: readonly DeviationScope[]): DeviationScope[] =>
  scopes.filter((scope, index) =>
    scopes.every((other, position) => !takesIn(other, scope) || (takesIn(scope, other) && position >= index)),
  );

/**
 * One scope that names all that the findings have in common. Where that would also lift another open finding, it is
 * divided until it does not, or until nothing is left to tell them apart.
 */
export function narrowestScopes(run: Run, { checks }: Evaluation, chosen: readonly PlacedFinding[]): DeviationScope[] {
  const wanted = chosen.map((placed) => addressOf(run, placed));
  const known = new Set(wanted.map((address) => JSON.stringify(address)));
  const others = checks
    .flatMap((result) => result.findings.map((finding) => addressOf(run, { result, finding })))
    .filter((address) => !known.has(JSON.stringify(address)));
  const cover = (addresses: DeviationScope[]): DeviationScope[] => {
    const scope = sharedBy(addresses);
    const strays = others.filter((other) => takesIn(scope, other));
    if (strays.length === 0) return [scope];
    const divisions = LIMITS.map((key) => [...groupBy(addresses, (address) => address[key]).values()]).filter(
      (parts) => parts.length > 1,
    );
    const clean = divisions
      .filter((parts) => parts.map(sharedBy).every((part) => !strays.some((stray) => takesIn(part, stray))))
      .sort((a, b) => a.length - b.length);
    return (clean[0] ?? divisions[0])?.flatMap(cover) ?? [scope];
  };
  // What was never measured is kept apart, so that its deviation cannot later lift a finding on a measurement.
  const kinds = groupBy(wanted, ({ code, kind, firmware, untested }) => `${code} ${kind} ${firmware} ${untested}`);
  return [...kinds.values()]
    .flatMap(cover)
    .map((scope) => (scope.configuration === undefined ? scope : sharedBy([{ ...scope, bandwidthMHz: undefined }])));
}

/** The limits that the engineer has chosen to drop. */
export interface Widening {
  anyCheck?: boolean;
  anyTransmitter?: boolean;
  measuredToo?: boolean;
  to?: "bandwidth" | "run";
}

export function widenedScopes(run: Run, scopes: readonly DeviationScope[], widening: Widening): DeviationScope[] {
  const widened = scopes.map((scope) =>
    sharedBy([
      {
        ...scope,
        ...(widening.anyCheck && { check: undefined }),
        ...(widening.anyTransmitter && { transmitter: undefined }),
        ...(widening.measuredToo && { untested: undefined }),
        ...(widening.to && {
          configuration: undefined,
          bandwidthMHz: widening.to === "run" ? undefined : bandwidthOf(run, scope),
        }),
      },
    ]),
  );
  return withoutCovered(widened);
}

/** Such as "Emission mask, 20-mid, Tx 2". A limit that is not named is spelled out, since that is what reaches far. */
export function reachText({
  check,
  configuration,
  bandwidthMHz,
  transmitter,
  untested,
  powerOnly,
  firmware,
  fvin,
}: DeviationScope): string {
  const bandwidth = bandwidthMHz === undefined ? undefined : `${trimmed(bandwidthMHz)} MHz`;
  return [
    check ? CHECKS[check].title : "Any check",
    [configuration, bandwidth].filter(Boolean).join(" at ") ||
      (powerOnly ? "the power-only configurations" : "the whole run"),
    transmitter === undefined ? "any transmitter" : `Tx ${transmitter}`,
    ...(untested ? ["only while not tested"] : []),
    ...(firmware ? [`taken on firmware ${firmware}, only while the device declares ${fvin}`] : []),
  ].join(", ");
}

/** The findings that the deviations with these numbers lift. */
export function liftedBy({ checks }: Evaluation, numbers: readonly number[]): PlacedFinding[] {
  return checks.flatMap((result) =>
    result.lifted
      .filter(({ deviation }) => numbers.some((number) => number === deviation))
      .map((finding) => ({ result, finding })),
  );
}

/**
 * The deviations that survive the removal of a configuration or a transmitter. One that named what is gone goes with
 * it: left in place, it would excuse whatever next took that name or number.
 */
export function survivingDeviations(before: Run, after: Run): Deviation[] {
  const hasTarget = ({ configurations }: Run, { configuration, bandwidthMHz, transmitter = 1 }: Deviation): boolean =>
    configurations.some(
      (other) =>
        other.id === (configuration ?? other.id) &&
        other.bandwidthMHz === (bandwidthMHz ?? other.bandwidthMHz) &&
        other.transmitters.length >= transmitter,
    );
  return (after.deviations ?? []).filter((deviation) => {
    const { configuration, bandwidthMHz, transmitter } = deviation;
    if (configuration !== undefined && !after.configurations.some(({ id }) => id === configuration)) return false;
    const namesPlace = (configuration ?? bandwidthMHz ?? transmitter) !== undefined;
    return !namesPlace || hasTarget(after, deviation) || !hasTarget(before, deviation);
  });
}
