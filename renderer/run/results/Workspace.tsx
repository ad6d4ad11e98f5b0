import { Button, Menu } from "@mantine/core";
import { FolderInput, Plus } from "lucide-react";
import type { ReactElement } from "react";
import { chooseFiles } from "../../files/disk.ts";
import { CopyTable } from "../../ui/CopyTable.tsx";
import { Action, Empty, Panel } from "../../ui/layout.tsx";
import { useRun } from "../context.ts";
import { importFiles } from "../import/ImportDialog.tsx";
import { addConfiguration } from "../inputs/add-configuration.tsx";
import { ReadingsSheet } from "../inputs/ReadingsSheet.tsx";
import type { Selection } from "../selection.ts";
import { ClauseStrip } from "./ClauseStrip.tsx";
import { DetailPanel } from "./DetailPanel.tsx";
import { ResultsGrid } from "./ResultsGrid.tsx";

export interface Selecting {
  selection: Selection | undefined;
  select(selection: Selection): void;
}

/** The run's plan as a grid, of results or of typed readings, with the chosen cell beside it. */
export function Workspace({ view, ...selecting }: Selecting & { view: "results" | "readings" }): ReactElement {
  const open = useRun();
  const { selection, select } = selecting;
  const add = async (): Promise<void> => {
    const configuration = await addConfiguration(open);
    if (configuration !== undefined) select({ check: "mask", configuration, transmitter: 1, side: "inputs" });
  };
  const addButton = (
    <Action leftSection={<Plus size={14} />} run={add}>
      Add a configuration
    </Action>
  );
  if (open.run.configurations.length === 0) {
    return (
      <div className="column centred">
        <Empty title="Nothing is planned yet" actions={addButton}>
          A configuration is one setting of the radio: a channel bandwidth, a centre frequency and a mode.
        </Empty>
      </div>
    );
  }
  return (
    <>
      <Panel resetOn={open.evaluation}>
        <ClauseStrip {...selecting} />
      </Panel>
      <div className="split">
        <div className="column">
          <div className="toolbar">
            <span className="dim clip">
              {view === "results"
                ? "Margins: positive is inside the limit."
                : "Type or paste as read, before path loss."}
            </span>
            <span className="spacer" />
            <CopyTable />
            <Menu>
              <Menu.Target>
                <Button variant="default" leftSection={<FolderInput size={14} />}>
                  Import
                </Button>
              </Menu.Target>
              <Menu.Dropdown>
                <Menu.Item onClick={async () => importFiles(open, await chooseFiles({ multiple: true }))}>
                  Analyzer files…
                </Menu.Item>
                <Menu.Item onClick={async () => importFiles(open, await chooseFiles({ folder: true }))}>
                  A folder of them…
                </Menu.Item>
              </Menu.Dropdown>
            </Menu>
            {addButton}
          </div>
          <div className="scroll">
            <Panel resetOn={open.evaluation}>
              {view === "results" ? <ResultsGrid {...selecting} /> : <ReadingsSheet {...selecting} />}
            </Panel>
            {open.run.notes && (
              <div className="callout prose run-notes" data-status="note">
                {open.run.notes}
              </div>
            )}
          </div>
        </div>
        {selection && <DetailPanel selection={selection} select={select} />}
      </div>
    </>
  );
}
