// The antenna and the power setting in a file's name. A signal shows neither, so only the name can tell.
import type { Antenna, Device } from "../model/device.ts";
import type { Configuration } from "../model/run.ts";
import { powerSettingOf } from "../rules/antenna-gain.ts";
import { words } from "./name-words.ts";

const COMMON_WORDS = /^(\P{L}+|.{1,2}|ant|antenna|dbi|[mg]hz|gain|low|mid|high|power|port|chain)$/u;
const SETTING_WORD = "(?:(?:tx)?(?:pwr|power|pow)|txp|ps|setting|set|level|lvl|index|idx)";
const NOT_A_SETTING = "(?! (?:[mg]hz|m|qam|dbi) )";
/** "pwr19", "19dBm" and "p19"; but "p1" is a port, and in "power 20 low" 20 is the bandwidth. */
const NUMBERED = new RegExp(
  ` (?:${SETTING_WORD} (\\d{1,2}(?:\\.\\d+)?)${NOT_A_SETTING}|(\\d{1,2}(?:\\.\\d+)?) dbm|p (\\d\\d))(?= )`,
  "g",
);

/** What the file's own name says, else its nearest folder that says anything. */
function nearest<Found>(path: string, find: (name: string) => Found[]): Found[] {
  const found = path.split("/").map((part) => find(words(part)));
  return found.findLast((some) => some.length > 0) ?? [];
}

function antennasIn({ antennas = [] }: Device, path: string): Antenna[] {
  return nearest(path, (text) => {
    const scores = antennas.map(({ name, type = "", gainDbi }) => {
      const own = words(`${name} ${type}`).trim().split(" ");
      const whole = words(name).trim().length > 2 ? [name] : [];
      const clues = [...whole, ...new Set(own.filter((word) => !COMMON_WORDS.test(word))), `${gainDbi} dbi`];
      return clues.filter((clue) => text.includes(words(clue))).length;
    });
    return antennas.filter((_, index) => scores[index] === Math.max(1, ...scores));
  });
}

const numberIn = (setting: string): number => Number(/\d+(\.\d+)?/.exec(setting)?.[0]);

export interface AntennaHints {
  /** Higher for a configuration that fits the name better; 0 where the name does not speak for it. */
  score(configuration: Configuration): number;
  /** How the name speaks against it. */
  doubts(configuration: Configuration): string[];
}

export function antennaHints(device: Device, all: readonly Configuration[], path: string): AntennaHints {
  const antennas = antennasIn(device, path);
  const settings = [...new Set(all.flatMap((configuration) => powerSettingOf(device, configuration) ?? []))];
  const isOtherNumber = (number: number): boolean =>
    !settings.some((setting) => numberIn(setting) === number) &&
    (number < 3 || all.some(({ bandwidthMHz }) => bandwidthMHz === number));
  const named = nearest(path, (text) => [
    ...[...text.matchAll(NUMBERED)]
      .map((match) => Number(match[1] ?? match[2] ?? match[3]))
      .filter((number) => !isOtherNumber(number))
      .map(String),
    // A setting in words, such as "high", could be a channel unless it stands beside "power".
    ...settings.filter((setting) => {
      const own = words(setting);
      const beside = new RegExp(` ${SETTING_WORD}${own}|${own}${SETTING_WORD} `);
      return !/\d/.test(own) && (COMMON_WORDS.test(own.trim()) ? beside.test(text) : text.includes(own));
    }),
  ]);
  const isNamed = (setting?: string): boolean =>
    setting !== undefined && named.some((text) => text === setting || Number(text) === numberIn(setting));
  // Antennas with one setting share their measurements.
  const antennaScore = (configuration: Configuration): number => {
    if (antennas.some(({ name }) => name === configuration.antenna)) return 2;
    const setting = powerSettingOf(device, configuration);
    return Number(setting !== undefined && antennas.some(({ powerSetting }) => powerSetting?.trim() === setting));
  };
  return {
    score: (configuration) => 3 * Number(isNamed(powerSettingOf(device, configuration))) + antennaScore(configuration),
    doubts(configuration) {
      const setting = powerSettingOf(device, configuration);
      if (setting === undefined) return [];
      const but = `but ${configuration.id} is at setting ${setting}.`;
      if (named.length > 0 && !isNamed(setting)) return [`Its name gives power setting ${named[0]}, ${but}`];
      const other = antennaScore(configuration) === 0 && antennas.find(({ powerSetting }) => powerSetting?.trim());
      return other ? [`Its name gives ${other.name}, at setting ${other.powerSetting}, ${but}`] : [];
    },
  };
}
