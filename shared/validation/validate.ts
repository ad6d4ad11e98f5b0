import { RULES_REVISION } from "../rules/standard.ts";
import { CASE_NOTES } from "./bench.ts";
import { AGREEMENT_CASES } from "./cases/agreement.ts";
import { ALLOWANCE_CASES } from "./cases/allowances.ts";
import { DECLARATION_CASES } from "./cases/declarations.ts";
import { EVIDENCE_CASES } from "./cases/evidence.ts";
import { MASK_CASES } from "./cases/mask.ts";
import { METHOD_CASES } from "./cases/methods.ts";
import { POWER_CASES } from "./cases/power.ts";
import { READING_CASES } from "./cases/readings.ts";
import { SEARCH_CASES } from "./cases/search.ts";
import { SIGNAL_CASES } from "./cases/signal.ts";
import { type CaseResult, type KnownAnswer, runCase } from "./known-answer.ts";

export const GROUPS: readonly { title: string; cases: readonly KnownAnswer[] }[] = [
  { title: "Power, PSD and antenna gain", cases: POWER_CASES },
  { title: "Modulation, band, bandwidth and PAPR", cases: SIGNAL_CASES },
  { title: "Readings and files", cases: READING_CASES },
  { title: "Unwanted emissions", cases: MASK_CASES },
  { title: "Method, missing evidence and the verdict", cases: EVIDENCE_CASES },
  { title: "More ways to measure", cases: METHOD_CASES },
  { title: "Readings that must fit together", cases: AGREEMENT_CASES },
  { title: "Declarations, recordings and deviations", cases: DECLARATION_CASES },
  { title: "Prescan and final", cases: SEARCH_CASES },
  { title: "What a measurement could hide", cases: ALLOWANCE_CASES },
];

/** What was validated, where and when. */
export interface Installation {
  softwareVersion: string;
  computer: string;
  system: string;
  /** The local day, as ISO 8601. */
  date: string;
}

export interface Validation extends Installation {
  rulesRevision: number;
  passed: boolean;
  summary: string;
  /** What holds for every case. */
  notes: readonly string[];
  groups: { title: string; cases: (CaseResult & { number: number })[] }[];
}

/** Runs every known-answer case through the readers and the rules. */
export function validate(installation: Installation): Validation {
  let count = 0;
  const groups = GROUPS.map(({ title, cases }) => ({
    title,
    cases: cases.map((known) => ({ number: ++count, ...runCase(known) })),
  }));
  const wrong = groups.flatMap(({ cases }) => cases.filter(({ agrees }) => !agrees).map(({ number }) => number));
  const passed = wrong.length === 0;
  const summary = passed
    ? `All ${count} cases gave the expected answer.`
    : `${wrong.length} of ${count} cases did not give the expected answer: ${wrong.join(", ")}. Do not rely on this installation's results.`;
  return { ...installation, rulesRevision: RULES_REVISION, passed, summary, notes: CASE_NOTES, groups };
}
