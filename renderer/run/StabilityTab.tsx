import { Button } from "@mantine/core";
import {
  exceeds,
  marginNumber,
  neededConditions,
  practiceOf,
  type Run,
  type StabilityRow,
  stabilityReadings,
} from "@maskbench/rules";
import { Plus } from "lucide-react";
import type { ReactElement } from "react";
import { amount, type Codec } from "../editing/binding.ts";
import { setAt } from "../editing/paths.ts";
import { listColumn, Sheet, type SheetColumn } from "../editing/Sheet.tsx";
import { CopyTable } from "../ui/CopyTable.tsx";
import { Empty, Panel } from "../ui/layout.tsx";
import { StatusIcon } from "../ui/Status.tsx";
import { useRun } from "./context.ts";
import { ResultHeading, ResultView } from "./results/ResultView.tsx";

/** A row stays "planned" until it has a whole reading, so that its two edges can be typed one after the other. */
function readingColumn(key: keyof StabilityRow, heading: string, codec: Codec): SheetColumn<StabilityRow> {
  const write = (index: number) => (draft: Run, value: unknown) => {
    setAt(draft, ["stability", index, key], value);
    const { driftPpm, lowerEdgeMHz, upperEdgeMHz } = draft.stability?.[index] ?? {};
    const whole = driftPpm !== undefined || (lowerEdgeMHz !== undefined && upperEdgeMHz !== undefined);
    setAt(draft, ["stability", index, "planned"], whole ? undefined : true);
  };
  return {
    heading,
    unit: codec.unit,
    field: (_, index) => ({
      path: ["stability", index, key],
      label: `${heading}, row ${index + 1}`,
      codec,
      write: write(index),
    }),
  };
}

export function StabilityTab(): ReactElement {
  const { run, editor, evaluation } = useRun();
  const rows = run.stability ?? [];
  const result = evaluation.checks.find(({ check }) => check === "stability");
  const practice = practiceOf(run);
  const unplanned = neededConditions(run.device, practice).filter(({ metBy }) => !stabilityReadings(run).some(metBy));
  const planned = ({ temperatureC, voltagePercent }: StabilityRow): StabilityRow => ({
    temperatureC,
    voltagePercent,
    planned: true,
  });
  const addRow = (): void =>
    editor.append(["stability"], planned({ temperatureC: practice.roomC, voltagePercent: 100 }));
  const addNeeded = (
    <Button
      disabled={unplanned.length === 0}
      onClick={() => editor.set(["stability"], [...rows, ...unplanned.map(planned)])}
    >
      Add the needed conditions
    </Button>
  );
  const margin = (_: StabilityRow, index: number): ReactElement | undefined => {
    const marginMHz = result?.stabilityPoints?.find(({ row }) => row === index)?.marginMHz;
    if (marginMHz === undefined) return undefined;
    return (
      <span className="margin">
        <StatusIcon status={exceeds(marginMHz) ? "fail" : "pass"} />
        {marginNumber(marginMHz, "MHz")}
      </span>
    );
  };
  return (
    <div className="split">
      <div className="column">
        <div className="toolbar">
          <span className="dim clip">Type or paste a drift, or both measured edges.</span>
          <span className="spacer" />
          {rows.length > 0 && <CopyTable />}
          {rows.length > 0 && unplanned.length > 0 && addNeeded}
          <Button variant="default" leftSection={<Plus size={14} />} onClick={addRow}>
            Add a row
          </Button>
        </div>
        <div className="scroll">
          {rows.length === 0 ? (
            <Empty title="No stability readings" actions={addNeeded}>
              Section 5.2 asks that the occupied bandwidth stay in the band over temperature and supply voltage.
            </Empty>
          ) : (
            <Sheet
              label="Stability readings"
              addRow={addRow}
              rows={rows}
              onRemove={(index) => editor.remove(["stability"], index)}
              columns={[
                listColumn(["stability"], "temperatureC", "Temperature", amount("temperature")),
                listColumn(["stability"], "voltagePercent", "Voltage", amount("percent")),
                readingColumn("driftPpm", "Drift", amount("drift")),
                readingColumn("lowerEdgeMHz", "Lower edge", amount("frequency")),
                readingColumn("upperEdgeMHz", "Upper edge", amount("frequency")),
                { heading: "Margin", unit: "MHz", width: 84, show: margin },
              ]}
            />
          )}
        </div>
      </div>
      <section className="column detail" aria-label="Stability result">
        <Panel resetOn={result}>
          <ResultHeading check="stability" />
          {result && <ResultView result={result} />}
        </Panel>
      </section>
    </div>
  );
}
