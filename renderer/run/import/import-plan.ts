// The table of a bulk import: what each file is, where it would go, and what speaks against that.
import {
  dutyCorrectionDb,
  dutyCycleOf,
  fieldStrengthRefusal,
  hashIn,
  type LossPath,
  looksCopied,
  type Proposal,
  pathOfTrace,
  practiceOf,
  proposePlaces,
  type Run,
  type SourceRef,
  sourcesOf,
  type Trace,
  type TraceUse,
  type Transmitter,
} from "@maskbench/rules";
import type { ReadQuestion } from "@maskbench/rules/formats";
import type { ChosenFile } from "../../files/disk.ts";
import { gatedBy } from "../inputs/gating.ts";
import { type Answers, answered, type StatedTrace } from "../inputs/lacking-settings.ts";

export interface ReadFile extends ChosenFile {
  ref: SourceRef;
  sha256: string;
  traces: readonly Trace[];
}

export interface RefusedFile extends ChosenFile {
  refusal: string;
  question?: ReadQuestion;
  read?: SourceRef["read"];
}

export interface ImportRow extends ReadFile, Proposal {
  /** Which of the file's traces, from 1. */
  trace: number;
  included: boolean;
  /** Its configuration, port or trace is a guess that the user has not yet settled. */
  guessed: boolean;
  /** A path chosen in place of the one that its frequencies give. */
  lossPath?: string;
  /** Set when the same bytes are already in the run, or in another file of this import. */
  sameAs?: string;
}

export function proposeRows(run: Run, files: readonly ReadFile[]): ImportRow[] {
  const seen = new Map(sourcesOf(run).map(({ file }) => [hashIn(file), "Already in this run."]));
  const repeats = new Map<ReadFile, string | undefined>();
  // Of files that are the same, the one not named as a copy is kept.
  for (const file of files.toSorted((a, b) => Number(looksCopied(a.path)) - Number(looksCopied(b.path)))) {
    repeats.set(file, seen.get(file.sha256));
    if (!seen.has(file.sha256)) seen.set(file.sha256, `The same file as ${file.file.name}.`);
  }
  const marked = files.map((file) => ({ ...file, sameAs: repeats.get(file) }));
  const propose = (group: typeof marked): Proposal[] =>
    proposePlaces(
      run,
      group.map(({ path, traces }) => ({ path, trace: traces[0] as Trace })),
    );
  const fresh = propose(marked.filter(({ sameAs }) => !sameAs));
  const repeated = propose(marked.filter(({ sameAs }) => sameAs));
  return marked.map((file) => {
    const proposal = (file.sameAs ? repeated : fresh).shift() as Proposal;
    const doubts =
      file.traces.length > 1
        ? [...proposal.doubts, `It holds ${file.traces.length} traces: check that the right one is chosen.`]
        : proposal.doubts;
    const guessed = proposal.doubts.length > 0 || hasTwin(file.traces);
    const row = { ...file, ...proposal, doubts, guessed, trace: 1, included: false };
    return { ...row, included: isSure(row, run) };
  });
}

/** The rules object to a trace with the wrong settings, but cannot tell apart two that were taken alike. */
function hasTwin([first, ...others]: readonly Trace[]): boolean {
  return others.some(
    ({ settings }) =>
      settings.detector === first?.settings.detector && settings.traceMode === first?.settings.traceMode,
  );
}

/** One place fits, nothing speaks against it, and nothing is repeated or replaced. Only such a row is ticked unasked. */
export function isSure(row: ImportRow, run: Run): boolean {
  return row.configuration !== undefined && !row.guessed && !row.sameAs && !replaced(run, row) && !refusalOf(row, run);
}

export const traceOf = ({ traces, trace }: ImportRow): Trace => traces[trace - 1] as Trace;

export function transmitterOf({ configuration, transmitter }: ImportRow, run: Run): Transmitter | undefined {
  return run.configurations.find(({ id }) => id === configuration)?.transmitters[transmitter - 1];
}

export function replaced(run: Run, row: ImportRow): TraceUse | undefined {
  return row.role === "spurious" ? undefined : transmitterOf(row, run)?.traces?.find(({ role }) => role === row.role);
}

export function pathOf(row: ImportRow, run: Run): LossPath | undefined {
  const choices = [{ lossPath: row.lossPath }, transmitterOf(row, run) ?? {}];
  return pathOfTrace(run, traceOf(row), row.transmitter, choices, row.role);
}

/** Why it cannot be imported where it stands. */
export function refusalOf(row: ImportRow, run: Run): string | undefined {
  return fieldStrengthRefusal(traceOf(row), pathOf(row, run));
}

export function statedBy(row: ImportRow, run: Run): StatedTrace {
  const configuration = run.configurations.find(({ id }) => id === row.configuration);
  const dutyCycle = configuration && dutyCycleOf(run.device, configuration, transmitterOf(row, run));
  return { role: row.role, settings: traceOf(row).settings, bursts: dutyCorrectionDb(dutyCycle, practiceOf(run)) > 0 };
}

/** Another ticked row that wants the same place. */
export function rivalOf(row: ImportRow, rows: readonly ImportRow[]): ImportRow | undefined {
  if (!row.included || row.role === "spurious") return undefined;
  return rows.find(
    (other) =>
      other !== row &&
      other.included &&
      other.configuration === row.configuration &&
      other.transmitter === row.transmitter &&
      other.role === row.role,
  );
}

/** Returns what each ticked row became. */
export function addRows(draft: Run, rows: readonly ImportRow[], answers: Answers): Map<ImportRow, TraceUse> {
  const uses = new Map<ImportRow, TraceUse>();
  for (const row of rows.filter(({ included }) => included)) {
    const transmitter = transmitterOf(row, draft);
    if (!transmitter) throw new Error(`${row.file.name} has no place in the run. Choose its configuration and port.`);
    const stated = statedBy(row, draft);
    const use: TraceUse = {
      role: row.role,
      file: row.ref.file,
      ...(row.trace > 1 && { trace: row.trace }),
      ...(row.ref.read && { read: row.ref.read }),
      ...(row.lossPath !== undefined && { lossPath: row.lossPath }),
      ...answered(stated, answers).supplied,
      ...gatedBy(stated, answers.gating),
    };
    uses.set(row, use);
    transmitter.traces = [
      ...(transmitter.traces ?? []).filter(({ role }) => role === "spurious" || role !== row.role),
      use,
    ];
  }
  return uses;
}
