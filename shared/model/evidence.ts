import { InputError } from "./input-error.ts";
import type { LossChoice, LossPath } from "./loss.ts";
import type { Run, TraceUse } from "./run.ts";
import type { LossTable, ReadOptions, Trace, TraceFile } from "./trace.ts";

/** A file that a run names, and how it is read. */
export interface SourceRef {
  kind: "trace" | "loss" | "image" | "template";
  file: string;
  read?: ReadOptions;
}

export interface Picture {
  format: "png" | "jpeg";
  /** The format of the file, where `bytes` were converted from it. */
  savedAs?: "bmp";
  bytes: Uint8Array;
  /** As it is shown, after any EXIF rotation. */
  widthPx: number;
  heightPx: number;
}

export type Source = { sha256: string } & (
  | ({ kind: "trace" } & TraceFile)
  | ({ kind: "loss" } & LossTable)
  | ({ kind: "image" } & Picture)
  | { kind: "template"; format: "Word template"; bytes: Uint8Array }
);

/** The contents of a run's files, by `sourceKey`. */
export type Evidence = ReadonlyMap<string, Source>;

/** The same text for the same options, whatever their order. */
export function optionsKey(read: ReadOptions = {}): string {
  return JSON.stringify(read, Object.keys(read).sort());
}

export function sourceKey({ kind, file, read }: SourceRef): string {
  return `${kind} ${optionsKey(read)} ${file}`;
}

export function traceRef({ file, read }: Pick<TraceUse, "file" | "read">): SourceRef {
  return { kind: "trace", file, read };
}

export function lossRef(file: string, read?: ReadOptions): SourceRef {
  return { kind: "loss", file, read };
}

export function antennaFactorRef(file: string, read?: ReadOptions): SourceRef {
  return lossRef(file, { ...read, antennaFactor: true });
}

export function imageRef(file: string): SourceRef & { kind: "image" } {
  return { kind: "image", file };
}

export function templateRef(file: string): SourceRef & { kind: "template" } {
  return { kind: "template", file };
}

/** Whether a source is used as its bytes stand, with no points read from it. */
export function isVerbatim<T extends Pick<SourceRef, "kind">>(source: T): source is T & { kind: "image" | "template" } {
  return source.kind === "image" || source.kind === "template";
}

/** Calls `visit` on each file that the run names; what it returns becomes the file's name in the returned copy. */
export function mapFiles(run: Run, visit: (ref: SourceRef) => string): Run {
  const withLoss = <T extends LossChoice>(owner: T): T =>
    owner.lossFile === undefined ? owner : { ...owner, lossFile: visit(lossRef(owner.lossFile, owner.lossRead)) };
  const withPathFiles = ({ radiated, ...path }: LossPath): LossPath => ({
    ...path,
    parts: path.parts.map(withLoss),
    ...(radiated && {
      radiated:
        radiated.antennaFactorFile === undefined
          ? radiated
          : {
              ...radiated,
              antennaFactorFile: visit(antennaFactorRef(radiated.antennaFactorFile, radiated.antennaFactorRead)),
            },
    }),
  });
  return {
    ...run,
    ...(run.lab && {
      lab: {
        ...run.lab,
        ...(run.lab.logo && { logo: visit(imageRef(run.lab.logo)) }),
        ...(run.lab.wordTemplate && { wordTemplate: visit(templateRef(run.lab.wordTemplate)) }),
      },
    }),
    ...(run.report?.photographs && {
      report: {
        ...run.report,
        photographs: run.report.photographs.map((photograph) => ({
          ...photograph,
          file: visit(imageRef(photograph.file)),
        })),
      },
    }),
    ...(run.review?.steps && {
      review: {
        ...run.review,
        steps: run.review.steps.map((step) =>
          step.action === "approved" && step.signature ? { ...step, signature: visit(imageRef(step.signature)) } : step,
        ),
      },
    }),
    ...(run.paths && { paths: run.paths.map(withPathFiles) }),
    configurations: run.configurations.map((configuration) => ({
      ...configuration,
      transmitters: configuration.transmitters.map((transmitter) => ({
        ...withLoss(transmitter),
        ...(transmitter.traces && {
          traces: transmitter.traces.map((use) => ({ ...withLoss(use), file: visit(traceRef(use)) })),
        }),
        ...(transmitter.screenshots && {
          screenshots: transmitter.screenshots.map((shot) => ({ ...shot, file: visit(imageRef(shot.file)) })),
        }),
      })),
    })),
  };
}

/** Each distinct source of a run, in order of first use. */
export function sourcesOf(run: Run): SourceRef[] {
  const refs = new Map<string, SourceRef>();
  mapFiles(run, (ref) => {
    refs.set(sourceKey(ref), ref);
    return ref.file;
  });
  return [...refs.values()];
}

/** A workbench names a stored file `<sha256>/<name>`. */
export function hashIn(file: string): string {
  return file.slice(0, file.indexOf("/"));
}

export function baseName(file: string): string {
  return file.slice(Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1);
}

export function findSource<Kind extends Source["kind"]>(
  evidence: Evidence,
  ref: SourceRef & { kind: Kind },
): Extract<Source, { kind: Kind }> {
  const source = evidence.get(sourceKey(ref));
  if (source?.kind !== ref.kind) throw new InputError(`${baseName(ref.file)} has not been loaded.`);
  return source as Extract<Source, { kind: Kind }>;
}

export function findTrace(evidence: Evidence, use: Pick<TraceUse, "file" | "read" | "trace">): Trace {
  const { traces } = findSource(evidence, { ...traceRef(use), kind: "trace" });
  const trace = traces[(use.trace ?? 1) - 1];
  if (!trace) {
    throw new InputError(
      `${baseName(use.file)} has no trace ${use.trace}: it holds ${traces.length} that are not blank.`,
    );
  }
  return trace;
}
