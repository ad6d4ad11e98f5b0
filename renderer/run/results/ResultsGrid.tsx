import { VisuallyHidden } from "@mantine/core";
import {
  type CheckName,
  type CheckResult,
  type Configuration,
  groupBy,
  isUntested,
  marginNumber,
  restsOnDeviation,
  standingText,
  trimmed,
} from "@maskbench/rules";
import { awaitsStandIn, leastMarginOf, planAsksFor, standInText } from "@maskbench/rules/internal";
import { type KeyboardEvent, memo, type ReactElement, useEffect, useMemo, useRef } from "react";
import { isDialogOpen } from "../../ui/dialogs.tsx";
import { ResultIcon, StatusIcon } from "../../ui/Status.tsx";
import { useInTurns } from "../../ui/slices.tsx";
import { useRun } from "../context.ts";
import { CommentMark } from "../review/Comments.tsx";
import type { GridProps, Selecting } from "../selection.ts";
import { type Selection, selectionOf } from "../selection.ts";
import { resultLabel, SHORT_NAMES } from "./labels.ts";

const COLUMNS: readonly { check: CheckName; unit: string; summed?: true }[] = [
  { check: "power", unit: "dB", summed: true },
  { check: "psd", unit: "dB", summed: true },
  { check: "obw", unit: "MHz" },
  { check: "band", unit: "MHz" },
  { check: "papr", unit: "dB" },
  { check: "mask", unit: "dB" },
  { check: "spurious", unit: "dB" },
];

/** A bare number would pass for a pass, so an incomplete or excused margin keeps its words. */
function copyText(result: CheckResult): string {
  const { margin, unit, status } = result;
  const excused = restsOnDeviation(result) ? standingText(result).toLowerCase() : undefined;
  if (margin === null) return [excused ?? status, standInText(result)].filter(Boolean).join("; ");
  const figure = marginNumber(margin, unit).replace("−", "-");
  return excused || status === "incomplete" ? `${figure} (${excused ?? status})` : figure;
}

/** `spared` is a reading that the plan does not ask for, and that may never be needed. */
function CellFace({ result, spared }: { result: CheckResult; spared: boolean }): ReactElement {
  const { margin, unit, coveredBy } = result;
  if (spared) return <StatusIcon status="not-applicable" />;
  const least = leastMarginOf(result);
  return (
    <>
      <ResultIcon result={result} />
      {margin === null && coveredBy && <small>Not tested</small>}
      {margin !== null && least === undefined && marginNumber(margin, unit)}
      {margin !== null && least !== undefined && (
        <span className="with-least">
          {marginNumber(margin, unit)} <small>≥{marginNumber(least, unit)}</small>
        </span>
      )}
    </>
  );
}

interface RowsProps {
  /** Given only where it lies in this configuration. */
  here: Selection | undefined;
  configuration: Configuration;
  results: readonly CheckResult[];
  /** The transmitters for which it is too early to say whether other plots stand. */
  waiting: readonly number[];
  commented: boolean;
}

function Rows({ configuration, results, here, commented, waiting }: RowsProps): ReactElement[] {
  const { id, centreMHz, mode, transmitters } = configuration;
  const tooWide = results.find(({ check, status }) => check === "bandwidth" && status === "fail");
  return transmitters.map((_, index) => {
    const transmitter = index + 1;
    return (
      <tr key={transmitter} className={index === 0 ? "first" : undefined}>
        {index === 0 && (
          <th scope="row" rowSpan={transmitters.length} title={id} data-copy={id} data-chosen={here && true}>
            <div className="whole-name">
              {tooWide && <StatusIcon status="fail" />} {id}
            </div>
            {transmitters.length > 1 && (
              <div className="whole-name dim">
                {mode && !id.includes(mode) && id.includes(trimmed(centreMHz)) ? mode : `${trimmed(centreMHz)} MHz`}
              </div>
            )}
          </th>
        )}
        <td className="dim port">{transmitter}</td>
        {COLUMNS.map(({ check, summed }) => {
          if (summed && index > 0) return null;
          const result = results.find(
            (candidate) => candidate.check === check && (summed || candidate.transmitter === transmitter),
          );
          const spared =
            result?.margin === null &&
            !result.coveredBy &&
            !planAsksFor(configuration, check) &&
            (summed ? waiting.length > 0 : waiting.includes(transmitter));
          const label = result && `${resultLabel(result)}${spared ? ", power only" : ""}`;
          const chosen = here?.check === check && (summed || here.transmitter === transmitter);
          return (
            <td
              key={check}
              rowSpan={summed && transmitters.length}
              className="cell"
              data-status={result?.status}
              data-empty={result?.margin === null || undefined}
              data-copy={result && copyText(result)}
            >
              <button
                type="button"
                tabIndex={chosen ? 0 : -1}
                aria-current={chosen}
                aria-label={label ?? `${SHORT_NAMES[check]}, ${id}, Tx ${transmitter}: not measured here`}
                title={label}
                data-cell={JSON.stringify({ check, configuration: id, transmitter } satisfies Selection)}
              >
                {result && <CellFace result={result} spared={spared} />}
              </button>
              {commented && <CommentMark cell={{ check, configuration: id, transmitter }} />}
            </td>
          );
        })}
      </tr>
    );
  });
}

const alike = (a: CheckResult, b?: CheckResult): boolean =>
  b !== undefined && a.margin === b.margin && resultLabel(a) === resultLabel(b);

const ConfigurationRows = memo(
  Rows,
  (before, after) =>
    before.configuration === after.configuration &&
    before.here === after.here &&
    before.commented === after.commented &&
    before.waiting.join() === after.waiting.join() &&
    before.results.length === after.results.length &&
    before.results.every((result, index) => alike(result, after.results[index])),
);

/** A bandwidth's own checks: its class, its channels, and whether any of it was swept. */
function BandwidthRow({
  bandwidthMHz,
  results,
  select,
}: { bandwidthMHz: number; results: readonly CheckResult[] } & Selecting): ReactElement {
  return (
    <tr className="group" data-copy="no">
      <th scope="rowgroup" colSpan={COLUMNS.length + 2}>
        <b>{trimmed(bandwidthMHz)} MHz</b>
        {results.map((result) => (
          <button
            key={result.check}
            type="button"
            className="chip"
            title={resultLabel(result)}
            onClick={() => select(selectionOf(result))}
          >
            <ResultIcon result={result} />
            {result.check === "class" && result.class
              ? `${result.class} power`
              : SHORT_NAMES[result.check].toLowerCase()}
            {isUntested(result) || restsOnDeviation(result) || result.status === "fail" ? (
              `: ${standingText(result)}`
            ) : (
              <VisuallyHidden>: {result.status}</VisuallyHidden>
            )}
          </button>
        ))}
      </th>
    </tr>
  );
}

/** The cell that an arrow key leads to. A summed cell stands for all of its configuration's rows. */
function neighbour(rows: readonly Selection[], from: Selection, key: string): Selection | undefined {
  const column = COLUMNS.findIndex(({ check }) => check === from.check);
  const sideways = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (sideways) return { ...from, check: COLUMNS[column + sideways]?.check ?? from.check };
  const step = { ArrowUp: -1, ArrowDown: 1 }[key];
  if (!step) return undefined;
  const summed = COLUMNS[column]?.summed;
  const stops = summed ? rows.filter(({ transmitter }) => transmitter === 1) : rows;
  const row = stops.findIndex(
    ({ configuration, transmitter }) =>
      configuration === from.configuration && (summed || transmitter === from.transmitter),
  );
  return { ...from, ...stops[row + step], check: from.check };
}

const cellOf = (target: EventTarget): Selection | undefined => {
  const cell = (target as Element).closest<HTMLElement>("[data-cell]")?.dataset.cell;
  return cell === undefined ? undefined : JSON.parse(cell);
};

export function ResultsGrid({ configurations, ...selecting }: GridProps): ReactElement {
  const { run, evaluation } = useRun();
  const { selection, select } = selecting;
  const table = useRef<HTMLTableElement>(null);
  const groups = [...groupBy(configurations, ({ bandwidthMHz }) => bandwidthMHz)];
  const resultsOf = useMemo(
    () => groupBy(evaluation.checks, ({ configuration, bandwidthMHz }) => configuration ?? bandwidthMHz),
    [evaluation],
  );
  const waiting = useMemo(
    () =>
      groupBy(
        evaluation.readings.filter((own) => awaitsStandIn(evaluation, own)),
        ({ configuration }) => configuration.id,
      ),
    [evaluation],
  );
  // What a dialog does, such as an import, can change every row. An edit in view is shown whole.
  const latest = useMemo(() => ({ run, resultsOf }), [run, resultsOf]);
  const shownAt = useInTurns(latest, configurations.length, isDialogOpen);
  // A declared bandwidth has checks even if nothing is planned for it, and no filter may hide those.
  const unplanned = [...resultsOf.keys()].filter(
    (key): key is number =>
      typeof key === "number" && !run.configurations.some(({ bandwidthMHz }) => bandwidthMHz === key),
  );
  const chosenKey = JSON.stringify(selection);

  // biome-ignore lint/correctness/useExhaustiveDependencies: follows the selection, which the table marks.
  useEffect(() => {
    const chosen = table.current?.querySelector<HTMLElement>("[aria-current=true]");
    chosen?.scrollIntoView({ block: "nearest" });
    if (table.current?.contains(document.activeElement)) chosen?.focus();
    // The grid is one tab stop, and keeps one when the selection is not among its cells.
    const first = table.current?.querySelector<HTMLElement>("[data-cell]");
    if (first) first.tabIndex = !chosen || chosen === first ? 0 : -1;
  }, [chosenKey, configurations.length]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const from = cellOf(event.target);
    const rows = groups.flatMap(([, members]) =>
      members.flatMap(({ id, transmitters }) =>
        transmitters.map((_, index): Selection => ({ check: "mask", configuration: id, transmitter: index + 1 })),
      ),
    );
    const next = from && neighbour(rows, from, event.key);
    if (!next) return;
    event.preventDefault();
    select({ ...next, side: selection?.side });
  };
  const onClick = ({ target }: { target: EventTarget }): void => {
    const cell = cellOf(target);
    if (cell) select({ ...cell, side: selection?.side });
  };
  return (
    <table
      ref={table}
      className="table results"
      aria-label="Margins by configuration"
      onKeyDown={onKeyDown}
      onClick={onClick}
    >
      <thead>
        <tr>
          <th>Configuration</th>
          <th className="port">Tx</th>
          {COLUMNS.map(({ check, unit }) => (
            <th key={check} className="number">
              {SHORT_NAMES[check]} <div className="unit">{unit}</div>
            </th>
          ))}
        </tr>
      </thead>
      {[...unplanned.map((bandwidthMHz) => [bandwidthMHz, []] as const), ...groups].map(([bandwidthMHz, members]) => (
        <tbody key={bandwidthMHz}>
          <BandwidthRow bandwidthMHz={bandwidthMHz} results={resultsOf.get(bandwidthMHz) ?? []} {...selecting} />
          {members.map((configuration) => {
            const shown = shownAt(configurations.indexOf(configuration));
            return (
              <ConfigurationRows
                key={configuration.id}
                configuration={shown.run.configurations.find(({ id }) => id === configuration.id) ?? configuration}
                results={shown.resultsOf.get(configuration.id) ?? []}
                waiting={waiting.get(configuration.id)?.map(({ number }) => number) ?? []}
                commented={run.review?.comments?.some(({ on }) => on?.configuration === configuration.id) ?? false}
                here={selection?.configuration === configuration.id ? selection : undefined}
              />
            );
          })}
        </tbody>
      ))}
    </table>
  );
}
