import type { Reading } from "../../model/result.ts";

/** The figures of the readings that are not judged, for holding against the one that is. */
export function otherValues(readings: readonly Reading[]): NonNullable<Reading["others"]> {
  return readings.flatMap(({ source, value }) =>
    source === null || source === "typed" || value === null ? [] : [{ trace: source, value }],
  );
}
