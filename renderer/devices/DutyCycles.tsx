import { NativeSelect } from "@mantine/core";
import { type Device, type Run, trimmed } from "@maskbench/rules";
import { type ReactElement, useState } from "react";
import { useLocked } from "../editing/binding.ts";
import { fieldsOf } from "../editing/Fields.tsx";
import { PasteButton } from "../editing/paste/PasteButton.tsx";
import { setAt } from "../editing/paths.ts";
import { Section } from "../ui/layout.tsx";
import { TRANSMISSION_CHOICES, TRANSMISSION_LABEL } from "./choices.ts";
import type { DevicePath } from "./device-edits.ts";
import { modeList } from "./pasted-lists.ts";

const { NumberField, useEditor, useValue } = fieldsOf<Device | Run>();

function ModeDutyCycle({ at, device, mode }: { at: DevicePath; device: Device; mode: string }): ReactElement {
  const stated = device.modeDutyCycles ?? [];
  const index = stated.findIndex((one) => one.mode === mode);
  const path = [...at, "modeDutyCycles"] as const;
  return (
    <NumberField
      // A mode with no figure of its own has no place in the list yet, so it takes a negative index of its own.
      path={[...path, index < 0 ? -1 - (device.modes ?? []).indexOf(mode) : index, "dutyCycle"]}
      label={`Duty cycle of ${mode}`}
      description="Only if it differs"
      quantity="fraction"
      placeholder={device.dutyCycle === undefined ? "Not stated" : trimmed(device.dutyCycle)}
      write={(draft, dutyCycle) => {
        const own = dutyCycle === undefined ? [] : [{ mode, dutyCycle: dutyCycle as number }];
        const list = index < 0 ? [...stated, ...own] : stated.toSpliced(index, 1, ...own);
        setAt(draft, path, list.length > 0 ? list : undefined);
      }}
    />
  );
}

export function DutyCycles({ at }: { at: DevicePath }): ReactElement {
  const editor = useEditor();
  const device = useValue<Device>(at) as Device;
  const { dutyCycle, modeDutyCycles = [], modes = [] } = device;
  const [choseBursts, setChoseBursts] = useState(false);
  const bursts = modeDutyCycles.length > 0 || (dutyCycle === undefined ? choseBursts : dutyCycle < 1);
  const answer = (chosen: string): void => {
    setChoseBursts(chosen === "bursts");
    editor.reject([...at, "dutyCycle"], undefined);
    editor.apply((draft) => {
      setAt(draft, [...at, "dutyCycle"], chosen === "continuous" ? 1 : undefined);
      setAt(draft, [...at, "modeDutyCycles"], undefined);
    });
  };
  const lacking = modes.filter((mode) => !modeDutyCycles.some((one) => one.mode === mode));
  const ownFields = new Set([...(modes.length > 1 ? modes : []), ...modeDutyCycles.map(({ mode }) => mode)]);
  return (
    <Section
      title="Transmission"
      actions={<PasteButton list={modeList(at, device)} />}
      hint="A level averaged over bursts and gaps is raised by 10 log(1 ÷ duty cycle), unless it was gated."
    >
      <div className="fields">
        <NativeSelect
          label={TRANSMISSION_LABEL}
          description="In its test mode"
          disabled={useLocked()}
          value={bursts ? "bursts" : dutyCycle === 1 ? "continuous" : "unknown"}
          data={TRANSMISSION_CHOICES.map(([value, label]) => ({ value, label }))}
          onChange={(event) => answer(event.currentTarget.value)}
        />
        {bursts && (
          <>
            <NumberField
              path={[...at, "dutyCycle"]}
              label="Duty cycle"
              quantity="fraction"
              description="Such as 0.63 or 63 %"
            />
            {[...ownFields].map((mode) => (
              <ModeDutyCycle key={mode} at={at} device={device} mode={mode} />
            ))}
          </>
        )}
      </div>
      {dutyCycle === undefined && (modes.length === 0 || lacking.length > 0) && (
        <div className="callout" data-status="incomplete">
          No duty cycle is stated{modeDutyCycles.length > 0 && ` for ${lacking.join(", ")}`}, so levels are taken as
          continuous. If the radio bursts, they read low.
        </div>
      )}
    </Section>
  );
}
