import { Group } from "@mantine/core";
import { calibrations, type Instrument, partCalibrations, sameSerial } from "@maskbench/rules";
import { Plus } from "lucide-react";
import type { ReactElement } from "react";
import { PasteButton } from "../../editing/paste/PasteButton.tsx";
import { useEditorState } from "../../editing/SaveState.tsx";
import { CalibrationMark } from "../../lab/CalibrationMark.tsx";
import { askForInstrument, InstrumentSheet } from "../../lab/Instruments.tsx";
import { instrumentList } from "../../lab/pasted-lists.ts";
import { DataTable } from "../../ui/DataTable.tsx";
import { Action, Section } from "../../ui/layout.tsx";
import { MenuButton, type MenuEntry } from "../../ui/MenuButton.tsx";
import { useRun } from "../context.ts";
import { unlistedAnalyzers } from "../todo/cautions.ts";

export function RunInstruments(): ReactElement {
  const { run, editor, evaluation, lab } = useRun();
  const register = useEditorState(lab.editor).document.instruments ?? [];
  const states = calibrations(run, evaluation.readings);
  const parts = partCalibrations(run, evaluation.readings);
  const listed = (serial: string): boolean => states.some(({ instrument }) => sameSerial(instrument.serial, serial));
  const analyzers = unlistedAnalyzers(run, evaluation);
  const addNew = async (initial?: Partial<Instrument>): Promise<void> => {
    const instrument =
      register.find(({ serial }) => sameSerial(serial, initial?.serial)) ?? (await askForInstrument(initial));
    if (!instrument) return;
    editor.append(["instruments"], instrument);
    if (!register.includes(instrument)) lab.editor.append(["instruments"], instrument);
    await lab.editor.flush();
  };
  const add = (
    <MenuButton
      label="Add an instrument"
      icon={<Plus size={14} />}
      entries={[
        ...register
          .filter(({ serial }) => !listed(serial))
          .map((instrument): MenuEntry => [`${instrument.model} (${instrument.serial})`, () => addNew(instrument)]),
        ["New, and kept in the register…", () => addNew()],
      ]}
    />
  );
  return (
    <Section
      title="Instruments used"
      hint="Held against the test dates, and the dates in their traces."
      actions={
        <>
          <PasteButton list={instrumentList(run.instruments ?? [])} />
          {add}
        </>
      }
    >
      <InstrumentSheet
        narrow
        stateOf={(instrument) => states.find((state) => state.instrument === instrument)}
        empty="None yet. Add them from the lab's register."
      />
      {parts.length > 0 && (
        <DataTable
          label="Calibration of the paths' parts"
          rows={parts}
          columns={[
            { heading: "Path", show: ({ path }) => path.name },
            { heading: "Part", show: ({ part }) => part.name },
            { heading: "Due", show: ({ part }) => part.dueOn ?? "–" },
            { heading: "Calibration", show: ({ state, text }) => <CalibrationMark state={state} text={text} /> },
          ]}
        />
      )}
      {[...analyzers].map(([serial, model]) => (
        <Group key={serial} className="callout" data-status="incomplete" justify="space-between">
          Traces come from {model} {serial}, which is not listed.
          <Action run={() => addNew({ kind: "Spectrum analyzer", model, serial })}>Add it</Action>
        </Group>
      ))}
    </Section>
  );
}
