import { Button, Progress, Stack, Text } from "@mantine/core";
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

/** Shows the progress of a long request, with a way to stop it. A cancelled one rejects with an AbortError. */
export async function withProgress<Result>(
  title: string,
  start: (job: string) => Promise<Result>,
  detail?: string,
): Promise<Result> {
  const job = crypto.randomUUID();
  let cancelled = false;
  const work = start(job);
  void openDialog<boolean>({ title, size: "sm" }, (close) => {
    const done = (): void => close(true);
    work.then(done, done);
    return (
      <Stack>
        {detail && <Text c="dimmed">{detail}</Text>}
        <JobProgress job={job} label={title} />
        <Button variant="default" ml="auto" data-autofocus onClick={() => close()}>
          Cancel
        </Button>
      </Stack>
    );
  }).then((finished) => {
    cancelled = !finished;
    if (cancelled) cancelJob(job);
  });
  return work.catch((error: unknown) => {
    throw cancelled ? new DOMException("Cancelled.", "AbortError") : error;
  });
}
