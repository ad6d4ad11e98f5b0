import { Button } from "@mantine/core";
import { counted, STATUS_LABELS } from "@maskbench/rules";
import { useQuery } from "@tanstack/react-query";
import { type ReactElement, useState } from "react";
import { Link } from "wouter";
import type { CatalogRun } from "../../main/api/contract.ts";
import { api, json } from "../api/client.ts";
import { dateText } from "../shell/navigation.ts";
import { VerdictBadge } from "../ui/VerdictBadge.tsx";

const PAGE_SIZE = 12;

/** Starting a worker would compete with the first paint. */
let queue: Promise<unknown> = new Promise((resolve) => setTimeout(resolve, 1000));

/** One at a time, so that a list of verdicts never holds up the run that the user opens. */
function inTurn<Result>(request: () => Promise<Result>): Promise<Result> {
  const result = queue.then(request);
  queue = result.catch(() => undefined);
  return result;
}

/** An issued run shows its issued verdict. Any other is judged afresh: a stored verdict could outlive a corrected rule. */
function RunVerdict({ id }: { id: string }): ReactElement | null {
  const { data } = useQuery({
    queryKey: ["verdict", id],
    queryFn: ({ signal }) => inTurn(() => json(api.runs[":id"].verdict.$get({ param: { id } }, { init: { signal } }))),
    gcTime: 0,
  });
  if (!data) return null;
  const { verdict, withDeviations, locked, lastIssued, today, dataLabel } = data;
  const issue = locked
    ? "Issued"
    : lastIssued && `Draft · Revision ${lastIssued.revision} issued as ${STATUS_LABELS[lastIssued.verdict]}`;
  return (
    <>
      <VerdictBadge verdict={verdict} withDeviations={withDeviations} />{" "}
      <span className="dim">{[issue, dataLabel].filter(Boolean).join(" · ")}</span>
      {today && (
        <div className="dim">
          Today's rules differ in {counted(today.differing, "result")}: {STATUS_LABELS[today.verdict]}
        </div>
      )}
    </>
  );
}

export function RunList({ runs }: { runs: readonly (CatalogRun & { model?: string })[] }): ReactElement {
  const [shown, setShown] = useState(PAGE_SIZE);
  const withModel = runs.some(({ model }) => model);
  return (
    <div className="framed">
      <table className="table" aria-label="Test runs">
        <thead>
          <tr>
            <th>Run</th>
            {withModel && <th>Device</th>}
            <th style={{ width: 340 }}>Verdict</th>
            <th style={{ width: 140 }}>Last changed</th>
          </tr>
        </thead>
        <tbody>
          {runs.slice(0, shown).map(({ id, name, model, updatedAt }) => (
            <tr key={id} style={{ height: 32 }}>
              <td>
                <Link href={`/runs/${id}`} className="link">
                  {name}
                </Link>
              </td>
              {withModel && <td>{model}</td>}
              <td>
                <RunVerdict id={id} />
              </td>
              <td className="dim">{dateText(updatedAt)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {runs.length > shown && (
        <Button variant="subtle" fullWidth onClick={() => setShown(shown + PAGE_SIZE)}>
          Show more
        </Button>
      )}
    </div>
  );
}
