import { Button } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { type ReactElement, useState } from "react";
import { Link } from "wouter";
import type { CatalogRun } from "../../main/api/contract.ts";
import { api, json } from "../api/client.ts";
import { dateText } from "../shell/navigation.ts";
import { StatusBadge } from "../ui/Status.tsx";

const PAGE_SIZE = 12;

/** Starting a worker would compete with the first paint. */
let queue: Promise<unknown> = new Promise((resolve) => setTimeout(resolve, 1000));

/** One at a time, so that a list of verdicts never holds up the run that the user opens. */
function inTurn<Result>(request: () => Promise<Result>): Promise<Result> {
  const result = queue.then(request);
  queue = result.catch(() => undefined);
  return result;
}

/** Judged afresh each time: a stored verdict could outlive a corrected rule. */
function RunVerdict({ id }: { id: string }): ReactElement | null {
  const { data } = useQuery({
    queryKey: ["verdict", id],
    queryFn: ({ signal }) => inTurn(() => json(api.runs[":id"].verdict.$get({ param: { id } }, { init: { signal } }))),
    gcTime: 0,
  });
  if (!data) return null;
  return (
    <>
      <StatusBadge status={data.verdict} />{" "}
      <span className="dim">{[data.locked && "Issued", data.dataLabel].filter(Boolean).join(" · ")}</span>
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
            <th style={{ width: 230 }}>Verdict</th>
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
