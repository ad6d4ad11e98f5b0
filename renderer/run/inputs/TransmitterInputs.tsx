import { SegmentedControl } from "@mantine/core";
import {
  counted,
  dutyCycleOf,
  type Run,
  survivingDeviations,
  type TransmitterReadings,
  trimmed,
} from "@maskbench/rules";
import { settlePowerOnly } from "@maskbench/rules/internal";
import type { ReactElement, ReactNode } from "react";
import { showMessage } from "../../api/queries.ts";
import { fieldsOf } from "../../editing/Fields.tsx";
import { type PathIn, setAt } from "../../editing/paths.ts";
import { Action, Section } from "../../ui/layout.tsx";
import { CaptureButton } from "../capture/CaptureControls.tsx";
import { useRun } from "../context.ts";
import { PowerOnlyField } from "../plan/PowerOnly.tsx";
import { PaprSources } from "../recording/PaprSources.tsx";
import type { Selection } from "../selection.ts";
import { AntennaFields } from "./AntennaFields.tsx";
import { AddTraces } from "./attach-files.tsx";
import { DutyNote } from "./DutyNote.tsx";
import { GatedField } from "./GatedField.tsx";
import { LossField } from "./LossField.tsx";
import { TraceCard } from "./TraceCard.tsx";
import { configurationPath, TYPED_READINGS, transmitterPath } from "./transmitter-fields.ts";

const { NumberField, SelectField, TextField } = fieldsOf<Run>();

interface InputsProps {
  readings: TransmitterReadings;
  selection: Selection;
  select(selection: Selection): void;
}

function ConfigurationFields({
  readings: { configuration, number, dutyDb },
  selection,
  select,
}: InputsProps): ReactElement {
  const { run, editor } = useRun();
  const path = configurationPath(run, configuration.id);
  const { transmitters } = configuration;
  const usualDuty = dutyCycleOf(run.device, { mode: configuration.mode });
  const rename = (draft: Run, id: unknown): void => {
    setAt(draft, [...path, "id"], id);
    for (const deviation of draft.deviations ?? []) {
      if (deviation.configuration === configuration.id) deviation.configuration = id as string;
    }
    // The selection follows the new name once it is accepted.
    queueMicrotask(() => {
      const now = editor.state.document.configurations[path[1] as number];
      if (now) select({ ...selection, configuration: now.id });
    });
  };
  const remove = (list: PathIn<Run>, index: number): void => {
    editor.remove(list, index, (draft) => {
      draft.deviations &&= survivingDeviations(run, draft);
      if (configuration.powerOnly) settlePowerOnly(draft);
    });
    const gone = (run.deviations?.length ?? 0) - (editor.state.document.deviations?.length ?? 0);
    if (gone > 0) showMessage(`${counted(gone, "deviation")} that named it went with it. Undo brings both back.`);
  };
  return (
    <Section title="Configuration">
      <div className="fields narrow">
        <TextField path={[...path, "id"]} label="Name" write={rename} />
        <NumberField path={[...path, "bandwidthMHz"]} label="Channel bandwidth" quantity="bandwidth" />
        <NumberField path={[...path, "centreMHz"]} label="Centre frequency" quantity="frequency" />
        <TextField path={[...path, "mode"]} label="Mode" />
        <NumberField
          path={[...path, "dutyCycle"]}
          label="Duty cycle of all ports"
          quantity="fraction"
          placeholder={usualDuty === undefined ? "Not stated" : `${trimmed(usualDuty)} (device)`}
        />
        {(configuration.burstPeriodMs !== undefined || dutyDb > 0) && (
          <NumberField
            path={[...path, "burstPeriodMs"]}
            label="Burst period (ms)"
            quantity="number"
            placeholder="Asked at capture"
          />
        )}
        <AntennaFields at={path} device={run.device} />
        {configuration.antenna === undefined && (
          <>
            <NumberField
              path={[...path, "antennaGainDbi"]}
              label="Antenna gain"
              quantity="gain"
              placeholder={`${trimmed(run.device.antennaGainDbi)} (device)`}
            />
            <SelectField
              path={[...path, "antennaDirectional"]}
              label="Antenna pattern"
              choices={[
                [undefined, "As the device"],
                [true, "Directional"],
                [false, "Omnidirectional"],
              ]}
            />
          </>
        )}
      </div>
      <PowerOnlyField configuration={configuration} />
      <div className="button-row">
        <Action run={() => editor.append([...path, "transmitters"], {})}>Add a transmitter</Action>
        {/* Only the last: the others would move up, and take another port's path. */}
        {number > 1 && number === transmitters.length && (
          <Action run={() => remove([...path, "transmitters"], number - 1)}>Remove Tx {number}</Action>
        )}
        <Action run={() => remove(["configurations"], path[1] as number)}>Remove the configuration</Action>
      </div>
    </Section>
  );
}

/** Everything that a run file can say of one transmitter and its configuration. */
export function TransmitterInputs({ children, ...props }: InputsProps & { children?: ReactNode }): ReactElement {
  const { readings, selection, select } = props;
  const { run } = useRun();
  const path = transmitterPath(run, readings);
  const numbers = readings.configuration.transmitters.map((_, index) => ({
    value: String(index + 1),
    label: `Tx ${index + 1}`,
  }));
  const chooser = numbers.length > 1 && (
    <SegmentedControl
      aria-label="Transmitter"
      data={numbers}
      value={String(readings.number)}
      onChange={(number) => select({ ...selection, transmitter: Number(number) })}
    />
  );
  return (
    <div className="scroll result inputs">
      <Section
        title="Typed readings"
        hint="As read, before path loss. Leave one empty to take it from a trace."
        actions={chooser}
      >
        <div className="fields narrow">
          {TYPED_READINGS.map(({ key, label, quantity, placeholder }) => (
            <NumberField
              key={key}
              path={[...path, key]}
              label={label}
              quantity={quantity}
              placeholder={placeholder?.(readings)}
            />
          ))}
          <LossField
            owner={path}
            choice={readings.transmitter}
            label="Path loss"
            absent={readings.loss.stated ? readings.loss.label.replace(/ dB$/, "") : "None stated"}
          />
        </div>
        <GatedField path={[...path, "gated"]} label="The typed power is gated" dutyDb={readings.dutyDb} />
        <GatedField
          path={[...path, "psdGated"]}
          absent={readings.transmitter.gated}
          label="The typed PSD is gated"
          dutyDb={readings.dutyDb}
        />
        <DutyNote of={[readings]} />
      </Section>
      <Section title="Traces">
        {readings.traces.map((trace, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: its fields are bound by position.
          <TraceCard key={index} trace={trace} list={[...path, "traces"]} index={index} dutyDb={readings.dutyDb} />
        ))}
        <AddTraces readings={readings}>
          {selection.check === "mask" && readings.traces.every(({ use }) => use.role !== "mask") && (
            <CaptureButton
              readings={readings}
              wanted={{ role: "mask" }}
              onCaptured={() => select({ ...selection, side: "result" })}
            />
          )}
        </AddTraces>
      </Section>
      {children}
      <PaprSources readings={readings} />
      <ConfigurationFields {...props} />
    </div>
  );
}
