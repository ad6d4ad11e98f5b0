import { FREQUENCY_UNITS, LEVEL_UNITS } from "../model/trace.ts";
import { AmbiguousFileError, quoted, Refusal } from "./errors.ts";
import { type Position, previewFrom, type TextFile } from "./text/lines.ts";

const HZ_PER_UNIT = new Map(FREQUENCY_UNITS.map((unit, index) => [unit.toLowerCase(), 1000 ** index]));

/** 1 V across 50 Ω is 20 mW. */
const DBM_OF_ONE_VOLT = 10 * Math.log10(20);

/** dBm is `offsetDb` plus the value, or plus `perDecade` times the logarithm of a linear value. */
interface LevelScale {
  offsetDb: number;
  perDecade?: 10 | 20;
}

const LEVEL_SCALES = new Map<string, LevelScale>([
  ["dbm", { offsetDb: 0 }],
  ["dbmw", { offsetDb: 0 }],
  ["dbw", { offsetDb: 30 }],
  ["dbpw", { offsetDb: -90 }],
  ["dbv", { offsetDb: DBM_OF_ONE_VOLT }],
  ["dbmv", { offsetDb: DBM_OF_ONE_VOLT - 60 }],
  ["dbuv", { offsetDb: DBM_OF_ONE_VOLT - 120 }],
  ["w", { offsetDb: 30, perDecade: 10 }],
  ["mw", { offsetDb: 0, perDecade: 10 }],
  ["uw", { offsetDb: -30, perDecade: 10 }],
  ["nw", { offsetDb: -60, perDecade: 10 }],
  ["pw", { offsetDb: -90, perDecade: 10 }],
  ["v", { offsetDb: DBM_OF_ONE_VOLT, perDecade: 20 }],
  ["mv", { offsetDb: DBM_OF_ONE_VOLT - 60, perDecade: 20 }],
  ["uv", { offsetDb: DBM_OF_ONE_VOLT - 120, perDecade: 20 }],
]);

/** One spelling of each unit: `dB(µV)`, `dBμV` and `DBUV` are all `dbuv`. */
export function unitKey(unit: string): string {
  return unit
    .toLowerCase()
    .replace(/â?[µμ\ufffd]/g, "u")
    .replace(/[\s()[\]]/g, "")
    .replace(/^(m?)(w)atts?$|^(m?)(v)olts?$/, "$1$2$3$4");
}

export function hzPer(unit: string): number | undefined {
  return HZ_PER_UNIT.get(unitKey(unit));
}

export function isUnit(text: string): boolean {
  if (text.length > 16) return false;
  const key = unitKey(text);
  const numerator = key.replace(/\/.*/, "");
  return HZ_PER_UNIT.has(key) || LEVEL_SCALES.has(numerator) || /^db[a-z]{0,3}$/.test(numerator);
}

const HEADING_LEVEL_UNIT = [
  /(?:(?<![a-zA-Z])[dD][bB]|(?<=[a-z])[dD]B|(?<=[a-z])Db)(?: ?\([a-zµμ]?[VWAm](?:\/\w+)?\)| [uµμm][VW]|[a-zA-ZÂµμ\ufffd]*)(?: ?(?:\/|\(?per[ _]|_per_|\((?=1 ?Hz)) ?[\d. ]*(?:[kKM]?[hH][zZ]|m(?![a-z]))|_[kKM]?[hH][zZ]|(?<=[vV])_m(?![a-z]))?/,
  /(?<=[([_/ ]|^)(?:[munpµμ]?[WV]|[Ww]atts?|[Vv]olts?)(?:\/\w+)?(?=[)\]]|$)/,
  /(?<=_)m?w$|(?<=[([])(?:%|[mµμu]?A|deg|°|lin(?:ear)?)(?=[)\]])/,
];

/** The unit that a heading names for a level or a loss, as written. */
export function levelUnitIn(heading: string): string | undefined {
  const unit = HEADING_LEVEL_UNIT.map((pattern) => pattern.exec(heading)?.[0]).find(Boolean);
  return unit?.replace(/\([^)]*$/, "$&)");
}

export function frequencyUnitIn(heading: string): string | undefined {
  return /(?:(?<![a-zA-Z])[kmgtKMGT]?|(?<=[a-z])[KMG]|(?<=[qy])k|(?<=[qy])(?=H))[hH][zZ](?![a-z])/.exec(heading)?.[0];
}

const UNIT_OPTIONS = {
  frequencyUnit: { units: FREQUENCY_UNITS, noun: "frequencies" },
  levelUnit: { units: LEVEL_UNITS, noun: "levels" },
} as const;
type UnitOption = keyof typeof UNIT_OPTIONS;

/** The unit that the file states, else the user's. An option never overrules the file. */
export function settledUnit(file: TextFile, option: UnitOption, stated?: string, line?: number): string | undefined {
  const given = file.options[option];
  if (stated && given && unitKey(stated) !== unitKey(given)) {
    throw new Refusal(file.name, `the file gives its ${UNIT_OPTIONS[option].noun} in ${stated}, not ${given}`, line);
  }
  return stated || given;
}

export function askUnit(file: TextFile, option: UnitOption, at: Position): never {
  const { units, noun } = UNIT_OPTIONS[option];
  const question = {
    option,
    prompt: `Which unit are the ${noun} in?`,
    choices: units.map((value) => ({ value, label: value.replace("u", "µ") })),
    preview: previewFrom(file, at),
  };
  throw new AmbiguousFileError(file.name, `the unit of the ${noun} is not stated`, question, at.number);
}

export function frequencyScale(file: TextFile, unit: string, line?: number): number {
  const scale = hzPer(unit);
  if (scale) return scale;
  const cause = /^[mun]?s$/.test(unitKey(unit))
    ? "this is a zero-span trace against time, not a spectrum"
    : `the x axis is in ${quoted(unit)}, so this is not a spectrum`;
  throw new Refusal(file.name, cause, line);
}

function whyNotALevel(key: string): string {
  if (/hz$/.test(key)) return "a density, not the level in the RBW";
  if (/\/m|^db(pt|g)$/.test(key)) return "a field strength, not a conducted level";
  return /^(db(c|r|fs)?|%)$/.test(key) ? "a relative unit, not an absolute level" : "not a unit of conducted power";
}

export const isFieldStrength = (unit: string): boolean => /^dbuv(\/|_?per_?|_)m$/.test(unitKey(unit));

export function levelScale(file: TextFile, unit: string, line?: number): LevelScale {
  const scale = LEVEL_SCALES.get(file.takesFieldStrength && isFieldStrength(unit) ? "dbuv" : unitKey(unit));
  if (scale) return scale;
  throw new Refusal(file.name, `the levels are in ${quoted(unit)}, which is ${whyNotALevel(unitKey(unit))}`, line);
}

export const isVoltage = (unit: string): boolean => /v$/.test(unitKey(unit)) || isFieldStrength(unit);

/** In place. Rounded to a millihertz, so that 4925.1 MHz is the same number as 4925100000 Hz. */
export function toHz(values: Float64Array, hzPerUnit: number): Float64Array {
  if (hzPerUnit === 1) return values;
  for (let i = 0; i < values.length; i++) values[i] = Math.round((values[i] as number) * hzPerUnit * 1000) / 1000;
  return values;
}

/** In place, at 50 Ω. */
export function toDbm(values: Float64Array, { offsetDb, perDecade }: LevelScale): Float64Array {
  if (offsetDb === 0 && !perDecade) return values;
  for (let i = 0; i < values.length; i++) {
    const value = values[i] as number;
    values[i] = offsetDb + (perDecade ? perDecade * Math.log10(value) : value);
  }
  return values;
}
