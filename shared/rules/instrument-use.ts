// What an instrument can have measured, from its kind. A kind that is not recognised can have measured anything.

export type InstrumentUse = "anything" | "typed levels" | "the path" | "radiated readings" | "stability";

/** The first match counts, so that an anechoic chamber is not taken for a temperature chamber. */
const USES: readonly [RegExp, InstrumentUse][] = [
  [/network analy|analyseur de r[ée]seau|\bvna\b/i, "the path"],
  [/analy[sz]|receiver|r[ée]cepteur|\bspectr|reference|standard|test set/i, "anything"],
  [/power (meter|sensor|head)|watt\s?m[eè]t/i, "typed levels"],
  [/anecho|an[ée]cho|shield|antenn|\bhorn\b|turntable|\bmast\b/i, "radiated readings"],
  [/attenu|att[ée]nu|\bpad\b|c[aâ]ble|filt(er|re)|amp(lifi|\b)|coupler|splitter|divider|combiner|switch/i, "the path"],
  [/temp[ée]rature|therm|climat|environment|humidity|\boven\b|chamber|enceinte/i, "stability"],
  [
    /supply|\bpsu\b|(ac|dc) (power )?source|variac|alimentation|multim[eè]t|voltm[eè]t|\bd[mv]m\b|counter/i,
    "stability",
  ],
];

export function instrumentUse(kind = ""): InstrumentUse {
  return USES.find(([words]) => words.test(kind))?.[1] ?? "anything";
}

/** To offer where a kind is typed. */
export const INSTRUMENT_KINDS: readonly string[] = [
  "Spectrum analyzer",
  "EMI receiver",
  "Power meter",
  "Power sensor",
  "Frequency counter",
  "Temperature chamber",
  "Power supply",
  "Multimeter",
  "Network analyzer",
  "Attenuator",
  "Preamplifier",
  "Horn antenna",
  "Anechoic chamber",
];
