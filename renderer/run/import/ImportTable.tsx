import { Checkbox, Text, VisuallyHidden } from "@mantine/core";
import { type Run, statesLoss } from "@maskbench/rules";
import type { ReactElement, ReactNode } from "react";
import type { Choice } from "../../editing/Fields.tsx";
import { StatusIcon } from "../../ui/Status.tsx";
import { InParts } from "../../ui/slices.tsx";
import { ROLE_CHOICES, traceChoices } from "../inputs/trace-choices.ts";
import { type ImportRow, pathOf, refusalOf, transmitterOf } from "./import-plan.ts";
import type { RemarkedRow } from "./import-remarks.ts";
import { Pick, PlacePicks } from "./picks.tsx";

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

export function ImportTable({ run, rows, change, children }: ImportTableProps): ReactElement {
  const placed = rows.map(({ row }) => row).filter(({ configuration, sameAs }) => configuration && !sameAs);
  const hasPaths = (run.paths ?? []).length > 0;
  return (
    <table className="table import-table" aria-label="Files to import">
      <thead>
        <tr>
          <th style={{ width: 36 }}>
            <Checkbox
              aria-label="Import all that have a place"
              checked={placed.length > 0 && placed.every(({ included }) => included)}
              onChange={(event) => change(placed, { included: event.currentTarget.checked })}
            />
            <VisuallyHidden>Import</VisuallyHidden>
          </th>
          <th style={{ width: "24%" }}>File</th>
          <th style={{ width: "18%" }}>Configuration</th>
          <th style={{ width: 76 }}>Port</th>
          <th style={{ width: 132 }}>Role</th>
          {hasPaths && <th style={{ width: "13%" }}>Path</th>}
          <th>Check</th>
        </tr>
      </thead>
      <tbody>
        <InParts>
          {rows.map(({ row, remarks }) => {
            const { name } = row.file;
            // Only what is ticked has been tried against the rules.
            const status = remarks.length > 0 ? "incomplete" : row.included ? "pass" : "not-applicable";
            // A choice that the user has made is no longer a guess.
            const choose = (changes: Partial<ImportRow>): void => change([row], { doubts: [], ...changes });
            return (
              <tr key={row.path + row.sha256} data-status={status}>
                <td>
                  <Checkbox
                    aria-label={`Import ${name}`}
                    checked={row.included}
                    disabled={!row.configuration || refusalOf(row, run) !== undefined}
                    onChange={(event) => change([row], { included: event.currentTarget.checked })}
                  />
                </td>
                <th scope="row" title={row.path}>
                  {name}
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
                      onPick={(trace) => choose({ trace: Number(trace ?? 1) })}
                    />
                  )}
                </th>
                <PlacePicks
                  run={run}
                  name={name}
                  place={row}
                  onConfiguration={(place) => choose({ ...place, included: place.configuration !== undefined })}
                  onPort={(port) => choose({ ...port, lossPath: undefined })}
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
                  <StatusIcon status={status} /> {remarks.join(" ") || (row.included ? "Fits" : "Left out")}
                </td>
              </tr>
            );
          })}
        </InParts>
        {children}
      </tbody>
    </table>
  );
}
