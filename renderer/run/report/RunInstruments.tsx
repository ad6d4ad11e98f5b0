import { Button, Group, Menu } from "@mantine/core";
import { calibrations, type Instrument, sameSerial } from "@maskbench/rules";
import { Plus } from "lucide-react";
import type { ReactElement } from "react";
import { showError } from "../../api/queries.ts";
import { useEditorState } from "../../editing/SaveState.tsx";
import { askForInstrument, InstrumentSheet } from "../../lab/Instruments.tsx";
import { Action, Section } from "../../ui/layout.tsx";
import { useRun } from "../context.ts";

export function RunInstruments(): ReactElement {
  const { run, editor, evaluation, lab } = useRun();
  const register = useEditorState(lab.editor).document.instruments ?? [];
  const states = calibrations(run, evaluation.readings);
  const listed = (serial: string): boolean => states.some(({ instrument }) => sameSerial(instrument.serial, serial));
  const analyzers = new Map(
    evaluation.readings.flatMap(({ traces }) =>
      traces.flatMap(({ settings: { serial, model } }) =>
        serial && !listed(serial) ? [[serial, model] as const] : [],
      ),
    ),
  );
  const addNew = async (initial?: Partial<Instrument>): Promise<void> => {
    const instrument =
      register.find(({ serial }) => sameSerial(serial, initial?.serial)) ?? (await askForInstrument(initial));
    if (!instrument) return;
    editor.append(["instruments"], instrument);
    if (!register.includes(instrument)) lab.editor.append(["instruments"], instrument);
    await lab.editor.flush();
  };
  const add = (
    <Menu>
      <Menu.Target>
        <Button variant="default" leftSection={<Plus size={14} />}>
          Add an instrument
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {register
          .filter(({ serial }) => !listed(serial))
          .map((instrument) => (
            <Menu.Item key={instrument.model + instrument.serial} onClick={() => addNew(instrument).catch(showError)}>
              {instrument.model} <span className="dim">{instrument.serial}</span>
            </Menu.Item>
          ))}
        <Menu.Item onClick={() => addNew().catch(showError)}>New, and kept in the register…</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
  return (
    <Section title="Instruments used" hint="Held against the test dates, and the dates in their traces." actions={add}>
      <InstrumentSheet
        narrow
        stateOf={(instrument) => states.find((state) => state.instrument === instrument)}
        empty="None yet. Add them from the lab's register."
      />
      {[...analyzers].map(([serial, model]) => (
        <Group key={serial} className="callout" data-status="incomplete" justify="space-between">
          Traces come from {model} {serial}, which is not listed.
          <Action run={() => addNew({ kind: "Spectrum analyzer", model, serial })}>Add it</Action>
        </Group>
      ))}
    </Section>
  );
}
