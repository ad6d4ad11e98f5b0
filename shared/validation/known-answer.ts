import { trimmed } from "../model/format.ts";

/** A figure, a judgement in words, or both. */
export interface Answer {
  figure?: number | null;
  words?: string;
}

export interface KnownAnswer {
  clause: string;
  input: string;
  /** How the expected answer follows from the standard or a closed form. */
  working: string;
  /** What the figure is, such as "Limit", and its unit. */
  quantity?: [name: string, unit: string];
  expected: Answer;
  obtain(): Answer;
}

export interface CaseResult {
  clause: string;
  input: string;
  working: string;
  expected: string;
  obtained: string;
  tolerance: string;
  agrees: boolean;
}

/** In the figure's own unit. The answers are closed forms, so only floating point is allowed for. */
const TOLERANCE = 1e-6;
const DECIMALS = 6;

function answerText({ figure, words }: Answer, quantity: KnownAnswer["quantity"]): string {
  const [name, unit] = quantity ?? [];
  const figureText =
    name && (typeof figure === "number" ? `${name} ${trimmed(figure, DECIMALS)} ${unit}` : "No figure");
  return [figureText, words].filter(Boolean).join(". ");
}

function agree(expected: Answer, obtained: Answer): boolean {
  if (expected.words !== undefined && expected.words !== obtained.words) return false;
  if (typeof expected.figure !== "number") return expected.words !== undefined;
  return typeof obtained.figure === "number" && Math.abs(obtained.figure - expected.figure) <= TOLERANCE;
}

/** A case that throws disagrees, and the rest still run. */
export function runCase({ clause, input, working, quantity, expected, obtain }: KnownAnswer): CaseResult {
  const tolerance = quantity ? `±${TOLERANCE.toFixed(DECIMALS)}` : "Exact";
  const stated = { clause, input, working, expected: answerText(expected, quantity), tolerance };
  try {
    const obtained = obtain();
    return { ...stated, obtained: answerText(obtained, quantity), agrees: agree(expected, obtained) };
  } catch (error) {
    return { ...stated, obtained: `Error: ${error instanceof Error ? error.message : error}`, agrees: false };
  }
}
