import { type CheckResult, type Run, restsOnDeviation } from "@maskbench/rules";
import { useQuery } from "@tanstack/react-query";
import type { ReactElement } from "react";
import type { IssuedReport } from "../../../main/api/contract.ts";
import { api, json } from "../../api/client.ts";
import { VerdictBadge } from "../../ui/VerdictBadge.tsx";
import { useRun } from "../context.ts";

/** The run and its results as they were frozen with a revision. */
export async function loadIssued(id: string, revision: number): Promise<{ run: Run; results: CheckResult[] }> {
  const record = api.runs[":id"].reports[":revision"].record.$get({ param: { id, revision: String(revision) } });
  return (await json(record)) as { run: Run; results: CheckResult[] };
}

/** Only its frozen results say whether a pass rested on a deviation. */
export function IssuedVerdict({
  report: { revision, verdict, sha256 },
}: {
  report: IssuedReport;
}): ReactElement | null {
  const { id } = useRun();
  const { data: withDeviations = false, isLoading } = useQuery({
    queryKey: ["issued on a deviation", sha256],
    queryFn: async () => (await loadIssued(id, revision)).results.some(restsOnDeviation),
    enabled: verdict === "pass",
    staleTime: Infinity,
  });
  return isLoading ? null : <VerdictBadge verdict={verdict} withDeviations={withDeviations} />;
}
