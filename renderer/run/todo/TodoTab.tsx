import { Button, Text } from "@mantine/core";
import { CHECKS, canBeLifted, counted, marginText, type PlacedFinding, placeText } from "@maskbench/rules";
import { type ReactElement, type ReactNode, useState } from "react";
import { Link } from "wouter";
import { navigate } from "wouter/use-hash-location";
import { useDeviceSession } from "../../devices/device-session.ts";
import { useEditorState } from "../../editing/SaveState.tsx";
import { HelpButton } from "../../help/open-help.tsx";
import { Page, Section } from "../../ui/layout.tsx";
import { StatusIcon } from "../../ui/Status.tsx";
import { useRun } from "../context.ts";
import { DeviationsSection } from "../deviations/DeviationsSection.tsx";
import { recordDeviation } from "../deviations/record-deviation.tsx";
import { setPowerOnly } from "../plan/PowerOnly.tsx";
import { SHORT_NAMES } from "../results/labels.ts";
import { ReviewSection } from "../review/ReviewSection.tsx";
import { selectionOf } from "../selection.ts";
import { cautions } from "./cautions.ts";
import { DecidingMeasurement } from "./DecidingMeasurement.tsx";
import { mend } from "./mend.ts";
import { failures, type OpenItem } from "./open-items.ts";
import "./todo.css";

interface LineProps {
  status: "fail" | "incomplete";
  title: string;
  summary: string;
  entries: readonly { place: string; text: string; go(): void; placed?: PlacedFinding }[];
  actions?: ReactNode;
}

function Line({ status, title, summary, entries, actions }: LineProps): ReactElement {
  const [expanded, setExpanded] = useState(false);
  const [chosen, setChosen] = useState(0);
  const shown = (entries[chosen] ?? entries[0])?.placed;
  return (
    <li className="todo" aria-label={title}>
      <div className="todo-line">
        <StatusIcon status={status} />
        <div className="todo-text">
          <b>{title}</b> <span className="dim">{summary}</span>
          <div>{[entries[0]?.place.replace(/^Tx \d+$/, ""), entries[0]?.text].filter(Boolean).join(": ")}</div>
        </div>
        {entries.length > 1 && (
          <Button variant="subtle" aria-expanded={expanded} onClick={() => setExpanded(!expanded)}>
            {expanded ? "Hide" : `All ${entries.length}`}
          </Button>
        )}
        {actions}
        <Button variant="default" onClick={entries[0]?.go}>
          {entries.length > 1 ? "Go to the first" : "Go there"}
        </Button>
      </div>
      {shown && <DecidingMeasurement placed={shown} />}
      {expanded && (
        <ul className="todo-entries">
          {entries.map(({ place, text, go, placed }, index) => (
            <li key={place + text}>
              <button type="button" className="link" onClick={go}>
                {place || "The run"}
              </button>{" "}
              <span className="dim">{text}</span>{" "}
              {placed?.finding.remedy?.action === "measure" && placed !== shown && (
                <button type="button" className="link" onClick={() => setChosen(index)}>
                  Settings
                </button>
              )}
            </li>
          ))}
        </ul>
      )}
    </li>
  );
}

function FindingLine({ item: { title, code, checks, entries, findings } }: { item: OpenItem }): ReactElement {
  const open = useRun();
  return (
    <Line
      status="incomplete"
      title={title}
      summary={`${counted(entries.length, "place")} · ${checks.map((check) => SHORT_NAMES[check]).join(", ")}`}
      entries={entries.map((placed) => ({
        place: placeText(placed.result),
        text: placed.finding.message,
        go: () => mend(open, placed),
        placed,
      }))}
      actions={
        <>
          <HelpButton code={code} />
          {/* One path mends a port in every configuration. */}
          {code === "loss-not-covered" && entries.length > 1 && (
            <Button variant="default" onClick={() => navigate(`/runs/${open.id}/paths`)}>
              Go to Path loss
            </Button>
          )}
          {canBeLifted(code) && (
            <Button variant="default" onClick={() => recordDeviation(open, findings)}>
              Record a deviation
            </Button>
          )}
        </>
      }
    />
  );
}

export function TodoTab({ items }: { items: readonly OpenItem[] }): ReactElement {
  const open = useRun();
  const { id, deviceId, editor, evaluation, show } = open;
  const doubts = cautions(useEditorState(editor), evaluation, useDeviceSession(deviceId).data?.editor.state.document);
  const failed = [...failures(evaluation)];
  return (
    <Page>
      {open.run.review && <ReviewSection />}
      <Section
        title="What is left"
        hint="What must still be measured, entered or explained before the verdict is complete."
      >
        {doubts.map(({ text, tab, unmarked }) => (
          <div key={text} className="callout" data-status="incomplete">
            {text} {tab && <Link href={`/runs/${id}/${tab}`}>Go there</Link>}
            {unmarked && (
              <Button variant="default" size="compact-xs" onClick={() => setPowerOnly(open, unmarked, true)}>
                Mark as power only
              </Button>
            )}
          </div>
        ))}
        {items.length + doubts.length === 0 && (
          <Text c="dimmed">
            Nothing is left to measure
            {failed.length > 0 ? ", but the results below fail" : ": every check has its evidence"}.
          </Text>
        )}
        <ul className="todo-list">
          {items.map((item) => (
            <FindingLine key={item.key} item={item} />
          ))}
        </ul>
      </Section>
      {failed.length > 0 && (
        <Section title="What fails" hint="Worst first. Recording a deviation cannot turn a failure into a pass.">
          <ul className="todo-list">
            {failed.map(([check, results]) => (
              <Line
                key={check}
                status="fail"
                title={CHECKS[check].title}
                summary={counted(results.length, "place")}
                entries={results.map((result) => ({
                  place: placeText(result),
                  text: `${result.margin === null ? "" : `Margin ${marginText(result.margin, result.unit)}. `}Limit: ${result.limitBasis}.`,
                  go: () => show(selectionOf(result)),
                }))}
              />
            ))}
          </ul>
        </Section>
      )}
      <DeviationsSection />
      {!open.run.review && <ReviewSection />}
    </Page>
  );
}
