import { Button } from "@mantine/core";
import { neededConditions, plannedCondition, practiceOf, stabilityReadings } from "@maskbench/rules";
import { Plus, Radio } from "lucide-react";
import { type ReactElement, useState } from "react";
import { usePasteWithoutField } from "../editing/paste/empty-sheet.ts";
import { Sheet } from "../editing/Sheet.tsx";
import { CopyTable } from "../ui/CopyTable.tsx";
import { Action, Empty, Panel } from "../ui/layout.tsx";
import { useRun } from "./context.ts";
import { ResultHeading, ResultView } from "./results/ResultView.tsx";
import { stabilityColumns, supplyUsed, type Way, waysUsed } from "./stability/columns.tsx";
import { hasWholeReading } from "./stability/fields.ts";
import { stabilityPasting } from "./stability/pasting.ts";
import { startStabilityPass } from "./stability/StabilityPass.tsx";
import { StabilitySetup } from "./stability/StabilitySetup.tsx";
import { BenchLine } from "./stamps/BenchLine.tsx";

export function StabilityTab(): ReactElement {
  const open = useRun();
  const { run, editor, evaluation } = open;
  const rows = run.stability ?? [];
  const result = evaluation.checks.find(({ check }) => check === "stability");
  const practice = practiceOf(run);
  const unplanned = neededConditions(run.device, practice).filter(({ metBy }) => !stabilityReadings(run).some(metBy));
  const [chosenWay, setWay] = useState<Way>();
  const [supply, setSupply] = useState(() => supplyUsed(rows));
  const way = chosenWay ?? waysUsed(rows)[0] ?? "frequency";
  const addRow = (): void => {
    const voltageV = editor.state.document.device.ratedVoltageV;
    editor.append(["stability"], plannedCondition({ temperatureC: practice.roomC, voltagePercent: 100, voltageV }));
  };
  usePasteWithoutField(rows.length === 0, {
    ...stabilityPasting(run),
    label: "Stability readings",
    addRow,
  });
  const addNeeded = (
    <Button
      disabled={unplanned.length === 0}
      onClick={() => editor.set(["stability"], [...rows, ...unplanned.map(plannedCondition)])}
    >
      Add the needed conditions
    </Button>
  );
  return (
    <div className="split">
      <div className="column">
        <div className="toolbar">
          <span className="dim clip">Type or paste the readings.</span>
          <span className="spacer" />
          {rows.length > 0 && <CopyTable />}
          {rows.length > 0 && unplanned.length > 0 && addNeeded}
          {!rows.every(hasWholeReading) && (
            <Action leftSection={<Radio size={14} />} run={() => startStabilityPass(open, way)}>
              Guided pass
            </Action>
          )}
          <Button variant="default" leftSection={<Plus size={14} />} onClick={addRow}>
            Add a row
          </Button>
        </div>
        <BenchLine editor={editor} />
        {rows.length > 0 && <StabilitySetup way={way} supply={supply} onWay={setWay} onSupply={setSupply} />}
        <div className="scroll">
          {rows.length === 0 ? (
            <Empty title="No stability readings" actions={addNeeded}>
              Section 5.2 asks that the occupied bandwidth stay in the band over temperature and supply voltage.
            </Empty>
          ) : (
            <Sheet
              label="Stability readings"
              addRow={addRow}
              pasting={stabilityPasting(run)}
              rows={stabilityReadings(run)}
              onRemove={(index) => editor.remove(["stability"], index)}
              columns={stabilityColumns(run, way, supply, result)}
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
