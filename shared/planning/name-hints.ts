// What a file's name, with its folders, says about where it belongs.
import type { Configuration, Run } from "../model/run.ts";
import { oncePer } from "../signal/arrays.ts";
import { antennaHints } from "./antenna-hints.ts";
import { words } from "./name-words.ts";

const POSITIONS = ["low|lowest|lo|bottom|lch|lowch", "mid|middle|mch|midch", "high|highest|hi|top|hch|highch"].map(
  // In "low pwr19" the setting is 19, and the channel is the low one.
  (position) => new RegExp(` (${position}) (?!(power|pwr) (?!\\d\\d? (?!mhz |m |qam |dbm ))|gain |pass )`),
);

/** Each file of an import is held against every configuration's name. */
const knownWords = oncePer<readonly Configuration[], Map<string, string>>(() => new Map());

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
  { device, configurations: all }: Run,
  path: string,
): readonly Configuration[] {
  const name = words(path);
  const known = knownWords(all);
  const wordsOf = (text: string): string => {
    if (!known.has(text)) known.set(text, words(text));
    return known.get(text) as string;
  };
  const lengthIfNamed = (text = ""): number => {
    const wanted = wordsOf(text);
    return wanted.trim() !== "" && name.includes(wanted) ? wanted.length : 0;
  };
  const position = ({ bandwidthMHz, centreMHz }: Configuration): number => {
    const centresMHz = all.filter((other) => other.bandwidthMHz === bandwidthMHz).map((other) => other.centreMHz);
    return centreMHz === Math.min(...centresMHz) ? 0 : centreMHz === Math.max(...centresMHz) ? 2 : 1;
  };
  const clues: ((candidate: Configuration) => number | boolean)[] = [
    // A name that is only a number would be found in "tx1" or "Trace 2".
    ({ id }) => !/^ \S{1,2} $/.test(wordsOf(id)) && lengthIfNamed(id),
    ({ bandwidthMHz }) => [`${bandwidthMHz} mhz`, `${bandwidthMHz} m`, `bw ${bandwidthMHz}`].some(lengthIfNamed),
    ({ centreMHz }) => lengthIfNamed(String(centreMHz)),
    (candidate) => POSITIONS[position(candidate)]?.test(name) ?? false,
    ({ mode }) => lengthIfNamed(mode),
    ({ mode = "" }) => wordsOf(mode).trim().split(" ").filter(lengthIfNamed).length,
    antennaHints(device, all, path).score,
  ];
  return clues.reduce(best, candidates);
}

const MODULATION = / (?:([bq]psk)|(16|32|64|128|256|1024|4096) qam|qam (16|32|64|128|256|1024|4096))(?= )/g;
const SET_ASIDE = / (old|bad|wrong|invalid|obsolete|superseded|ignore|do not use|dont use)(?= )/;

const modulationsIn = (text: string): string[] =>
  [...words(text).matchAll(MODULATION)].map(([, psk, before, after]) => psk?.toUpperCase() ?? `${before ?? after}-QAM`);

/** How a name speaks against a configuration, even if no other fits it better. */
export function nameDoubts({ id, mode = "" }: Configuration, path: string): string[] {
  const [named, planned] = [modulationsIn(path), modulationsIn(mode)];
  const otherMode = named.length > 0 && planned.length > 0 && !named.some((one) => planned.includes(one));
  const aside = SET_ASIDE.exec(words(path))?.[1];
  return [
    ...(otherMode ? [`Its name gives ${named[0]}, but ${id} is in ${mode}.`] : []),
    ...(aside ? [`Its name or folder says "${aside}".`] : []),
  ];
}
