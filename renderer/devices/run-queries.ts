import type { UseQueryOptions } from "@tanstack/react-query";
import type { InferResponseType } from "hono/client";
import type { RunFacts } from "../../main/api/contract.ts";
import { api, json } from "../api/client.ts";

/** Starting a worker would compete with the first paint. */
let queue: Promise<unknown> = new Promise((resolve) => setTimeout(resolve, 1000));

/** One at a time, so that a list never holds up the run that the user opens. */
function inTurn<Result>(request: () => Promise<Result>): Promise<Result> {
  const result = queue.then(request);
  queue = result.catch(() => undefined);
  return result;
}

const verdictRoute = api.runs[":id"].verdict;

/** An issued run has its issued verdict. Any other is judged afresh: a stored verdict could outlive a corrected rule. */
export function verdictQuery(id: string): UseQueryOptions<InferResponseType<typeof verdictRoute.$get>> {
  return {
    queryKey: ["verdict", id],
    queryFn: ({ signal }) => inTurn(() => json(verdictRoute.$get({ param: { id } }, { init: { signal } }))),
    gcTime: 0,
  };
}

/** Asked again whenever the number of runs changes. */
export function factsQuery(runCount: number, deviceId?: string): UseQueryOptions<Map<string, RunFacts>> {
  return {
    queryKey: ["run facts", deviceId, runCount],
    queryFn: async ({ signal }) => {
      const facts = await inTurn(() => json(api.runs.$get({ query: { deviceId } }, { init: { signal } })));
      return new Map(facts.map((run) => [run.id, run]));
    },
    gcTime: 0,
  };
}
