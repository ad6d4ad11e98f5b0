import { arch, release, type } from "node:os";
import { softwareVersion } from "../paths.ts";

/** In the order they run. The page performs all but the first two. */
export const STEPS = {
  database: "Open a scratch database",
  codecs: "Run the picture WebAssembly in a worker",
  window: "Open the window",
  bytes: "Send bytes to the main process and back",
  validation: "Run the known-answer cases in a worker",
  example: "Load the example",
  plot: "Draw a plot",
  recording: "Analyse IQ with the page's worker and WebAssembly",
  pdf: "Write the PDF and read it with the page's worker",
  docx: "Write the Word report",
  xlsx: "Write the workbook",
  backup: "Back up and restore",
} as const;
export type StepName = keyof typeof STEPS;
export type PageStep = Exclude<StepName, "database" | "codecs">;

export interface StepResult {
  title: string;
  /** Absent until the step has ended. */
  tookMs?: number;
  error?: string;
}

export function allPassed(findings: readonly StepResult[]): boolean {
  return findings.every(({ tookMs, error }) => tookMs !== undefined && error === undefined);
}

function lineOf({ title, tookMs, error }: StepResult): string {
  if (error !== undefined) return `FAILED   ${title}: ${error.replace(/\s+/g, " ")}`;
  return tookMs === undefined ? `not run  ${title}` : `ok       ${title} (${Math.round(tookMs)} ms)`;
}

export function findingsText(findings: readonly StepResult[], started: Date, finished: boolean): string {
  const { node, electron, chrome } = process.versions;
  const runtime = electron ? `Electron ${electron}, Chromium ${chrome}` : "not Electron";
  const verdict = allPassed(findings) ? "PASSED" : "FAILED";
  return [
    `Maskbench ${softwareVersion} self-test: ${finished ? verdict : "DID NOT FINISH"}`,
    `Started: ${started.toISOString()}`,
    `System: ${type()} ${release()} (${arch()}), Node ${node}, ${runtime}`,
    "",
    ...findings.map(lineOf),
    "",
  ].join("\n");
}
