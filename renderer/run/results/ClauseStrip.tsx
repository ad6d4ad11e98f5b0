import {
  CHECKS,
  type CheckSummary,
  deviationNumbers,
  isUntested,
  marginText,
  restsOnDeviation,
  STATUS_LABELS,
  standingText,
  summarize,
} from "@maskbench/rules";
import type { ReactElement } from "react";
import { ResultIcon, StatusIcon } from "../../ui/Status.tsx";
import { useRun } from "../context.ts";
import type { Selecting } from "../selection.ts";
import { selectionOf } from "../selection.ts";
import { SHORT_NAMES } from "./labels.ts";
import { isOnlyPlanned, ONLY_PLANNED } from "./only-planned.ts";

function figureOf({ check, status, worst, results }: CheckSummary): string {
  if (check === "class" && status === "pass") return [...new Set(results.map((result) => result.class))].join(", ");
  if (status === "pass" && results.every(isUntested)) return "Not tested";
  return worst.margin === null || check === "bandwidth" ? STATUS_LABELS[status] : marginText(worst.margin, worst.unit);
}

/** Each clause's status and least margin. A click goes to its worst case. */
export function ClauseStrip({ selection, select }: Selecting): ReactElement {
  const { evaluation, show } = useRun();
  return (
    <nav className="clauses" aria-label="Worst case per clause">
      {summarize(evaluation).map((summary) => {
        const { check, worst, results } = summary;
        const planned = summary.status === "pass" && results.find((result) => isOnlyPlanned(result, evaluation));
        const status = planned ? "incomplete" : summary.status;
        const figure = planned ? "Planned" : figureOf(summary);
        // While a clause is incomplete, what is lacking matters more than the least margin so far.
        const target =
          planned || (worst.status === status ? worst : (results.find((result) => result.status === status) ?? worst));
        const excused = status === "pass" ? results.filter(restsOnDeviation) : [];
        const marked = excused.find((result) => !isUntested(result) || results.every(isUntested)) ?? excused[0];
        const numbers = deviationNumbers(excused);
        const standing = marked
          ? [...new Set(excused.map(standingText))].join("; ")
          : planned
            ? ONLY_PLANNED
            : STATUS_LABELS[status];
        return (
          <button
            key={check}
            type="button"
            data-status={status}
            aria-current={selection?.check === check}
            aria-label={`${SHORT_NAMES[check]} ${figure}: ${standing}, worst case`}
            title={`${CHECKS[check].title} (${CHECKS[check].clause}): ${standing}. ${worst.margin !== null && check !== "bandwidth" ? "The figure is the least margin. " : ""}Go to the worst case`}
            onClick={() => (check === "stability" ? show : select)(selectionOf(target))}
          >
            <span className="dim">
              {SHORT_NAMES[check]}
              {marked && ` · dev. ${numbers.length > 2 ? `${numbers[0]}…` : numbers.join(", ")}`}
            </span>{" "}
            <span className="margin">
              {marked ? <ResultIcon result={marked} /> : <StatusIcon status={status} />}
              {figure}
            </span>
          </button>
        );
      })}
    </nav>
  );
}
