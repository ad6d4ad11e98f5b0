const NEPERS_PER_DB = Math.LN10 / 10;

export function toDb(ratio: number): number {
  return 10 * Math.log10(ratio);
}

export function fromDb(db: number): number {
  return Math.exp(db * NEPERS_PER_DB);
}

/** Levels added as powers. One level comes back exactly. */
export function sumDb(levelsDb: readonly number[]): number {
  const highestDb = Math.max(...levelsDb);
  return highestDb + toDb(levelsDb.reduce((sum, levelDb) => sum + fromDb(levelDb - highestDb), 0));
}
