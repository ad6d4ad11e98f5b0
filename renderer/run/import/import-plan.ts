// The table of a bulk import: what each file is, where it would go, and what speaks against that.
import {
  channelDoubts,
  type Proposal,
  placeText,
  proposePlaces,
  type Run,
  type SourceRef,
  sourcesOf,
  type Trace,
  type TraceUse,
} from "@maskbench/rules";
import type { ReadQuestion } from "@maskbench/rules/formats";
import type { ChosenFile } from "../../files/disk.ts";
import { type Answers, answered, isRequired, type StatedTrace, settingsText } from "../inputs/lacking-settings.ts";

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
  /** Set when the same bytes are already in the run, or earlier in this import. */
  sameAs?: string;
}

export function proposeRows(run: Run, files: readonly ReadFile[]): ImportRow[] {
  const seen = new Map(sourcesOf(run).map(({ file }) => [file.split("/")[0], "Already in this run."]));
  const marked = files.map((file) => {
    const sameAs = seen.get(file.sha256);
    if (!sameAs) seen.set(file.sha256, `The same file as ${file.file.name}.`);
    return { ...file, sameAs };
  });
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
        ? [...proposal.doubts, `It holds ${file.traces.length} traces: check which one.`]
        : proposal.doubts;
    const row = {
      ...file,
      ...proposal,
      doubts,
      trace: 1,
      included: !file.sameAs && proposal.configuration !== undefined && !proposal.configurationInDoubt,
    };
    // Nothing is replaced unless the user ticks it.
    return { ...row, included: row.included && !replaced(run, row) };
  });
}

const traceOf = ({ traces, trace }: ImportRow): Trace => traces[trace - 1] as Trace;

function replaced(run: Run, { configuration, transmitter, role }: ImportRow): TraceUse | undefined {
  const uses = run.configurations.find(({ id }) => id === configuration)?.transmitters[transmitter - 1]?.traces;
  return role === "spurious" ? undefined : uses?.find((use) => use.role === role);
}

export function statedBy(row: ImportRow): StatedTrace {
  return { role: row.role, settings: traceOf(row).settings };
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

export function remarksOn(row: ImportRow, rows: readonly ImportRow[], run: Run, answers: Answers): string[] {
  const configuration = run.configurations.find(({ id }) => id === row.configuration);
  const rival = rivalOf(row, rows);
  const lacking = answered(statedBy(row), answers).lacking.filter(isRequired);
  return [
    row.sameAs,
    ...(row.sameAs && !row.included ? [] : row.doubts),
    ...(configuration ? channelDoubts(traceOf(row), configuration, row.role) : []),
    rival && `${rival.file.name} goes to the same place.`,
    !row.sameAs && replaced(run, row) && `It would replace the ${row.role} trace of ${placeText(row)}.`,
    lacking.length > 0 && `It does not state its ${settingsText(lacking)}.`,
  ].filter((remark) => typeof remark === "string");
}

export function addRows(draft: Run, rows: readonly ImportRow[], answers: Answers): void {
  for (const row of rows.filter(({ included }) => included)) {
    const transmitter = draft.configurations.find(({ id }) => id === row.configuration)?.transmitters[
      row.transmitter - 1
    ];
    if (!transmitter) throw new Error(`${row.file.name} has no place in the run. Choose its configuration and port.`);
    const use: TraceUse = {
      role: row.role,
      file: row.ref.file,
      ...(row.trace > 1 && { trace: row.trace }),
      ...(row.ref.read && { read: row.ref.read }),
      ...answered(statedBy(row), answers).supplied,
    };
    transmitter.traces = [
      ...(transmitter.traces ?? []).filter(({ role }) => role === "spurious" || role !== row.role),
      use,
    ];
  }
}
