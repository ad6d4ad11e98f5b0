// Electron holds a request's whole body in memory, so a file of any size goes to the main process in slices.
import { Progress } from "@mantine/core";
import { type ReactElement, useEffect, useState } from "react";
import { api, json } from "../api/client.ts";
import { cancelJob, JobProgress, whileShowing } from "../ui/progress.tsx";

const SLICE_BYTES = 8e6;
const POLL_MS = 200;

function UploadProgress({ sent, job, label }: { sent(): number; job: string; label: string }): ReactElement {
  const [fraction, setFraction] = useState(sent);
  useEffect(() => {
    const timer = setInterval(() => setFraction(sent()), POLL_MS);
    return () => clearInterval(timer);
  }, [sent]);
  if (fraction === 1) return <JobProgress job={job} label={label} />;
  return <Progress value={Math.max(3, 100 * fraction)} aria-label={label} animated />;
}

/** Sends `file`, then has `finish` make the request that takes the upload. Both show progress and can be cancelled. */
export function withUpload<Result>(
  title: string,
  file: Blob,
  finish: (upload: string, job: string) => Promise<Result>,
): Promise<Result> {
  const job = crypto.randomUUID();
  const cancelled = new AbortController();
  const route = api.uploads[":id"];
  let sent = 0;
  const work = async (): Promise<Result> => {
    const param = await json(api.uploads.$post());
    try {
      for (let at = 0; at < file.size; at += SLICE_BYTES) {
        const body = file.slice(at, at + SLICE_BYTES);
        await route.$put({ param, query: { offsetBytes: String(at) } }, { init: { body } });
        cancelled.signal.throwIfAborted();
        sent = (at + body.size) / file.size;
      }
      return await finish(param.id, job);
    } catch (error) {
      await route.$delete({ param }).catch(() => undefined);
      throw error;
    }
  };
  return whileShowing(title, work(), <UploadProgress sent={() => sent} job={job} label={title} />, () => {
    cancelled.abort();
    cancelJob(job);
  });
}
