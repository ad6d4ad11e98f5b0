import { deviceSchema } from "@maskbench/rules";
import { api, json } from "../api/client.ts";
import { NumberField, SelectField, TextField } from "../editing/Fields.tsx";
import { openForm } from "../editing/form-dialog.tsx";
import { showAfterChange } from "../shell/navigation.ts";
import { MODULATION_CHOICES, OPERATION_CHOICES } from "./choices.ts";

/** The gain has no default: one that was left at 0 dBi by oversight would raise the power limit. */
export async function newDevice(): Promise<void> {
  const created = await openForm({
    title: "New device",
    action: "Create device",
    schema: deviceSchema,
    initial: { modulation: "digital", operation: "other", transmitterCount: 1 },
    fields: (
      <div className="fields narrow">
        <TextField path={["model"]} label="Model" required autoFocus />
        <TextField path={["applicant"]} label="Applicant" />
        <NumberField
          path={["antennaGainDbi"]}
          label="Antenna gain"
          quantity="gain"
          required
          description="The highest that it is sold with"
        />
        <NumberField
          path={["transmitterCount"]}
          label="Transmitters"
          quantity="number"
          description="Antenna ports that transmit at once"
        />
        <SelectField path={["operation"]} label="Operation" choices={OPERATION_CHOICES} />
        <SelectField path={["modulation"]} label="Modulation" choices={MODULATION_CHOICES} />
      </div>
    ),
    submit: (device) => json(api.devices.$post({ json: device })),
  });
  if (created) await showAfterChange(`/devices/${created.id}`);
}
