import { Alert } from "@mantine/core";
import { type ReactElement, useEffect, useState } from "react";
import { api, messageOf } from "../../api/client.ts";
import { Panel } from "../../ui/layout.tsx";
import { onDemand } from "../../ui/on-demand.tsx";
import { cancelJob, JobProgress } from "../../ui/progress.tsx";
import { useRun } from "../context.ts";
import { warningsOf } from "../run-actions.ts";

const PdfPages = onDemand(async () => (await import("./PdfPages.tsx")).PdfPages);
/** Lets a few fields be filled in before the report is written again. */
const SETTLE_MS = 1200;
/** With more, the report takes seconds to write, so its cover is shown first. */
const MOST_CONFIGURATIONS_AT_ONCE = 20;

interface Preview {
  bytes?: Uint8Array;
  warnings: string[];
}

/** The PDF itself, written again after each pause in the edits. */
export function ReportPreview(): ReactElement {
  const { id, editor, run, issuing } = useRun();
  const [preview, setPreview] = useState<Preview>();
  const [job, setJob] = useState<string>();

  // biome-ignore lint/correctness/useExhaustiveDependencies: the store writes it, from what these stand for.
  useEffect(() => {
    const name = crypto.randomUUID();
    let current = true;
    const write = async (): Promise<Preview> => {
      // A failure to load is shown when the pages are.
      PdfPages.preload().catch(() => undefined);
      await editor.flush();
      if (!preview && !issuing.locked && run.configurations.length > MOST_CONFIGURATIONS_AT_ONCE) {
        const cover = await api.runs[":id"].report.cover.$get({ param: { id } });
        const bytes = new Uint8Array(await cover.arrayBuffer());
        if (current) setPreview({ bytes, warnings: [] });
      }
      const response = await api.runs[":id"].report.$post({ param: { id }, json: { format: "pdf", job: name } });
      return { bytes: new Uint8Array(await response.arrayBuffer()), warnings: warningsOf(response) };
    };
    const show = (next: Preview): void => {
      if (!current) return;
      setPreview(next);
      setJob(undefined);
    };
    setJob(name);
    const timer = setTimeout(
      () => write().then(show, (error: unknown) => show({ warnings: [messageOf(error)] })),
      preview ? SETTLE_MS : 0,
    );
    return () => {
      current = false;
      clearTimeout(timer);
      cancelJob(name);
    };
  }, [run, issuing.locked, issuing.reports.length]);

  return (
    <>
      <div className="preview-progress">{job && <JobProgress job={job} label="Writing the preview" />}</div>
      {preview?.warnings.map((warning) => (
        <Alert key={warning} color="red" radius={0} p="xs" className="banner">
          {warning}
        </Alert>
      ))}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the pages must scroll by keyboard. */}
      <div className="scroll pdf-pages" tabIndex={0} data-stale={job && true}>
        <Panel resetOn={preview}>{preview?.bytes && <PdfPages bytes={preview.bytes} />}</Panel>
      </div>
    </>
  );
}
