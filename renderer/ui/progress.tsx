import { Button, Progress, Stack } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import type { ReactElement } from "react";
import { api, json } from "../api/client.ts";
import { openDialog } from "./dialogs.tsx";

const POLL_MS = 200;

export function cancelJob(name: string): void {
  api.jobs[":name"].$delete({ param: { name } }).catch(() => undefined);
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
