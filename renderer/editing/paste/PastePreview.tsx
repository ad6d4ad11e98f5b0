// A pasted block as it will be read, to be corrected before anything changes.
import { Button, Group, Radio, Stack } from "@mantine/core";
import { counted, type PasteLayout } from "@maskbench/rules";
import { type ReactElement, useMemo, useState } from "react";
import type { Block } from "./block.ts";
import { type ColumnUse, LEFT_OUT, withOpenColumnsAs } from "./layout.ts";
import { CellPreview, ColumnChoice, RowPlace } from "./PreviewParts.tsx";
import type { PastePlan, RowChoice } from "./planned.ts";
import { chainCount, type Included, type PasteTarget, TX } from "./target.ts";
import "./paste.css";

const INCLUDED: Record<Included, string> = {
  nothing: "As read on the instrument",
  loss: "Corrected for path loss",
  "loss-and-duty": "Corrected for path loss and duty cycle",
};

interface PreviewProps {
  block: Block;
  target: PasteTarget;
  planner(layout: PasteLayout, choices: ReadonlyMap<number, RowChoice>, variant?: string): PastePlan;
  proposed: PasteLayout;
  recalled?: PasteLayout;
  close(result?: { plan: PastePlan; layout: PasteLayout }): void;
}

function summary({ rows, writes, newRows }: PastePlan, { columns }: PasteLayout): string {
  const cells = rows.flatMap((row) => (row.why ? [] : row.cells));
  const counts: [number, string, string][] = [
    [cells.filter(({ replaces, why }) => replaces && !why).length, "value", "overwritten"],
    [newRows, "row", "added"],
    [rows.filter(({ why }) => why).length, "row", "left out"],
    [columns.filter(({ use }) => use === LEFT_OUT).length, "column", "left out"],
    [cells.filter(({ why }) => why).length, "value", "left out"],
  ];
  const told = counts.flatMap(([count, noun, fate]) => (count > 0 ? `${counted(count, noun)} ${fate}` : []));
  return `${[`${counted(writes.length, "value")} to paste`, ...told].join(", ")}.`;
}

export function PastePreview({ block, target, planner, proposed, recalled, close }: PreviewProps): ReactElement {
  const [layout, setLayout] = useState(recalled ?? proposed);
  const [choices, setChoices] = useState<ReadonlyMap<number, RowChoice>>(new Map());
  // Not kept with the layout: the next block of this shape is likely the other antenna's.
  const [variant, setVariant] = useState<string>();
  const plan = useMemo(() => planner(layout, choices, variant), [planner, layout, choices, variant]);
  const nameOf = (position: number): string => block.headings?.[position]?.text || `Column ${position + 1}`;
  const open = layout.columns.flatMap(({ use }, position) => (use === undefined ? nameOf(position) : []));
  const setColumn = (position: number, use: ColumnUse): void => {
    setVariant(undefined);
    setLayout({ ...layout, columns: layout.columns.with(position, use) });
  };
  const nothingAdded = !plan.rows.some(({ cells }) => cells.some(({ corrected }) => corrected));
  return (
    <Stack gap="sm">
      {recalled === layout && (
        <Group gap="xs" className="callout" data-status="note">
          Read as the last block of this shape was. Check that it still holds.
          <Button
            variant="default"
            onClick={() => {
              setVariant(undefined);
              setLayout(proposed);
            }}
          >
            Start afresh
          </Button>
        </Group>
      )}
      {open.length > 0 && chainCount(target) > 1 && (
        <Group gap="xs" className="callout" data-status="incomplete">
          If {open.join(", ")} hold one quantity for each transmitter, which is it?
          {target.columns.map(
            ({ heading, field }) =>
              field && (
                <Button key={heading} variant="default" onClick={() => setLayout(withOpenColumnsAs(layout, heading))}>
                  {heading}
                </Button>
              ),
          )}
        </Group>
      )}
      {plan.variants.length > 0 && (
        <Radio.Group
          label={plan.variantsLabel ?? "The block was measured with"}
          value={variant ?? null}
          onChange={setVariant}
        >
          <Group mt={6}>
            {plan.variants.map((name) => (
              <Radio key={name} size="xs" value={name} label={name || "No antenna or setting named"} />
            ))}
          </Group>
        </Radio.Group>
      )}
      {plan.levels && (
        <Radio.Group
          label="These levels are"
          description={
            nothingAdded
              ? "No loss or duty cycle is added to these rows yet. Any that you enter later is added on top: if the levels include one, enter it before pasting."
              : "Maskbench keeps levels as read. Any correction that yours include is taken off here, so that it counts once."
          }
          value={layout.includes ?? null}
          onChange={(includes) => setLayout({ ...layout, includes: includes as Included })}
        >
          <Group mt={6}>
            {Object.entries(INCLUDED).map(([value, label]) => (
              <Radio key={value} size="xs" value={value} label={label} />
            ))}
          </Group>
        </Radio.Group>
      )}
      {layout.columns.some(({ use }) => use === TX) && (
        <Radio.Group
          label="The block calls the first transmitter"
          value={String(layout.firstTx ?? 1)}
          onChange={(first) => setLayout({ ...layout, firstTx: first === "0" ? 0 : 1 })}
        >
          <Group mt={6}>
            <Radio size="xs" value="0" label="0" />
            <Radio size="xs" value="1" label="1" />
          </Group>
        </Radio.Group>
      )}
      {block.titles.length > 0 && <div className="dim">Left out as a title: {block.titles.join(" · ")}</div>}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and takes the dialog's first focus. */}
      <div className="framed paste-preview" tabIndex={0} data-autofocus>
        <table className="table" aria-label="Pasted block">
          <thead>
            <tr>
              <th>Goes to</th>
              {[...layout.columns.entries()].map(([position, use]) => (
                <th key={position} data-open={use.use === undefined || undefined}>
                  <ColumnChoice
                    name={nameOf(position)}
                    use={use}
                    heading={block.headings?.[position]}
                    target={target}
                    onChange={(next) => setColumn(position, next)}
                  />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {[...plan.rows.entries()].map(
              ([line, row]) =>
                row.cells.length > 0 && (
                  <tr key={line}>
                    <td>
                      <RowPlace
                        line={line}
                        row={row}
                        target={target}
                        onChange={(choice) => setChoices(new Map(choices).set(line, choice))}
                      />
                    </td>
                    {[...row.cells.entries()].map(([position, cell]) => (
                      <CellPreview
                        key={position}
                        cell={cell}
                        unused={row.why !== undefined || layout.columns[position]?.use === LEFT_OUT}
                      />
                    ))}
                  </tr>
                ),
            )}
          </tbody>
        </table>
      </div>
      <Group gap="xs" wrap="nowrap">
        <span role="status">{plan.question ?? summary(plan, layout)}</span>
        <Button variant="default" ml="auto" onClick={() => close()}>
          Cancel
        </Button>
        <Button
          disabled={plan.question !== undefined || plan.writes.length === 0}
          onClick={() => close({ plan, layout })}
        >
          Paste
        </Button>
      </Group>
    </Stack>
  );
}
