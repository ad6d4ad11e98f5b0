import { Text } from "@mantine/core";
import {
  type Antenna,
  antennaSchema,
  type Device,
  gainIsListed,
  InputError,
  type Run,
  takeListedGain,
  trimmed,
} from "@maskbench/rules";
import { Plus } from "lucide-react";
import type { ReactElement } from "react";
import { amount, TEXT } from "../editing/binding.ts";
import { fieldsOf } from "../editing/Fields.tsx";
import type { Codec } from "../editing/field.ts";
import { openForm } from "../editing/form-dialog.tsx";
import { PasteButton } from "../editing/paste/PasteButton.tsx";
import { setAt, valueAt } from "../editing/paths.ts";
import { Sheet, type SheetColumn } from "../editing/Sheet.tsx";
import { Framed } from "../ui/CopyTable.tsx";
import { Action, Section } from "../ui/layout.tsx";
import { ONE_SETTING_HINT, PATTERN_CHOICES } from "./choices.ts";
import { type DevicePath, settle } from "./device-edits.ts";
import { antennaList } from "./pasted-lists.ts";

const { NumberField, SelectField, useEditor, useValue } = fieldsOf<Device | Run>();
const dialog = fieldsOf<Antenna>();

/** Asked for only while the list does not give it. */
function OwnGain({ at, device }: { at: DevicePath; device: Device }): ReactElement {
  const editor = useEditor();
  if (gainIsListed(device))
    return (
      <Text c="dimmed">
        A configuration that names no antenna is judged with the worst of these, {trimmed(device.antennaGainDbi)} dBi.
      </Text>
    );
  return (
    <>
      <div className="fields">
        <NumberField path={[...at, "antennaGainDbi"]} label="Judged antenna gain" quantity="gain" required />
        <SelectField path={[...at, "antennaDirectional"]} label="Pattern" choices={PATTERN_CHOICES} />
      </div>
      {Boolean(device.antennas?.length) && (
        <div className="callout" data-status="incomplete">
          The judged gain is not that of the worst antenna below. If the list is whole:{" "}
          <Action size="compact-xs" run={() => editor.apply((draft) => takeListedGain(valueAt(draft, at) as Device))}>
            Take the gain from the list
          </Action>
        </div>
      )}
    </>
  );
}

export function Antennas({ at }: { at: DevicePath }): ReactElement {
  const editor = useEditor();
  const path = [...at, "antennas"] as const;
  const device = useValue<Device>(at) as Device;
  const antennas = device.antennas ?? [];
  const listed = (): Antenna[] => (valueAt(editor.state.document, path) as Antenna[] | undefined) ?? [];
  const refuseTwin = (name: unknown, index: number): void => {
    if (listed().some((other, place) => place !== index && other.name === name))
      throw new InputError(`Another antenna is already named "${name}".`);
  };
  const write = (index: number, key: keyof Antenna) => (draft: unknown, value: unknown) => {
    const from = listed()[index]?.name;
    if (key === "name") refuseTwin(value, index);
    setAt(draft, [...path, index, key], value);
    // The schema names the field that was left empty.
    if (value === undefined && (key === "name" || key === "gainDbi")) return;
    settle(editor, at, draft, key === "name" && from ? { from, to: value as string } : undefined);
  };
  const column = (key: keyof Antenna, heading: string, codec: Codec): SheetColumn<Antenna> => ({
    heading,
    unit: codec.unit,
    field: (_, index) => ({
      path: [...path, index, key],
      label: `${heading}, row ${index + 1}`,
      codec,
      write: write(index, key),
    }),
  });
  const add = (): Promise<void> =>
    openForm({
      title: "Add an antenna",
      action: "Add",
      schema: antennaSchema,
      initial: {},
      fields: (
        <>
          <dialog.TextField path={["name"]} label="Name or part number" required autoFocus />
          <dialog.TextField path={["type"]} label="Type" placeholder="Panel, dipole, dish…" />
          <dialog.NumberField path={["gainDbi"]} label="Gain" quantity="gain" required />
          <dialog.TextField
            path={["powerSetting"]}
            label="Power setting"
            description={`As the radio's software names it, if it depends on the antenna. ${ONE_SETTING_HINT}`}
          />
          <dialog.CheckField path={["directional"]} label="Directional" absent />
        </>
      ),
      submit: (antenna) => {
        refuseTwin(antenna.name, -1);
        editor.apply((draft) => {
          setAt(draft, path, [...listed(), antenna]);
          settle(editor, at, draft);
        });
      },
    });
  return (
    <Section
      title="Antennas"
      hint={`Gain sets the power limit, and each power setting is judged with the worst antenna that uses it. ${ONE_SETTING_HINT}`}
      actions={
        <>
          <PasteButton list={antennaList(editor, at, device)} />
          <Action leftSection={<Plus size={14} />} run={add}>
            Add an antenna
          </Action>
        </>
      }
    >
      {antennas.length > 0 && (
        <Framed>
          <Sheet
            label="Antennas"
            rows={antennas}
            list={antennaList(editor, at, device)}
            onRemove={(index) => editor.remove(path, index, (draft) => settle(editor, at, draft))}
            columns={[
              column("name", "Antenna", TEXT),
              column("type", "Type", TEXT),
              column("gainDbi", "Gain", amount("gain")),
              column("powerSetting", "Power setting", TEXT),
              {
                heading: "Pattern",
                width: 170,
                show: (_, index) => (
                  <SelectField
                    path={[...path, index, "directional"]}
                    label={`Pattern, row ${index + 1}`}
                    choices={PATTERN_CHOICES}
                    write={write(index, "directional")}
                    hideLabel
                  />
                ),
              },
            ]}
          />
        </Framed>
      )}
      {device.transmitterSignals === "correlated" && (
        <div className="callout" data-status="note">
          The transmitters are correlated, so each gain here must include the array gain.
        </div>
      )}
      <OwnGain at={at} device={device} />
    </Section>
  );
}
