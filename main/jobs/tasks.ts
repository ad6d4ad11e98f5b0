// The work that would freeze the window if the main thread did it. Each task loads only the code that it needs.
import { createHash } from "node:crypto";
import {
  dataLabel,
  type Evidence,
  evaluate,
  type Run,
  type Source,
  type SourceRef,
  type Verdict,
} from "@maskbench/rules";
import type { ReportFormat, ReportInput } from "@maskbench/rules/report";

export const TASKS = {
  async readSource({ ref, bytes }: { ref: SourceRef; bytes: Uint8Array }): Promise<Source> {
    const { readLossFile, readTraceFile } = await import("@maskbench/rules/formats");
    const sha256 = createHash("sha256").update(bytes).digest("hex");
    return ref.kind === "trace"
      ? { kind: "trace", sha256, ...readTraceFile(bytes, ref.file, ref.read) }
      : { kind: "loss", sha256, ...readLossFile(bytes, ref.file, ref.read) };
  },

  async judge({ run, evidence }: { run: Run; evidence: Evidence }): Promise<{ verdict: Verdict; dataLabel?: string }> {
    const { verdict, readings } = evaluate(run, evidence);
    return { verdict, dataLabel: dataLabel(run, readings) };
  },

  async writeReport({
    input,
    format,
  }: {
    input: ReportInput;
    format: ReportFormat;
  }): Promise<{ bytes: Uint8Array; warnings: string[] }> {
    return (await import("@maskbench/rules/report")).writeReport(input, format);
  },

  async writeBenchSheet(input: ReportInput): Promise<{ bytes: Uint8Array; warnings: string[] }> {
    return (await import("@maskbench/rules/report")).writeBenchSheet(input);
  },

  async buildExample(_: null): Promise<{ run: Run; files: Map<string, Uint8Array> }> {
    return (await import("@maskbench/rules/example")).buildExample();
  },

  async zip(entries: Record<string, Uint8Array>): Promise<Uint8Array> {
    return (await import("fflate")).zipSync(entries);
  },
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
