// What differs between two versions of a document, and how two edits of one version are put together.

/** A value that was added has no `from`; one that was removed has no `to`. */
export interface Change {
  /** Such as ["configurations", "20-mid", "Tx 2", "powerDbm"]. */
  place: string[];
  from?: unknown;
  to?: unknown;
}

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const keysOf = (...all: Fields[]): string[] => [...new Set(all.flatMap(Object.keys))];

/** As JSON: the order of keys, and keys with no value, make no difference. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => sameValue(item, b[index]));
  return isFields(a) && isFields(b) && keysOf(a, b).every((key) => sameValue(a[key], b[key]));
}

/** A list item by the name that an engineer knows it by, which outlasts its position. */
function itemName(list: string | undefined, item: unknown, index: number): string {
  if (!isFields(item)) return `${index + 1}`;
  if (list === "transmitters") return `Tx ${index + 1}`;
  if (list === "stability")
    return `${item.temperatureC} °C, ${item.voltageV === undefined ? `${item.voltagePercent} %` : `${item.voltageV} V`}`;
  return String(item.id ?? item.role ?? item.name ?? item.serial ?? item.code ?? index + 1);
}

function listChanges(from: unknown[], to: unknown[], place: string[]): Change[] {
  const at = (item: unknown, index: number): string[] => [...place, itemName(place.at(-1), item, index)];
  if (from.length === to.length) return from.flatMap((item, index) => changesBetween(item, to[index], at(item, index)));
  const added = new Map(to.entries());
  const removed = from.flatMap((item, index) => {
    const twin = [...added].find(([, other]) => sameValue(item, other));
    if (twin) added.delete(twin[0]);
    return twin ? [] : [{ place: at(item, index), from: item }];
  });
  return [...removed, ...[...added].map(([index, item]) => ({ place: at(item, index), to: item }))];
}

export function changesBetween(from: unknown, to: unknown, place: string[] = []): Change[] {
  if (sameValue(from, to)) return [];
  const both = [from, to].filter((value) => value !== undefined);
  if (both.every(isFields)) {
    const [before = {}, after = {}] = [from, to] as (Fields | undefined)[];
    return keysOf(before, after).flatMap((key) => changesBetween(before[key], after[key], [...place, key]));
  }
  if (both.every(Array.isArray) && both.flat().some(isFields))
    return listChanges((from ?? []) as unknown[], (to ?? []) as unknown[], place);
  return [{ place, from, to }];
}

export interface Merged<Document> {
  document: Document;
  /** Where both changed the same thing: `from` is their value and `to` is mine. */
  conflicts: Change[];
}

/** Takes each side's changes to `base`. Where they collide it takes `winner`'s, and says so. */
export function mergeEdits<Document>(
  base: Document,
  mine: Document,
  theirs: Document,
  winner: "mine" | "theirs",
): Merged<Document> {
  const conflicts: Change[] = [];
  const merge = (old: unknown, own: unknown, other: unknown, place: string[]): unknown => {
    if (sameValue(old, own)) return other;
    if (sameValue(old, other) || sameValue(own, other)) return own;
    if (isFields(own) && isFields(other)) {
      const before = isFields(old) ? old : {};
      const entries = keysOf(own, other).map((key) => [key, merge(before[key], own[key], other[key], [...place, key])]);
      return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
    }
    if (Array.isArray(old) && Array.isArray(own) && Array.isArray(other)) {
      // Items are merged by position only while every position still holds the same thing.
      const names = (list: unknown[]): string[] =>
        list.map((item, index) => itemName(place.at(-1), item, index) + (isFields(item) ? (item.file ?? "") : ""));
      if (sameValue(names(old), names(own)) && sameValue(names(old), names(other))) {
        return old.map((item, index) =>
          merge(item, own[index], other[index], [...place, itemName(place.at(-1), item, index)]),
        );
      }
    }
    conflicts.push({ place, from: other, to: own });
    return winner === "mine" ? own : other;
  };
  return { document: merge(base, mine, theirs, []) as Document, conflicts };
}
