import { Checkbox, VisuallyHidden } from "@mantine/core";
import { type Run, statesLoss } from "@maskbench/rules";
import type { ReactElement } from "react";
import type { Choice } from "../../editing/Fields.tsx";
import { StatusIcon } from "../../ui/Status.tsx";
import { ROLE_CHOICES, traceChoices } from "../inputs/trace-choices.ts";
import { type ImportRow, pathOf, refusalOf, transmitterOf } from "./import-plan.ts";
import type { RemarkedRow } from "./import-remarks.ts";

interface ImportTableProps {
  run: Run;
  rows: readonly RemarkedRow[];
  change(rows: readonly ImportRow[], changes: Partial<ImportRow>): void;
}

function Pick({
  label,
  value,
  choices,
  onPick,
}: {
  label: string;
  value: Choice[0];
  choices: readonly Choice[];
  onPick(value: Choice[0]): void;
}): ReactElement {
  return (
    <select
      aria-label={label}
      value={choices.findIndex(([candidate]) => candidate === value)}
      onChange={(event) => onPick(choices[event.currentTarget.selectedIndex]?.[0])}
    >
      {choices.map(([candidate, text], index) => (
        <option key={String(candidate)} value={index}>
          {text}
        </option>
      ))}
    </select>
  );
}

/** First what the trace takes if none is chosen. */
function pathChoices(row: ImportRow, run: Run): Choice[] {
  const { paths = [] } = run;
  const ownLoss = statesLoss(transmitterOf(row, run) ?? {});
  const taken = pathOf({ ...row, lossPath: undefined }, run)?.name ?? (ownLoss ? "Transmitter's loss" : "None fits");
  return [[undefined, taken], ...paths.map(({ name }): Choice => [name, `Use ${name}`])];
}

export function ImportTable({ run, rows, change }: ImportTableProps): ReactElement {
  const configurations: Choice[] = [[undefined, "None"], ...run.configurations.map(({ id }): Choice => [id, id])];
  const placed = rows.map(({ row }) => row).filter(({ configuration, sameAs }) => configuration && !sameAs);
  const hasPaths = (run.paths ?? []).length > 0;
  const portsOf = (id: Choice[0]): Choice[] =>
    (run.configurations.find((other) => other.id === id)?.transmitters ?? [{}]).map((_, index) => [
      index + 1,
      `Tx ${index + 1}`,
    ]);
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
                {row.traces.length > 1 && (
                  <Pick
                    label={`Trace of ${name}`}
                    value={row.trace === 1 ? undefined : row.trace}
                    choices={traceChoices(row.traces)}
                    onPick={(trace) => choose({ trace: Number(trace ?? 1) })}
                  />
                )}
              </th>
              <td>
                <Pick
                  label={`Configuration of ${name}`}
                  value={row.configuration}
                  choices={configurations}
                  onPick={(id) =>
                    choose({
                      configuration: id as string | undefined,
                      included: id !== undefined,
                      transmitter: Math.min(row.transmitter, portsOf(id).length),
                    })
                  }
                />
              </td>
              <td>
                <Pick
                  label={`Port of ${name}`}
                  value={row.transmitter}
                  choices={portsOf(row.configuration)}
                  onPick={(port) => choose({ transmitter: Number(port), lossPath: undefined })}
                />
              </td>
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
      </tbody>
    </table>
  );
}
