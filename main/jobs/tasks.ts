// The work that would freeze the window if the main thread did it. Each task loads only the code that it needs.
import { isVerbatim, pack, type Run, type SourceRef } from "@maskbench/rules";
import type { PreviewRequest, TablePreview } from "@maskbench/rules/formats";
import type { ReportInput } from "@maskbench/rules/report";
import type { Validation } from "@maskbench/rules/validation";
import type { OpenedArchive } from "../archive/format.ts";
import { sha256Of } from "../sha256.ts";
import type { BackupOutcome, BackupTask } from "../store/backups/backup-tasks.ts";
import { hashResults, type JudgeTask, judge, type Standing } from "./judge.ts";
import type { ReportTask, WrittenReport } from "./write-report.ts";

export const TASKS = {
  async readSource({
    ref,
    bytes,
  }: {
    ref: SourceRef;
    bytes: Uint8Array;
  }): Promise<{ sha256: string; packed?: Uint8Array }> {
    const { readSource, refuseDamagedPicture } = await import("@maskbench/rules/formats");
    const source = readSource(ref, bytes, sha256Of(bytes));
    if (source.kind === "image") refuseDamagedPicture(source, ref.file);
    return { sha256: source.sha256, packed: isVerbatim(source) ? undefined : pack(source) };
  },

  async previewTable({ request, bytes }: { request: PreviewRequest; bytes: Uint8Array }): Promise<TablePreview> {
    return (await import("@maskbench/rules/formats")).previewTable(request, bytes);
  },

  async judge(task: JudgeTask): Promise<Standing> {
    return judge(task);
  },

  async hashResults(task: JudgeTask): Promise<string> {
    return hashResults(task);
  },

  async writeReport(task: ReportTask, onProgress: (fraction: number) => void): Promise<WrittenReport> {
    return (await import("./write-report.ts")).judgeAndWrite(task, onProgress);
  },

  async writeBenchSheet(input: ReportInput): Promise<{ bytes: Uint8Array; warnings: string[] }> {
    return (await import("@maskbench/rules/report")).writeBenchSheet(input);
  },

  async backups(task: BackupTask): Promise<BackupOutcome> {
    return (await import("../store/backups/backup-tasks.ts")).performBackupTask(task);
  },

  async validate(_: null): Promise<Validation> {
    return (await import("./validate.ts")).validateInstallation();
  },

  async writeValidationRecord(validation: Validation): Promise<Uint8Array> {
    return (await (await import("@maskbench/rules/validation")).writeValidationRecord(validation)).bytes;
  },

  async checkCodecs(_: null): Promise<void> {
    await (await import("@maskbench/rules/report")).checkCodecs();
  },

  async buildExample(_: null): Promise<{ run: Run; files: Map<string, Uint8Array> }> {
    return (await import("@maskbench/rules/example")).buildExample();
  },

  async openArchive(
    { file, name }: { file: string; name: string },
    onProgress: (fraction: number) => void,
  ): Promise<OpenedArchive> {
    return (await import("../archive/read.ts")).openArchive(file, name, onProgress);
  },
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
