// The keys under which analyzers state a setting, in lower case. A space is where words may be parted.
const SPELLINGS = {
  rbwHz: "rbw|res(olution)? (bw|bandwidth)",
  vbwHz: "vbw|vid(eo)? (bw|bandwidth)",
  detector: "(trace )?det(ector|ection)?( (type|mode|selection))?",
  averaging: "av(g|erage|eraging) (type|mode)",
  averageCount: "av(g|erage) (count|number|times)|number of averages|averages",
  traceMode: "trace (mode|type|function)",
  maxHold: "max(imum)? hold",
  minHold: "min(imum)? hold",
  referenceOffsetDb: "(ref(erence)?( level)?|level|ampl(itude)?) offset",
  externalGainDb: "ext(ernal)?( preamp)? gain",
  transducer: "((primary|secondary) )?transducer( factor)?|(amplitude )?corrections?",
  preamplifier: "((rf|int(ernal)?) )?preamp(lifier)?( (state|set))?",
  smoothing: "(trace )?smooth(ing)?( state)?",
  attenuationDb: "((rf|input|mech(anical)?) )?att(en|enuation|enuator)?",
  sweepTimeS: "swt|sweep time",
};
export type SettingName = keyof typeof SPELLINGS;

/** A pattern for the setting's keys as they are written in a line. It captures nothing. */
export function keyPattern(name: SettingName): string {
  return SPELLINGS[name].replaceAll("(", "(?:").replaceAll(" ", String.raw`\.?[ _-]?`);
}

const WHOLE_KEYS = (Object.keys(SPELLINGS) as SettingName[]).map((name) => ({
  name,
  pattern: new RegExp(`^(?:${keyPattern(name)})$`),
}));
const MOST_KEY_LENGTH = 60;
const BRACKETED = /[([](\S{1,4})[)\]]/;

/** The unit that a key carries, as in `RBW (kHz)`. */
export const unitOfKey = (key: string): string | undefined => BRACKETED.exec(key)?.[1];

export function settingNamed(key: string): SettingName | undefined {
  if (key.length > MOST_KEY_LENGTH) return undefined;
  const letters = key
    .replace(BRACKETED, "")
    .toLowerCase()
    .replace(/[^a-z\d]/g, "");
  return WHOLE_KEYS.find(({ pattern }) => pattern.test(letters))?.name;
}

/** "Max Hold" is far more often a trace's mode than a switch, and "RBW" can head a column of a table. */
function isPair(key: string, value: string): boolean {
  const name = settingNamed(key);
  if (name === undefined) return false;
  if (name.endsWith("Hold")) return /^(on|off|true|false)$/i.test(value);
  return /(Hz|Db|S|Count)$/.test(name) ? /^[-+−]?\.?\d/.test(value) : value !== "";
}

/** A line's cells, cut before each further setting on it. A key that is repeated for each trace stays one pair. */
export function pairsIn(cells: string[]): string[][] {
  const starts = cells.flatMap((cell, index) =>
    index === 0 || (cell !== cells[0] && isPair(cell, cells[index + 1] ?? "")) ? index : [],
  );
  return starts.map((start, place) => {
    const pair = cells.slice(start, starts[place + 1]);
    while (pair.at(-1) === "") pair.pop();
    return pair;
  });
}
