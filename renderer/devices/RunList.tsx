import { Button } from "@mantine/core";
import { counted, STATUS_LABELS } from "@maskbench/rules";
import { REVIEW_STATE_LABELS } from "@maskbench/rules/internal";
import { useQuery } from "@tanstack/react-query";
import { type ReactElement, useState } from "react";
import { Link } from "wouter";
import type { CatalogRun, RunFacts } from "../../main/api/contract.ts";
import { dateText } from "../shell/navigation.ts";
import { VerdictBadge } from "../ui/VerdictBadge.tsx";
import { verdictQuery } from "./run-queries.ts";

const PAGE_SIZE = 12;

export type ListedRun = CatalogRun & { model?: string };

function RunVerdict({ id }: { id: string }): ReactElement | null {
  const { data } = useQuery(verdictQuery(id));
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

function FactCells({ facts }: { facts?: RunFacts }): ReactElement {
  return (
    <>
      <td>{[...new Set([facts?.firstDay, facts?.lastDay])].join(" to ")}</td>
      <td>{facts?.testers.join(", ")}</td>
      <td>{facts && REVIEW_STATE_LABELS[facts.review]}</td>
    </>
  );
}

export function RunList({
  runs,
  facts,
}: {
  runs: readonly ListedRun[];
  facts?: ReadonlyMap<string, RunFacts>;
}): ReactElement {
  const [shown, setShown] = useState(PAGE_SIZE);
  const withModel = runs.some(({ model }) => model);
  return (
    <div className="framed">
      <table className="table" aria-label="Test runs">
        <thead>
          <tr>
            <th>Run</th>
            {withModel && <th>Device</th>}
            <th style={{ width: 175 }}>Tested</th>
            <th style={{ width: 120 }}>Tester</th>
            <th style={{ width: 125 }}>Review</th>
            <th style={{ width: 190 }}>Verdict</th>
            <th style={{ width: 125 }}>Last changed</th>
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
              <FactCells facts={facts?.get(id)} />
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
