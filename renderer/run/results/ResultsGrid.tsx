import { VisuallyHidden } from "@mantine/core";
import {
  CHECKS,
  type CheckResult,
  groupBy,
  isUntested,
  restsOnDeviation,
  standingText,
  trimmed,
} from "@maskbench/rules";
import { awaitsStandIn } from "@maskbench/rules/internal";
import { type CSSProperties, type KeyboardEvent, type ReactElement, useEffect, useMemo, useRef } from "react";
import { ResultIcon, StatusIcon } from "../../ui/Status.tsx";
import { useRun } from "../context.ts";
import type { GridProps, Selecting } from "../selection.ts";
import { type Selection, selectionOf } from "../selection.ts";
import { useGridLook } from "./GridFoot.tsx";
import { COLUMNS, ConfigurationRows } from "./GridRows.tsx";
import { resultLabel, SHORT_NAMES } from "./labels.ts";
import { isOnlyPlanned, ONLY_PLANNED } from "./only-planned.ts";

/** A bandwidth's own checks: its class, its channels, and whether any of it was swept. */
function BandwidthRow({
  bandwidthMHz,
  results,
  select,
}: { bandwidthMHz: number; results: readonly CheckResult[] } & Selecting): ReactElement {
  const { evaluation } = useRun();
  return (
    <tr className="group" data-copy="no">
      <th scope="rowgroup" colSpan={COLUMNS.length + 2}>
        <b>{trimmed(bandwidthMHz)} MHz</b>
        {results.map((result) =>
          isOnlyPlanned(result, evaluation) ? (
            <button
              key={result.check}
              type="button"
              className="chip"
              title={ONLY_PLANNED}
              onClick={() => select(selectionOf(result))}
            >
              <StatusIcon status="incomplete" />
              channels planned
            </button>
          ) : (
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
          ),
        )}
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
  const { figures, folded } = useGridLook();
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
      aria-label={`${figures === "margins" ? "Margins" : "Measured values"} by configuration`}
      data-figures={figures}
      style={{ "--name-length": Math.max(0, ...configurations.map(({ id }) => id.length)) } as CSSProperties}
      onKeyDown={onKeyDown}
      onClick={onClick}
    >
      <thead>
        <tr>
          <th>Configuration</th>
          <th className="port" title="Transmitter: the antenna port that was measured">
            Tx
          </th>
          {COLUMNS.map(({ check, units }) => (
            <th key={check} className="number" data-check={check} title={CHECKS[check].title}>
              {SHORT_NAMES[check]} <div className="unit">{units[figures]}</div>
            </th>
          ))}
        </tr>
      </thead>
      {[...unplanned.map((bandwidthMHz) => [bandwidthMHz, []] as const), ...groups].map(([bandwidthMHz, members]) => (
        <tbody key={bandwidthMHz}>
          <BandwidthRow bandwidthMHz={bandwidthMHz} results={resultsOf.get(bandwidthMHz) ?? []} {...selecting} />
          {members.map((configuration) => (
            <ConfigurationRows
              key={configuration.id}
              figures={figures}
              folded={folded}
              configuration={configuration}
              results={resultsOf.get(configuration.id) ?? []}
              waiting={waiting.get(configuration.id)?.map(({ number }) => number) ?? []}
              commented={run.review?.comments?.some(({ on }) => on?.configuration === configuration.id) ?? false}
              here={selection?.configuration === configuration.id ? selection : undefined}
            />
          ))}
        </tbody>
      ))}
    </table>
  );
}
