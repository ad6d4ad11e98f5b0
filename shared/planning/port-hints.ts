// Which port each file's name gives. One name seldom settles it: "ch1" is the first chain, the second, or a channel.
import { groupBy } from "../signal/arrays.ts";
import { words } from "./name-words.ts";

/** The surest first. */
const PORT_WORDS = ["tx", "port", "chain", "chn", "rf", "ch", "ant", "antenna", "path", "c", "p"];
/** These mean other things too, and count only where the whole batch agrees. */
const LOOSE = ["chn", "rf", "ch", "c", "p"];
/** Chip makers count these from 0, and people from 1. */
const EITHER_ORIGIN = ["chain", "chn", "ch", "c"];
const MENTION = new RegExp(` (${PORT_WORDS.join("|")}) (\\d{1,2}|[a-h])(?= )(?! (?:[mg]hz|db[im]?|ft|qam|deg) )`, "g");

export interface NamedFile {
  path: string;
  /** Equal for files whose signals are on one channel. Undefined for a sweep. */
  channel?: string;
}

export interface PortHint {
  /** From 1. */
  port: number;
  doubt?: string;
}

interface Mention {
  file: NamedFile;
  word: string;
  written: string;
  /** Letters count from 1. */
  number: number;
}

function mentionsIn(file: NamedFile): Mention[] {
  const spaced = file.path
    .replace(/(?<=[a-z])(?=Tx|TX|Ch|CH|Ant|Port)/g, " ")
    .replace(/(?<![a-z])(tx|port|ant|chain|ch)([a-h])(?![a-z])/gi, "$1 $2");
  return [...words(spaced).matchAll(MENTION)].map(([, word = "", written = ""]) => ({
    file,
    word,
    written,
    number: /\d/.test(written) ? Number(written) : Number.parseInt(written, 18) - 9,
  }));
}

const numbersOf = (mentions: readonly Mention[]): Set<number> => new Set(mentions.map(({ number }) => number));

/** Ports share a channel; channel numbers never do. */
function followsChannel(mentions: readonly Mention[]): boolean {
  const tuned = mentions.filter(({ file }) => file.channel !== undefined);
  const channels = [...groupBy(tuned, ({ file }) => file.channel).values()];
  return numbersOf(tuned).size > 1 && channels.every((alike) => numbersOf(alike).size === 1);
}

function namesPorts(word: string, mentions: readonly Mention[], ports: number): boolean {
  if (!LOOSE.includes(word)) return true;
  const numbers = numbersOf(mentions);
  return Math.max(...numbers) <= (numbers.has(0) ? ports - 1 : ports) && !followsChannel(mentions);
}

/** In the order of `files`. The names in `earlier`, which the run already holds, help to show how the lab counts. */
export function portsInNames(
  files: readonly NamedFile[],
  ports: number,
  earlier: readonly NamedFile[] = [],
): (PortHint | undefined)[] {
  const byWord = groupBy([...files, ...earlier].flatMap(mentionsIn), ({ word }) => word);
  const counts = new Map(
    [...byWord].filter(([word, all]) => namesPorts(word, all, ports)).map(([word, all]) => [word, numbersOf(all)]),
  );
  const anyFromZero = [...counts.values()].some((numbers) => numbers.has(0));
  const hintOf = ({ word, written, number }: Mention): PortHint => {
    const numbers = counts.get(word) ?? new Set();
    if (!/\d/.test(written)) return { port: number };
    if (numbers.has(0)) return { port: number + 1 };
    if (numbers.has(ports) || !(anyFromZero || EITHER_ORIGIN.includes(word))) return { port: number };
    const doubt = `The port is a guess: "${word}${written}" may count from 0 or from 1.`;
    return { port: anyFromZero ? number + 1 : number, doubt };
  };
  return files.map((file) => {
    // The file's own name comes before its folders.
    const mentions = mentionsIn(file).reverse();
    const hints = PORT_WORDS.flatMap((word) =>
      counts.has(word) ? (mentions.find((mention) => mention.word === word) ?? []) : [],
    ).map(hintOf);
    const possible = hints.filter(({ port }) => port <= ports);
    return possible.find(({ doubt }) => !doubt) ?? possible[0] ?? hints[0];
  });
}
