import { Button, Group, Title } from "@mantine/core";
import {
  CHECKS,
  type CheckName,
  type CheckResult,
  canBeLifted,
  type Finding,
  figureText,
  marginText,
  type TransmitterReadings,
} from "@maskbench/rules";
import {
  allowanceTexts,
  antennaText,
  awaitsFinal,
  findingTitle,
  leastMarginOf,
  radiatedText,
  standInText,
} from "@maskbench/rules/internal";
import type { ReactElement, ReactNode } from "react";
import { HelpButton } from "../../help/open-help.tsx";
import { ResultBadge, StatusIcon } from "../../ui/Status.tsx";
import { useRun } from "../context.ts";
import { recordDeviation } from "../deviations/record-deviation.tsx";
import { DutyNote } from "../inputs/DutyNote.tsx";
import { RadiatedSteps } from "../paths/RadiatedSteps.tsx";
import { RecordingDoubts } from "../recording/RecordingDoubts.tsx";
import { isSpared } from "../todo/open-items.ts";
import { isOnlyPlanned, ONLY_PLANNED } from "./only-planned.ts";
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
  const least = leastMarginOf(result);
  const planned = isOnlyPlanned(result, useRun().evaluation);
  const figures = [
    [radiatedText(result) ? "Relative e.i.r.p." : "Measured", figureText(result, "measured")],
    ["Limit", figureText(result, "limit")],
    [least !== undefined || awaitsFinal(result) ? "Margin as read" : "Margin", marginText(result.margin, result.unit)],
    ...(least === undefined ? [] : [["Could be as low as", marginText(least, result.unit)]]),
  ];
  return (
    <div className="figures">
      {planned ? (
        <span className="badge large" data-status="incomplete">
          <StatusIcon status="incomplete" />
          Planned
        </span>
      ) : (
        <ResultBadge result={result} />
      )}
      {planned && `${ONLY_PLANNED}.`}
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

/** What the figures mean, where they do not speak for themselves. */
function Qualifiers({ result }: { result: CheckResult }): ReactElement | null {
  const [allowances, antenna, standIn] = [allowanceTexts(result), antennaText(result), standInText(result)];
  const texts = [
    standIn && `Not tested here: ${standIn}.`,
    awaitsFinal(result) && "It reads over the limit in a sweep that can overstate. A final measurement will decide it.",
    allowances.length > 0 && `The way of measuring could hide ${allowances.join(", and ")}.`,
    antenna && `Antenna that sets the limit: ${antenna}.`,
    radiatedText(result),
  ].filter(Boolean);
  return texts.length > 0 ? <div className="qualifiers">{texts.join(" ")}</div> : null;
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
      <b>{findingTitle(finding)}.</b> {message}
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
  const { evaluation } = useRun();
  const spared = result.findings.filter((finding) => isSpared(evaluation, { result, finding }));
  const summed = evaluation.readings.filter(
    ({ configuration }) => configuration.id === result.configuration && ["power", "psd"].includes(result.check),
  );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the working must scroll by keyboard.
    <div className="scroll result" tabIndex={0}>
      <Figures result={result} />
      <Qualifiers result={result} />
      {summed.length > 0 && <DutyNote of={summed} offers />}
      {result.check === "papr" && readings && <RecordingDoubts readings={readings} />}
      <ResultPlot result={result} readings={readings} />
      {children}
      {spared.length > 0 && (
        <div className="callout" data-status="note">
          <b>Power only.</b> The plan asks only for a power reading here. Another configuration's plots will be used for
          this one, once this one has its power reading and the channel has a mask trace.
        </div>
      )}
      {result.findings
        .filter((finding) => !spared.includes(finding))
        .map((finding) => (
          <OpenFinding key={finding.message} finding={finding} result={result} onMend={onMend} />
        ))}
      {result.segments && <SegmentTable segments={result.segments} />}
      {screenshots}
      {result.lifted.map(({ code, kind, message, fact, reason, deviation }) => (
        <div key={message} className="callout" data-status="note">
          <b>
            {findingTitle({ code, kind })}, lifted by deviation {deviation}.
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
        <Title order={3}>How it was worked out</Title>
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
