// Cheap looks at input that has not been parsed or validated, so that too much is refused before it costs anything.
import { MAX_IN_RUN, MAX_JSON_DEPTH, overLimit } from "./limits.ts";

const [QUOTE, BACKSLASH, COMMA, LIST, LIST_END, OBJECT, OBJECT_END] = new TextEncoder().encode('"\\,[]{}');

/** Counts the values in JSON without building them. An empty list or object counts twice. */
export function countJsonValues(bytes: Uint8Array, subject: string, mostValues: number): number {
  let [depth, values] = [0, 1];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (byte === LIST_END || byte === OBJECT_END) depth--;
    else if (byte === COMMA || byte === LIST || byte === OBJECT) {
      if (byte !== COMMA && ++depth > MAX_JSON_DEPTH) throw overLimit(subject, MAX_JSON_DEPTH, "levels of nesting");
      if (++values > mostValues) throw overLimit(subject, mostValues, "values");
    }
  }
  return values;
}

/** What may not yet be an object has no fields. */
export const fieldOf = (value: unknown, key: string): unknown => (value as Record<string, unknown> | null)?.[key];

function listIn(value: unknown, key: string): unknown[] {
  const list = fieldOf(value, key);
  return Array.isArray(list) ? list : [];
}

type Counted = keyof typeof MAX_IN_RUN;

function countsIn(run: unknown): Record<Counted, number> {
  const configurations = listIn(run, "configurations");
  const transmitters = configurations.flatMap((configuration) => listIn(configuration, "transmitters"));
  const inAll = (key: string): number => transmitters.reduce<number>((sum, each) => sum + listIn(each, key).length, 0);
  return {
    configurations: configurations.length,
    "transmitters in all": transmitters.length,
    traces: inAll("traces"),
    screenshots: inAll("screenshots"),
    "stability rows": listIn(run, "stability").length,
    deviations: listIn(run, "deviations").length,
    "loss paths": listIn(run, "paths").length,
    antennas: listIn(fieldOf(run, "device"), "antennas").length,
  };
}

/** A run that was `stored` before there were limits can still be edited, as long as it grows no further past them. */
export function refuseOversizeRun(run: unknown, subject: string, stored?: () => unknown): void {
  for (const [what, count] of Object.entries(countsIn(run)) as [Counted, number][]) {
    if (count > MAX_IN_RUN[what] && count > countsIn(stored?.())[what])
      throw overLimit(subject, MAX_IN_RUN[what], what);
  }
}
