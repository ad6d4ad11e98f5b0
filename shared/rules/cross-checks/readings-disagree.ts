// A transmitter's typed values and traces must show one radio at one setting.

import { mayAverage } from "../../measurement/detection.ts";
import type { Finding } from "../../model/finding.ts";
import { fixed } from "../../model/format.ts";
import type { CheckName, Reading, TransmitterReadings } from "../../model/result.ts";
import { type Wording, when } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { type CrossCheck, perTransmitter, sourceText, whereText } from "./cross-check.ts";
import { THRESHOLDS } from "./thresholds.ts";

type Other = NonNullable<Reading["others"]>[number];

const QUANTITIES = {
  power: { name: "a power", unit: "dBm", decimals: 2 },
  psd: { name: "a PSD", unit: "dBm/MHz", decimals: 2 },
  obw: { name: "an occupied bandwidth", unit: "MHz", decimals: 3 },
} as const;

function disagreements(
  readings: TransmitterReadings,
  quantity: keyof typeof QUANTITIES,
  differs: (other: Other, judged: number) => boolean,
): Finding[] {
  const { value: judged, source, others = [] } = readings[quantity];
  if (judged === null) return [];
  const { name, unit, decimals } = QUANTITIES[quantity];
  const text = (value: number): string => `${fixed(value, decimals)} ${unit}`;
  const wording = ({ trace, value }: Other): Wording => [
    `${trace.name} gives ${name} of ${text(value)}, against the ${text(judged)} that is judged (${sourceText(source)}).`,
    quantity === "obw"
      ? "Check the radio's bandwidth setting for each, and correct or repeat the one that is wrong."
      : "Check the radio's power setting, the loss and the duty cycle for each, and correct or repeat the one that is wrong.",
  ];
  const cause = `${quantity === "obw" ? "width" : "level"} of ${whereText(readings)}`;
  return others.flatMap((other) =>
    when(differs(other, judged), "readings-disagree", () => wording(other), {
      cause,
      traces: source === "typed" || !source ? [other.trace] : [other.trace, source],
    }),
  );
}

const isMask = ({ trace }: Other): boolean => trace.use.role === "mask";

const readsHigher = ({ trace, value }: Other, judged: number): boolean =>
  mayAverage(trace) && exceeds(judged + THRESHOLDS.traceAboveLevelDb - value);

/** A radio that is turned down has lower skirts. No detector explains a mask trace that reads low. */
const maskIsWeaker = (other: Other, judged: number): boolean =>
  isMask(other) && exceeds(other.value + THRESHOLDS.maskUnderPowerDb - judged);

const maskIsNarrower = (other: Other, judged: number): boolean =>
  isMask(other) && exceeds(other.value - judged * (1 - THRESHOLDS.maskUnderObwFraction));

/** An OBW trace taken at a narrower setting draws the edges in from the band's. */
const maskIsWider = (other: Other, judged: number): boolean =>
  isMask(other) && mayAverage(other.trace) && exceeds(judged - other.value * (1 - THRESHOLDS.maskUnderObwFraction));

function widerThanJudged(readings: TransmitterReadings): Finding[] {
  const { source, others: [first] = [] } = readings.obw;
  return disagreements(readings, "obw", (other, judged) =>
    source === "typed" && other === first
      ? exceeds(judged * (1 + THRESHOLDS.traceOverObwFraction) - other.value)
      : maskIsWider(other, judged),
  );
}

const BY_CHECK: Partial<Record<CheckName, (readings: TransmitterReadings) => Finding[]>> = {
  power: (readings) => [
    ...disagreements(readings, "power", readsHigher),
    ...disagreements(readings, "power", maskIsWeaker),
  ],
  psd: (readings) => disagreements(readings, "psd", readsHigher),
  obw: widerThanJudged,
  band: widerThanJudged,
  mask: (readings) => [
    ...disagreements(readings, "power", maskIsWeaker),
    ...disagreements(readings, "obw", maskIsNarrower),
  ],
};

export const readingsDisagree: CrossCheck = () => (subject) =>
  perTransmitter(subject, (readings) => BY_CHECK[subject.check]?.(readings) ?? []);
