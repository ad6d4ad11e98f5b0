import { Text, VisuallyHidden } from "@mantine/core";
import { type Run, statesLoss } from "@maskbench/rules";
import type { ReactElement, ReactNode } from "react";
import type { Choice } from "../../editing/Fields.tsx";
import { StatusIcon } from "../../ui/Status.tsx";
import { ROLE_CHOICES, traceChoices } from "../inputs/trace-choices.ts";
import { type ImportRow, isSure, pathOf, refusalOf, traceOf, transmitterOf } from "./import-plan.ts";
import type { RemarkedRow } from "./import-remarks.ts";
import { Pick, PlacePicks } from "./picks.tsx";
import { TraceGlance } from "./TraceGlance.tsx";

interface ImportTableProps {
  run: Run;
  rows: readonly RemarkedRow[];
  change(rows: readonly ImportRow[], changes: Partial<ImportRow>): void;
  /** More rows, after the traces. */
  children?: ReactNode;
}

/** First what the trace takes if none is chosen. */
function pathChoices(row: ImportRow, run: Run): Choice[] {
  const { paths = [] } = run;
  const ownLoss = statesLoss(transmitterOf(row, run) ?? {});
  const taken = pathOf({ ...row, lossPath: undefined }, run)?.name ?? (ownLoss ? "Transmitter's loss" : "None fits");
  return [[undefined, taken], ...paths.map(({ name }): Choice => [name, `Use ${name}`])];
}

/** In pixels. The end of a name, its antenna, is often what a guess leaves in doubt, so it must not be cut off. */
function configurationWidth({ configurations }: Run): number {
  const letters = Math.max(14, ...configurations.map(({ id }) => id.length));
  return 44 + 7 * Math.min(letters, 30);
}

export function ImportTable({ run, rows, change, children }: ImportTableProps): ReactElement {
  const all = rows.map(({ row }) => row);
  // A guess is never ticked in bulk.
  const sure = all.filter((row) => isSure(row, run));
  const ticked = all.some(({ included }) => included) && sure.every(({ included }) => included);
  const hasPaths = (run.paths ?? []).length > 0;
  return (
    <table className="table import-table" aria-label="Files to import">
      <thead>
        <tr>
          <th style={{ width: 36 }}>
            <input
              type="checkbox"
              aria-label="Import all whose place is sure"
              title="Ticks the files whose place is sure. Tick each guess yourself."
              disabled={sure.length === 0 && !ticked}
              checked={ticked}
              onChange={() => change(ticked ? all : sure, { included: !ticked })}
            />
            <VisuallyHidden>Import</VisuallyHidden>
          </th>
          <th style={{ width: "17%" }}>File and folder</th>
          <th style={{ width: 104 }}>Trace</th>
          <th style={{ width: 116 }}>Peak as read</th>
          <th style={{ width: configurationWidth(run) }}>Configuration</th>
          <th style={{ width: 76 }}>Port</th>
          <th style={{ width: 112 }}>Used for</th>
          {hasPaths && <th style={{ width: "8%" }}>Path</th>}
          <th>Remarks</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ row, remarks }) => {
          const { name } = row.file;
          // Only what is ticked has been tried against the rules.
          const status = remarks.length > 0 ? "incomplete" : row.included ? "pass" : "not-applicable";
          // A choice that the user has made is no longer a guess.
          const choose = (changes: Partial<ImportRow>): void =>
            change([row], { doubts: [], guessed: false, configurationInDoubt: undefined, ...changes });
          const choosePort = ({ transmitter }: { transmitter: number }): void => {
            const port = { transmitter, lossPath: undefined, places: undefined };
            if (row.configurationInDoubt) change([row], port);
            else
              choose({
                ...port,
                included: row.included || (row.guessed && isSure({ ...row, ...port, guessed: false }, run)),
              });
          };
          const chooseTrace = (trace: number): void =>
            row.configurationInDoubt || row.places ? change([row], { trace }) : choose({ trace });
          const portOpen = row.places?.some(({ transmitter }) => transmitter !== row.transmitter);
          const folder = row.path.slice(0, Math.max(0, row.path.lastIndexOf("/")));
          return (
            <tr key={row.path + row.sha256} data-status={status}>
              <td>
                <input
                  type="checkbox"
                  aria-label={`Import ${name}`}
                  checked={row.included}
                  disabled={!row.configuration || refusalOf(row, run) !== undefined}
                  onChange={(event) => change([row], { included: event.currentTarget.checked })}
                />
              </td>
              <th scope="row" title={row.path}>
                {name}
                {folder && <div className="import-aside">{folder}</div>}
                {row.ref.read?.firstRow && (
                  <Text size="xs" c="dimmed">
                    Table from line {row.ref.read.firstRow}
                  </Text>
                )}
                {row.traces.length > 1 && (
                  <Pick
                    label={`Trace of ${name}`}
                    value={row.trace === 1 ? undefined : row.trace}
                    choices={traceChoices(row.traces)}
                    onPick={(trace) => chooseTrace(Number(trace ?? 1))}
                  />
                )}
              </th>
              <TraceGlance trace={traceOf(row)} name={name} />
              <PlacePicks
                run={run}
                name={name}
                place={row}
                onConfiguration={(place) =>
                  choose({
                    ...place,
                    included: place.configuration !== undefined,
                    doubts: portOpen ? ["Check the port: its name gives none."] : [],
                  })
                }
                onPort={choosePort}
              />
              <td>
                <Pick
                  label={`Role of ${name}`}
                  value={row.role}
                  choices={ROLE_CHOICES}
                  onPick={(role) => change([row], { role: role as ImportRow["role"] })}
                />
              </td>
              {hasPaths && (
                <td>
                  <Pick
                    label={`Path of ${name}`}
                    value={row.lossPath}
                    choices={pathChoices(row, run)}
                    onPick={(path) => change([row], { lossPath: path as string | undefined })}
                  />
                </td>
              )}
              <td>
                <StatusIcon status={status} /> {remarks.join(" ") || (row.included ? "Ready" : "Left out")}
              </td>
            </tr>
          );
        })}
        {children}
      </tbody>
    </table>
  );
}
