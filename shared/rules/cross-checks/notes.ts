// What is worth a second look, but changes no status.
import { hidesTraceMode } from "../../measurement/detection.ts";
import { fixed } from "../../model/format.ts";
import { leastBy } from "../../signal/arrays.ts";
import { exceeds } from "../judge.ts";
import { tracesRead } from "../readings/sources.ts";
import { nameSome } from "../wording.ts";
import type { Subject } from "./cross-check.ts";
import { THRESHOLDS } from "./thresholds.ts";

function hiddenModeNotes({ check, transmitters }: Subject): string[] {
  if (check === "obw" || check === "band") return [];
  const names = transmitters
    .flatMap((readings) => tracesRead(check, readings))
    .filter(({ settings }) => hidesTraceMode(settings))
    .map(({ name }) => name);
  return names.length > 0 ? [`The trace mode of ${nameSome(names)} is not stated, and is taken not to be a hold.`] : [];
}

function unevenPortNotes({ check, transmitters }: Subject): string[] {
  if (check !== "power") return [];
  const ports = transmitters.flatMap(({ number, power }) => (power.value === null ? [] : { number, dbm: power.value }));
  const [weakest, strongest] = [leastBy(ports, ({ dbm }) => dbm), leastBy(ports, ({ dbm }) => -dbm)];
  if (!weakest || !strongest || !exceeds(weakest.dbm + THRESHOLDS.portsDifferDb - strongest.dbm)) return [];
  return [
    `Tx ${weakest.number} gives ${fixed(strongest.dbm - weakest.dbm)} dB less than Tx ${strongest.number}. If the ports should be alike, check its connection and its path loss.`,
  ];
}

export function notesOn(subject: Subject): string[] {
  return [...hiddenModeNotes(subject), ...unevenPortNotes(subject)];
}
