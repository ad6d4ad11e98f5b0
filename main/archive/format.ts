// What an archive holds: see docs/archives.md. Nothing under main/archive may load SQLite, since the command line uses it.
import { CHECK_NAMES, type CheckResult, deviceSchema, type Evidence, type Run, runSchema } from "@maskbench/rules";
import { z } from "zod";
import { HISTORY_ACTIONS } from "../store/records/history.ts";
import { issuedFiles } from "../store/reports/issued-files.ts";

export const ARCHIVE_FORMAT = 3;
export const MANIFEST = "manifest.json";
export const DEVICE_RECORD = "records/device.json";

export function recordPath(runFile: string): string {
  return `records/${runFile}`;
}

const sha256 = z.string().regex(/^[0-9a-f]{64}$/, { error: "must be a SHA-256" });
const instant = z.iso.datetime();
const revision = z.int().min(1);
const VERDICTS = ["pass", "fail", "incomplete"] as const;

export const manifestSchema = z.strictObject({
  format: z.int().min(1).max(ARCHIVE_FORMAT),
  softwareVersion: z.string(),
  /** What was exported. A run brings its device's facts with it. */
  scope: z.enum(["run", "device"]),
  runFiles: z.array(z.string()),
  entries: z.record(z.string(), sha256),
});
export type Manifest = z.infer<typeof manifestSchema>;

const recordFields = {
  id: z.guid(),
  createdAt: instant,
  updatedAt: instant,
  history: z.array(
    z.strictObject({
      uid: z.string().min(1).max(100),
      at: instant,
      operator: z.string(),
      action: z.enum(HISTORY_ACTIONS),
      changes: z.array(
        z.strictObject({ place: z.array(z.string()), from: z.unknown().optional(), to: z.unknown().optional() }),
      ),
    }),
  ),
};

export const deviceRecordSchema = z.strictObject({ ...recordFields, document: deviceSchema });
type DeviceRecord = z.infer<typeof deviceRecordSchema>;

const findingSchema = z.looseObject({ code: z.string() });

/** Loose, because results stay as the version that issued them wrote them. */
const resultSchema = z.looseObject({
  check: z.enum(CHECK_NAMES),
  status: z.enum([...VERDICTS, "not-applicable"]),
  measured: z.number().nullable(),
  limit: z.number().nullable(),
  margin: z.number().nullable(),
  atMHz: z.number().nullish(),
  findings: z.array(findingSchema).default([]),
  lifted: z.array(findingSchema).default([]),
  segments: z.array(z.looseObject({ marginDb: z.number().nullable() })).optional(),
  stabilityPoints: z.array(z.looseObject({ marginMHz: z.number().nullable() })).optional(),
});

/** A run as the store has it, naming its files as "<sha256>/<name>". */
export const runRecordSchema = z.strictObject({
  ...recordFields,
  document: runSchema,
  /** Every file that the run has used, including those since taken out of it. */
  files: z.array(sha256),
  revisions: z.array(z.strictObject({ revision, reason: z.string().regex(/\S/, { error: "must not be empty" }) })),
  reports: z.array(
    z.strictObject({
      revision,
      issuedAt: instant,
      issuedOn: z.iso.date(),
      reason: z.string(),
      verdict: z.enum(VERDICTS),
      softwareVersion: z.string(),
      /** The first release wrote none. */
      rulesRevision: revision.default(1),
      sha256,
      docxSha256: sha256.optional(),
      xlsxSha256: sha256.optional(),
      run: runSchema,
      results: z.array(resultSchema.transform((result) => result as unknown as CheckResult)),
    }),
  ),
});
export type RunRecord = z.infer<typeof runRecordSchema>;

/** The hashes of a run's originals and issued reports. */
export function hashesOf({ files, reports }: RunRecord): string[] {
  return [...files, ...reports.flatMap((report) => [...issuedFiles(report).values()])];
}

/** Reads an original or an issued report. Files are asked for one at a time, so that an archive is never held whole. */
export type LoadFile = (sha256: string) => Uint8Array;

export interface ArchivedRun {
  record: RunRecord;
  /** The record's document with its revisions filled in. */
  run: Run;
}

export interface Archive {
  scope: Manifest["scope"];
  softwareVersion: string;
  device: DeviceRecord;
  runs: ArchivedRun[];
}

export interface OpenedArchive extends Archive {
  /** What was read from every run's files, less those that are kept only as bytes. */
  evidence: Evidence;
}

/** The hash in a stored file's name. */
export function hashOf(file: string): string {
  return /^([0-9a-f]{64})\/[^/\\]*$/.exec(file)?.[1] ?? "";
}
