import { ActionIcon, Button, Group, Text } from "@mantine/core";
import { type Antenna, type Device, deviceSchema, takeListedGain } from "@maskbench/rules";
import { Plus, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { z } from "zod";
import { api, json } from "../api/client.ts";
import { fieldsOf } from "../editing/Fields.tsx";
import { openForm } from "../editing/form-dialog.tsx";
import { setAt } from "../editing/paths.ts";
import { showAfterChange } from "../shell/navigation.ts";
import {
  MODULATION_CHOICES,
  ONE_SETTING_HINT,
  OPERATION_CHOICES,
  PATTERN_CHOICES,
  TRANSMISSION_CHOICES,
  TRANSMISSION_LABEL,
} from "./choices.ts";
import { TransmitterSignals } from "./TransmitterSignals.tsx";

const { NumberField, SelectField, TextField, useEditor, useValue } = fieldsOf<Form>();

const required = (key: string) => ({ path: [key], error: "is required", when: () => true });

/** An antenna's row starts empty. */
type Form = Omit<z.infer<typeof formSchema>, "antennas"> & { antennas?: Partial<Antenna>[] };

const formSchema = deviceSchema
  .partial({ antennaGainDbi: true })
  .extend({ transmission: z.string().optional() })
  .refine(({ transmission }) => transmission !== undefined, required("transmission"))
  .refine(({ transmission, dutyCycle }) => transmission !== "bursts" || dutyCycle !== undefined, required("dutyCycle"))
  .refine(
    ({ antennas, antennaGainDbi }) => antennas?.length || antennaGainDbi !== undefined,
    required("antennaGainDbi"),
  );

function deviceFrom({
  transmission,
  dutyCycle,
  antennas = [],
  antennaGainDbi,
  ...rest
}: z.infer<typeof formSchema>): Device {
  const twin = antennas.find(({ name }, index) => antennas.findIndex((other) => other.name === name) < index);
  if (twin) throw new Error(`Two antennas are named "${twin.name}".`);
  // The form has either a gain or a list, which then gives it.
  const device = { ...rest, antennaGainDbi, ...(antennas.length > 0 && { antennas }) } as Device;
  takeListedGain(device);
  if (transmission !== "unknown") device.dutyCycle = transmission === "bursts" ? dutyCycle : 1;
  return device;
}

function Transmission(): ReactElement {
  const editor = useEditor();
  return (
    <div className="fields">
      <SelectField
        path={["transmission"]}
        label={TRANSMISSION_LABEL}
        description="Under test. Bursts read low unless allowed for"
        choices={[[undefined, "Choose…"], ...TRANSMISSION_CHOICES]}
        write={(draft, answer) => {
          setAt(draft, ["transmission"], answer);
          queueMicrotask(() => editor.reject(["dutyCycle"], undefined));
        }}
      />
      {useValue(["transmission"]) === "bursts" && (
        <NumberField
          path={["dutyCycle"]}
          label="Duty cycle"
          quantity="fraction"
          required
          placeholder="0.63 or 63 %"
          description="The lowest; a mode can have its own later"
        />
      )}
    </div>
  );
}

function AntennaRows(): ReactElement {
  const editor = useEditor();
  const antennas = useValue<Partial<Antenna>[]>(["antennas"]) ?? [];
  const add = (): void => {
    editor.reject(["antennaGainDbi"], undefined);
    editor.apply((draft) => {
      draft.antennas = antennas.length > 0 ? [...antennas, {}] : [{ gainDbi: draft.antennaGainDbi }, {}];
      delete draft.antennaGainDbi;
    });
  };
  return (
    <>
      {antennas.length === 0 && (
        <div className="fields">
          <NumberField
            path={["antennaGainDbi"]}
            label="Antenna gain"
            quantity="gain"
            required
            description="The highest that it is sold with"
          />
        </div>
      )}
      {antennas.map((_, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: its fields are bound by position.
        <Group key={index} role="group" aria-label={`Antenna ${index + 1}`} gap="xs" wrap="nowrap" align="flex-start">
          <TextField path={["antennas", index, "name"]} label="Antenna" required />
          <NumberField path={["antennas", index, "gainDbi"]} label="Gain" quantity="gain" required />
          <TextField path={["antennas", index, "powerSetting"]} label="Power setting" placeholder="If it has its own" />
          <div style={{ flex: "0 0 140px" }}>
            <SelectField path={["antennas", index, "directional"]} label="Pattern" choices={PATTERN_CHOICES} />
          </div>
          <ActionIcon
            mt={24}
            aria-label={`Remove antenna ${index + 1}`}
            onClick={() => editor.remove(["antennas"], index)}
          >
            <Trash2 size={14} />
          </ActionIcon>
        </Group>
      ))}
      {antennas.length > 0 && <Text c="dimmed">{ONE_SETTING_HINT}</Text>}
      <div>
        <Button variant="default" leftSection={<Plus size={14} />} onClick={add}>
          {antennas.length > 0 ? "Another antenna" : "List several antennas"}
        </Button>
      </div>
    </>
  );
}

/** Neither the gain nor the duty cycle has a default: one that was left by oversight would flatter the power. */
export async function newDevice(): Promise<void> {
  const created = await openForm({
    title: "New device",
    action: "Create device",
    size: "lg",
    schema: formSchema,
    initial: { modulation: "digital", operation: "other", transmitterCount: 1 },
    fields: (
      <>
        <div className="fields">
          <TextField path={["model"]} label="Model" required autoFocus />
          <TextField path={["applicant"]} label="Applicant" />
          <SelectField path={["operation"]} label="Operation" choices={OPERATION_CHOICES} />
          <SelectField path={["modulation"]} label="Modulation" choices={MODULATION_CHOICES} />
          <NumberField
            path={["transmitterCount"]}
            label="Transmitters"
            quantity="number"
            description="Antenna ports that transmit at once"
          />
          <NumberField
            path={["ratedVoltageV"]}
            label="Rated voltage"
            quantity="voltage"
            description="Lets stability be entered in volts"
          />
          <TransmitterSignals />
        </div>
        <Transmission />
        <AntennaRows />
      </>
    ),
    submit: (values) => json(api.devices.$post({ json: deviceFrom(values) })),
  });
  if (created) await showAfterChange(`/devices/${created.id}`);
}
