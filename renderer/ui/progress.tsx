import { Button, Progress, Stack } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import type { ReactElement } from "react";
import { api, json } from "../api/client.ts";
import { openDialog } from "./dialogs.tsx";

const POLL_MS = 200;

export function cancelJob(name: string): void {
  api.jobs[":name"].$delete({ param: { name } }).catch(() => undefined);
}

/** Aborting a fetch does not reach Electron's main process, so `signal` also cancels the job by name. */
export function cancelledBy<Result>(
  signal: AbortSignal | undefined,
  start: (job: string) => Promise<Result>,
): Promise<Result> {
  const job = crypto.randomUUID();
  const cancel = (): void => cancelJob(job);
  signal?.addEventListener("abort", cancel);
  return start(job).finally(() => signal?.removeEventListener("abort", cancel));
}

export function JobProgress({ job, label }: { job: string; label: string }): ReactElement {
  const { data } = useQuery({
    queryKey: ["job", job],
    queryFn: () => json(api.jobs[":name"].$get({ param: { name: job } })),
    refetchInterval: POLL_MS,
    gcTime: 0,
  });
  return <Progress value={Math.max(3, 100 * (data?.fraction ?? 0))} aria-label={label} animated />;
}

/** Shows `bar` until `work` ends. If the user cancels, `cancel` must end it, and this rejects with an AbortError. */
export async function whileShowing<Result>(
  title: string,
  work: Promise<Result>,
  bar: ReactElement,
  cancel: () => void,
): Promise<Result> {
  let cancelled = false;
  void openDialog<boolean>({ title, size: "sm" }, (close) => {
    const done = (): void => close(true);
    work.then(done, done);
    return (
      <Stack>
        {bar}
        <Button variant="default" ml="auto" onClick={() => close()}>
          Cancel
        </Button>
      </Stack>
    );
  }).then((finished) => {
    cancelled = !finished;
    if (cancelled) cancel();
  });
  return work.catch((error: unknown) => {
    throw cancelled ? new DOMException("Cancelled. Nothing was stored.", "AbortError") : error;
  });
}

/** A long request to the main process, with its progress and a way to stop it. */
export function withProgress<Result>(title: string, start: (job: string) => Promise<Result>): Promise<Result> {
  const job = crypto.randomUUID();
  return whileShowing(title, start(job), <JobProgress job={job} label={title} />, () => cancelJob(job));
}

/** As `withProgress`, for a response that is written as it is sent. It resolves only once the whole has come. */
export function withDownload(title: string, start: (job: string) => Promise<Response>): Promise<Response> {
  const stop = new AbortController();
  const work = cancelledBy(stop.signal, async (job) => {
    const response = await start(job);
    const whole = await response.blob();
    stop.signal.throwIfAborted();
    return new Response(whole, { headers: response.headers });
  });
  return whileShowing(title, work, <Progress value={100} aria-label={title} animated />, () => stop.abort());
}
