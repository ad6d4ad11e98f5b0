// What a file's name, with its folders, says about where it belongs.
import type { Configuration } from "../model/run.ts";

/** Runs of letters and numbers, between spaces: "20MHz_64-QAM" gives " 20 mhz 64 qam ". "4942p5" is 4942.5. */
function words(text: string): string {
  const plain = text.toLowerCase().replace(/(?<=\d{4})[p,](?=\d(?!\d))/g, ".");
  return ` ${(plain.match(/\p{L}+|\d+(?:\.\d+)?/gu) ?? []).join(" ")} `;
}

const PORT = / (?:tx|port|ant|antenna|chain|path|p) (\d{1,2}|[a-h]) /g;

/** The port's number as written, which may count from 0. Letters count from 1. */
export function portInName(path: string): number | undefined {
  const written = [...words(path.replace(/(tx|port|ant|chain)([a-h])(?![a-z])/gi, "$1 $2")).matchAll(PORT)].at(-1)?.[1];
  if (written === undefined) return undefined;
  return /\d/.test(written) ? Number(written) : Number.parseInt(written, 18) - 9;
}

const POSITIONS = [/ (low|lowest|lo|bottom) (?!power|pwr)/, / (mid|middle) /, / (high|highest|hi|top) (?!power|pwr)/];

/** Keeps those with the highest score, or all if none scores. */
function best(
  candidates: readonly Configuration[],
  score: (candidate: Configuration) => number | boolean,
): readonly Configuration[] {
  const scores = candidates.map((candidate) => Number(score(candidate)));
  const highest = Math.max(...scores);
  return highest > 0 ? candidates.filter((_, index) => scores[index] === highest) : candidates;
}

/** The candidates that the name fits best; all of them if it says nothing. */
export function narrowByName(
  candidates: readonly Configuration[],
  all: readonly Configuration[],
  path: string,
): readonly Configuration[] {
  const name = words(path);
  const lengthIfNamed = (text = ""): number =>
    words(text).trim() !== "" && name.includes(words(text)) ? words(text).length : 0;
  const position = ({ bandwidthMHz, centreMHz }: Configuration): number => {
    const centresMHz = all.filter((other) => other.bandwidthMHz === bandwidthMHz).map((other) => other.centreMHz);
    return centreMHz === Math.min(...centresMHz) ? 0 : centreMHz === Math.max(...centresMHz) ? 2 : 1;
  };
  const clues: ((candidate: Configuration) => number | boolean)[] = [
    // A name that is only a number would be found in "tx1" or "Trace 2".
    ({ id }) => !/^ \S{1,2} $/.test(words(id)) && lengthIfNamed(id),
    ({ bandwidthMHz }) => [`${bandwidthMHz} mhz`, `${bandwidthMHz} m`, `bw ${bandwidthMHz}`].some(lengthIfNamed),
    ({ centreMHz }) => lengthIfNamed(String(centreMHz)),
    (candidate) => POSITIONS[position(candidate)]?.test(name) ?? false,
    ({ mode }) => lengthIfNamed(mode),
    ({ mode = "" }) => words(mode).trim().split(" ").filter(lengthIfNamed).length,
  ];
  return clues.reduce(best, candidates);
}
