import { FolderInput, Plus } from "lucide-react";
import { type ReactElement, useMemo, useState } from "react";
import { PasteButton } from "../../editing/paste/PasteButton.tsx";
import { chooseFiles } from "../../files/disk.ts";
import { CopyTable } from "../../ui/CopyTable.tsx";
import { Action, Empty, Panel } from "../../ui/layout.tsx";
import { MenuButton } from "../../ui/MenuButton.tsx";
import { Split } from "../../ui/Split.tsx";
import { startGuidedPass } from "../capture/GuidedPass.tsx";
import { useRun } from "../context.ts";
import { importFiles } from "../import/ImportDialog.tsx";
import { addConfiguration } from "../inputs/add-configuration.tsx";
import { DutyUnanswered } from "../inputs/DutyNote.tsx";
import { ReadingsSheet } from "../inputs/ReadingsSheet.tsx";
import { planCampaign } from "../plan/PlanDialog.tsx";
import { planOf } from "../plan/pasted-plan.ts";
import { retestCells } from "../retest/RetestDialog.tsx";
import { useCellDrops } from "../screenshots/gestures.ts";
import type { Selecting } from "../selection.ts";
import { BenchLine } from "../stamps/BenchLine.tsx";
import { ClauseStrip } from "./ClauseStrip.tsx";
import { DetailPanel } from "./DetailPanel.tsx";
import { FilterControls, filtered, NO_FILTER } from "./filter.tsx";
import { GridFoot } from "./GridFoot.tsx";
import { ResultsGrid } from "./ResultsGrid.tsx";
import { UnplannedFailures } from "./UnplannedFailures.tsx";
import "./grid.css";

/** A folded row does not say which port a picture is of, so a drop on it is left to the import. */
const isOnePort = ({ target }: { target: EventTarget }): boolean => !(target as Element).closest("[data-merged]");

/** The run's plan as a grid, of results or of typed readings, with the chosen cell beside it. */
export function Workspace({ view, ...selecting }: Selecting & { view: "results" | "readings" }): ReactElement {
  const open = useRun();
  const { selection, select } = selecting;
  const [filter, setFilter] = useState(NO_FILTER);
  const held = filter.shown === "all" ? undefined : selection?.configuration;
  const configurations = useMemo(() => filtered(open, filter, held), [open, filter, held]);
  const drops = useCellDrops((cell) => select({ ...cell, side: selection?.side }));
  const portDrops: typeof drops = {
    ...drops,
    onDragOver: (event) => isOnePort(event) && drops.onDragOver?.(event),
    onDrop: (event) => isOnePort(event) && drops.onDrop?.(event),
  };
  const addOne = async (): Promise<void> => {
    const configuration = await addConfiguration(open);
    if (configuration !== undefined) select({ check: "mask", configuration, transmitter: 1, side: "inputs" });
  };

  if (open.run.configurations.length === 0) {
    const actions = (
      <>
        <Action variant="filled" run={() => planCampaign(open)}>
          Plan the campaign
        </Action>
        <Action run={addOne}>Add a configuration</Action>
        <PasteButton list={planOf(open.run)} />
      </>
    );
    return (
      <div className="column centred">
        <Empty title="Nothing is planned yet" actions={actions}>
          Have the configurations proposed from the device's bandwidths, channels and modes, or add them one at a time.
        </Empty>
        <UnplannedFailures />
      </div>
    );
  }
  const Grid = view === "results" ? ResultsGrid : ReadingsSheet;
  return (
    <>
      <Panel resetOn={open.evaluation}>
        <ClauseStrip {...selecting} />
      </Panel>
      <Split name={view}>
        <div className="column">
          <div className="toolbar">
            <FilterControls filter={filter} onChange={setFilter} />
            <span className="spacer" />
            <CopyTable />
            <MenuButton
              label="Import"
              icon={<FolderInput size={14} />}
              entries={[
                ["Analyzer files…", async () => importFiles(open, await chooseFiles({ multiple: true }))],
                ["A folder of them…", async () => importFiles(open, await chooseFiles({ folder: true }))],
                ["From the analyzer, in a guided pass…", () => startGuidedPass(open)],
              ]}
            />
            <MenuButton
              label="Add"
              icon={<Plus size={14} />}
              entries={[
                ["A configuration…", addOne],
                ["What the plan still lacks…", () => planCampaign(open)],
              ]}
            />
            <Action px={10} run={() => retestCells(open, selection)}>
              Retest
            </Action>
          </div>
          <BenchLine editor={open.editor} quiet={view === "results" && (selection?.side ?? "result") === "result"} />
          <DutyUnanswered />
          <div className="scroll" {...portDrops}>
            <Panel resetOn={open.evaluation}>
              <Grid {...selecting} configurations={configurations} />
            </Panel>
            {configurations.length === 0 && (
              <Empty
                title="No configuration matches"
                actions={<Action run={() => setFilter(NO_FILTER)}>Clear the filter</Action>}
              >
                Filter by name, mode, centre or bandwidth, such as “20 MHz”.
              </Empty>
            )}
            {open.run.notes && (
              <div className="callout prose run-notes" data-status="note">
                {open.run.notes}
              </div>
            )}
          </div>
          {view === "results" ? (
            <GridFoot />
          ) : (
            <div className="grid-legend dim">
              Levels are as read, before path loss and duty cycle. (Bracketed) ones come from files.
            </div>
          )}
        </div>
        {selection && <DetailPanel selection={selection} select={select} />}
      </Split>
    </>
  );
}
