import { Text } from "@mantine/core";
import {
  INSTRUMENT_KINDS,
  type Instrument,
  type InstrumentUse,
  instrumentSchema,
  instrumentUse,
  type Lab,
  type Run,
} from "@maskbench/rules";
import { Plus } from "lucide-react";
import { type ReactElement, useId } from "react";
import { TEXT } from "../editing/binding.ts";
import { fieldsOf } from "../editing/Fields.tsx";
import { openForm } from "../editing/form-dialog.tsx";
import { DATE } from "../editing/paste/dates.ts";
import { PasteButton } from "../editing/paste/PasteButton.tsx";
import { listColumn, Sheet } from "../editing/Sheet.tsx";
import { Framed } from "../ui/CopyTable.tsx";
import { Action, Section } from "../ui/layout.tsx";
import { CalibrationMark, type CalibrationState, calibrationToday } from "./CalibrationMark.tsx";
import { instrumentList } from "./pasted-lists.ts";

const { useEditor, useValue } = fieldsOf<Lab | Run>();
const dialog = fieldsOf<Instrument>();

const USE_TEXTS: Record<InstrumentUse, string> = {
  anything: "Any result",
  "typed levels": "Typed power, PSD and PAPR",
  "the path": "Every level",
  "radiated readings": "Radiated readings",
  stability: "Stability only",
};

function KindField(): ReactElement {
  const kinds = useId();
  const use = USE_TEXTS[instrumentUse(dialog.useValue<string>(["kind"]))];
  return (
    <>
      <dialog.TextField
        path={["kind"]}
        label="Kind"
        placeholder="Spectrum analyzer"
        list={kinds}
        description={`Its calibration affects: ${use}`}
        autoFocus
      />
      <datalist id={kinds}>
        {INSTRUMENT_KINDS.map((kind) => (
          <option key={kind} value={kind} />
        ))}
      </datalist>
    </>
  );
}

export function askForInstrument(initial: Partial<Instrument> = {}): Promise<Instrument | undefined> {
  return openForm({
    title: "Add an instrument",
    action: "Add",
    schema: instrumentSchema,
    initial,
    fields: (
      <div className="fields narrow">
        <KindField />
        <dialog.TextField path={["make"]} label="Make" />
        <dialog.TextField path={["model"]} label="Model" required />
        <dialog.TextField path={["serial"]} label="Serial number" required />
        <dialog.DateField path={["calibratedOn"]} label="Calibrated on" />
        <dialog.DateField path={["dueOn"]} label="Due on" />
      </div>
    ),
    submit: (instrument) => instrument,
  });
}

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
  const path = ["instruments"] as const;
  const instruments = useValue<Instrument[]>(path) ?? [];
  if (instruments.length === 0) return <Text c="dimmed">{empty}</Text>;
  return (
    <Framed>
      <Sheet<Instrument>
        label="Instruments"
        rows={instruments}
        list={instrumentList(instruments)}
        onRemove={(index) => editor.remove(path, index)}
        columns={[
          ...(narrow
            ? []
            : [listColumn<Instrument>(path, "kind", "Kind", TEXT), listColumn<Instrument>(path, "make", "Make", TEXT)]),
          listColumn<Instrument>(path, "model", "Model", TEXT),
          listColumn<Instrument>(path, "serial", "Serial", TEXT),
          listColumn<Instrument>(path, "calibratedOn", "Calibrated", DATE),
          listColumn<Instrument>(path, "dueOn", "Due", DATE),
          {
            heading: "Calibration",
            width: narrow ? "22%" : "13%",
            show: (instrument: Instrument) => <CalibrationMark {...stateOf(instrument)} />,
          },
          ...(narrow
            ? []
            : [
                {
                  heading: "Calibration affects",
                  width: "16%",
                  show: ({ kind }: Instrument) => USE_TEXTS[instrumentUse(kind)],
                },
              ]),
        ].map((column) => ({ width: narrow ? "18%" : "11.5%", ...column }))}
      />
    </Framed>
  );
}

export function InstrumentRegister(): ReactElement {
  const editor = useEditor();
  const instruments = useValue<Instrument[]>(["instruments"]) ?? [];
  const add = async (): Promise<void> => {
    const instrument = await askForInstrument();
    if (instrument) editor.append(["instruments"], instrument);
  };
  return (
    <Section
      title="Instrument register"
      hint="A trace's serial number brings its instrument into the run. Its kind decides which results it can have measured."
      actions={
        <>
          <PasteButton list={instrumentList(instruments)} />
          <Action leftSection={<Plus size={14} />} run={add}>
            Add an instrument
          </Action>
        </>
      }
    >
      <InstrumentSheet
        stateOf={calibrationToday}
        empty="None yet. Add each analyzer, power meter, chamber and supply with its calibration dates."
      />
    </Section>
  );
}
