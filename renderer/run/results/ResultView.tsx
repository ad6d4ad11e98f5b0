import { Button, Group, Title } from "@mantine/core";
import {
  CHECKS,
  type CheckName,
  type CheckResult,
  canBeLifted,
  FINDING_TITLES,
  type Finding,
  figureText,
  marginText,
  type TransmitterReadings,
} from "@maskbench/rules";
import type { ReactElement, ReactNode } from "react";
import { HelpButton } from "../../help/open-help.tsx";
import { ResultBadge } from "../../ui/Status.tsx";
import { useRun } from "../context.ts";
import { recordDeviation } from "../deviations/record-deviation.tsx";
import { DutyNote } from "../inputs/DutyNote.tsx";
import { RadiatedSteps } from "../paths/RadiatedSteps.tsx";
import { RecordingDoubts } from "../recording/RecordingDoubts.tsx";
import { ResultPlot } from "./ResultPlot.tsx";
import { SegmentTable } from "./SegmentTable.tsx";
import "./result.css";

export function ResultHeading({
  check,
  place,
  children,
}: {
  check?: CheckName;
  place?: string;
  children?: ReactNode;
}): ReactElement {
  return (
    <div className="toolbar">
      <Title order={2} className={check ? "nowrap" : "whole-name"}>
        {check ? CHECKS[check].title : place}
      </Title>
      {check && (
        <span className="dim whole-name">
          {[`§ ${CHECKS[check].clause}`.replace("§ RSS", "RSS"), place].filter(Boolean).join(" · ")}
        </span>
      )}
      <span className="spacer" />
      <div className="banner">{children}</div>
    </div>
  );
}

function Figures({ result }: { result: CheckResult }): ReactElement {
  const figures = [
    ["Measured", figureText(result, "measured")],
    ["Limit", figureText(result, "limit")],
    ["Margin", marginText(result.margin, result.unit)],
  ];
  return (
    <div className="figures">
      <ResultBadge result={result} />
      {result.unit !== null && (
        <dl>
          {figures.map(([name, text]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{text}</dd>
            </div>
          ))}
        </dl>
      )}
    </div>
  );
}

function OpenFinding({
  finding,
  result,
  onMend,
}: {
  finding: Finding;
  result: CheckResult;
  onMend?(): void;
}): ReactElement {
  const open = useRun();
  const { code, message } = finding;
  return (
    <div className="callout" data-status="incomplete">
      <b>{FINDING_TITLES[code]}.</b> {message}
      <Group gap="xs" mt={4} className="callout-actions">
        {onMend && (
          <Button variant="default" size="compact-xs" onClick={onMend}>
            Go to the inputs
          </Button>
        )}
        {canBeLifted(code) && (
          <Button variant="default" size="compact-xs" onClick={() => recordDeviation(open, [{ result, finding }])}>
            Record a deviation
          </Button>
        )}
        <HelpButton code={code} />
      </Group>
    </div>
  );
}

interface ResultViewProps {
  result: CheckResult;
  readings?: TransmitterReadings;
  onMend?(): void;
  /** After the findings, which must stay in view. */
  screenshots?: ReactNode;
  children?: ReactNode;
}

export function ResultView({ result, readings, onMend, screenshots, children }: ResultViewProps): ReactElement {
  const summed = useRun().evaluation.readings.filter(
    ({ configuration }) => configuration.id === result.configuration && ["power", "psd"].includes(result.check),
  );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the working must scroll by keyboard.
    <div className="scroll result" tabIndex={0}>
      <Figures result={result} />
      {summed.length > 0 && <DutyNote of={summed} offers />}
      {result.check === "papr" && readings && <RecordingDoubts readings={readings} />}
      <ResultPlot result={result} readings={readings} />
      {children}
      {result.findings.map((finding) => (
        <OpenFinding key={finding.message} finding={finding} result={result} onMend={onMend} />
      ))}
      {result.segments && <SegmentTable segments={result.segments} />}
      {screenshots}
      {result.lifted.map(({ code, message, fact, reason, deviation }) => (
        <div key={message} className="callout" data-status="note">
          <b>
            {FINDING_TITLES[code]}, lifted by deviation {deviation}.
          </b>{" "}
          {fact} <i className="prose">{reason}</i>
        </div>
      ))}
      {result.notes.map((note) => (
        <div key={note} className="callout" data-status="note">
          <b>Note.</b> {note}
        </div>
      ))}
      {readings && <RadiatedSteps result={result} readings={readings} />}
      <div>
        <Title order={3}>Working</Title>
        <ol className="working">
          {result.working.map((step) => (
            <li key={step}>{step}</li>
          ))}
          <li>Limit: {result.limitBasis}.</li>
        </ol>
      </div>
    </div>
  );
}
