import { Text } from "@mantine/core";
import { type Instrument, instrumentSchema, localDay } from "@maskbench/rules";
import { Plus } from "lucide-react";
import type { ReactElement } from "react";
import { TEXT, useEditor, useValue } from "../editing/binding.ts";
import { DateField, TextField } from "../editing/Fields.tsx";
import { openForm } from "../editing/form-dialog.tsx";
import { listColumn, Sheet } from "../editing/Sheet.tsx";
import { Framed } from "../ui/CopyTable.tsx";
import { Action, Section } from "../ui/layout.tsx";
import { StatusIcon } from "../ui/Status.tsx";

export function askForInstrument(initial: Partial<Instrument> = {}): Promise<Instrument | undefined> {
  return openForm({
    title: "Add an instrument",
    action: "Add",
    schema: instrumentSchema,
    initial,
    fields: (
      <div className="fields narrow">
        <TextField path={["kind"]} label="Kind" placeholder="Spectrum analyzer" autoFocus />
        <TextField path={["make"]} label="Make" />
        <TextField path={["model"]} label="Model" required />
        <TextField path={["serial"]} label="Serial number" required />
        <DateField path={["calibratedOn"]} label="Calibrated on" />
        <DateField path={["dueOn"]} label="Due on" />
      </div>
    ),
    submit: (instrument) => instrument,
  });
}

export interface CalibrationState {
  state: "valid" | "out" | "unknown";
  text: string;
}

const STATUS_OF = { valid: "pass", out: "fail", unknown: "incomplete" } as const;

/** The `instruments` of the document under edit. */
export function InstrumentSheet({
  stateOf,
  empty,
  narrow,
}: {
  stateOf(instrument: Instrument): CalibrationState | undefined;
  empty: string;
  /** Leaves out the kind and make. */
  narrow?: boolean;
}): ReactElement {
  const editor = useEditor();
  const path = ["instruments"];
  const instruments = useValue<Instrument[]>(path) ?? [];
  if (instruments.length === 0) return <Text c="dimmed">{empty}</Text>;
  const calibration = (instrument: Instrument): ReactElement => {
    const { state, text } = stateOf(instrument) ?? { state: "unknown", text: "" };
    return (
      <>
        <StatusIcon status={STATUS_OF[state]} /> {text}
      </>
    );
  };
  return (
    <Framed>
      <Sheet<Instrument>
        label="Instruments"
        rows={instruments}
        onRemove={(index) => editor.remove(path, index)}
        columns={[
          ...(narrow ? [] : [listColumn(path, "kind", "Kind", TEXT), listColumn(path, "make", "Make", TEXT)]),
          listColumn(path, "model", "Model", TEXT),
          listColumn(path, "serial", "Serial", TEXT),
          listColumn(path, "calibratedOn", "Calibrated", TEXT),
          listColumn(path, "dueOn", "Due", TEXT),
          { heading: "Calibration", width: "22%", show: calibration },
        ].map((column) => ({ width: narrow ? "18%" : "12.5%", ...column }))}
      />
    </Framed>
  );
}

function today({ dueOn }: Instrument): CalibrationState {
  if (!dueOn) return { state: "unknown", text: "No due date" };
  return dueOn < localDay() ? { state: "out", text: "Overdue" } : { state: "valid", text: "In calibration" };
}

export function InstrumentRegister(): ReactElement {
  const editor = useEditor();
  const add = async (): Promise<void> => {
    const instrument = await askForInstrument();
    if (instrument) editor.append(["instruments"], instrument);
  };
  return (
    <Section
      title="Instrument register"
      hint="A trace's serial number brings its instrument into the run. The run keeps the dates that held then."
      actions={
        <Action leftSection={<Plus size={14} />} run={add}>
          Add an instrument
        </Action>
      }
    >
      <InstrumentSheet
        stateOf={today}
        empty="None yet. Add each analyzer, power meter, chamber and supply with its calibration dates."
      />
    </Section>
  );
}
