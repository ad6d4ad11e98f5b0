// Every check that a capture fed, so that a mask's pass cannot hide a failure of power.
import { notifications } from "@mantine/notifications";
import {
  CHECKS,
  type CheckResult,
  evaluate,
  marginText,
  placeText,
  readingsAt,
  restsOnDeviation,
  standingText,
  type TransmitterReadings,
} from "@maskbench/rules";
import { checksFedBy, findingTitle } from "@maskbench/rules/internal";
import type { ReactElement } from "react";
import { ResultIcon } from "../../ui/Status.tsx";
import type { RunSession } from "../run-session.ts";
import "./fed-checks.css";

const TOAST = "fed-checks";
const SHOWN_MS = 15_000;

/** The plus sign keeps a margin in MHz from being read as the bandwidth. */
function standing({ margin, unit, findings: [finding], class: powerClass }: CheckResult): ReactElement {
  if (margin !== null) return <b>{(margin > 0 ? "+" : "") + marginText(margin, unit)}</b>;
  return <span>{finding ? findingTitle(finding) : powerClass}</span>;
}

export function FedChecks({ results }: { results: readonly CheckResult[] }): ReactElement {
  return (
    <ul className="fed-checks" aria-label="Checks that it feeds">
      {results.map((result) => (
        <li key={result.check} title={result.findings.map(findingTitle).join("; ") || undefined}>
          <span className="badge" data-status={restsOnDeviation(result) ? "deviation" : result.status}>
            <ResultIcon result={result} />
            {standingText(result)}
          </span>
          <span>{CHECKS[result.check].title}</span>
          {standing(result)}
        </li>
      ))}
    </ul>
  );
}

export function hideFedChecks(): void {
  notifications.hide(TOAST);
}

/** After a single capture. The grid keeps the same results, so this need not stay. */
export function showFedChecks(
  { editor, sources }: RunSession,
  { configuration, number }: TransmitterReadings,
  source: Parameters<typeof checksFedBy>[2],
): void {
  const evaluation = evaluate(editor.state.document, sources.evidence);
  const place = { configuration: configuration.id, transmitter: number };
  const readings = readingsAt(evaluation, place);
  const results = readings ? checksFedBy(evaluation, readings, source) : [];
  if (results.length === 0) return;
  notifications.show({
    id: TOAST,
    className: "fed-checks-toast",
    title: `Captured ${placeText(place)}: results and margins`,
    message: <FedChecks results={results} />,
    color: results.some(({ status }) => status === "fail") ? "red" : undefined,
    autoClose: SHOWN_MS,
    closeButtonProps: { "aria-label": "Dismiss" },
  });
}
