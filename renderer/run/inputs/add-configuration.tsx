import { configurationSchema, freeName, MAX_TRANSMITTERS, plannedAntennas, trimmed } from "@maskbench/rules";
import { z } from "zod";
import { fieldsOf } from "../../editing/Fields.tsx";
import { openForm } from "../../editing/form-dialog.tsx";
import type { OpenRun } from "../context.ts";
import { AntennaFields } from "./AntennaFields.tsx";

const { NumberField, TextField } = fieldsOf<z.infer<typeof formSchema>>();

const formSchema = configurationSchema
  .pick({ bandwidthMHz: true, centreMHz: true, mode: true, antenna: true, powerSetting: true })
  .extend({ id: configurationSchema.shape.id.optional(), transmitterCount: z.int().min(1).max(MAX_TRANSMITTERS) });

/** Resolves with the new configuration's name. */
export function addConfiguration({ run, editor }: OpenRun): Promise<string | undefined> {
  const previous = run.configurations.at(-1);
  return openForm({
    title: "Add a configuration",
    action: "Add",
    schema: formSchema,
    initial: {
      bandwidthMHz: previous?.bandwidthMHz ?? run.device.channels?.[0]?.bandwidthMHz,
      mode: previous?.mode ?? run.device.modes?.[0],
      antenna: previous ? previous.antenna : plannedAntennas(run.device)[0]?.antenna,
      transmitterCount: run.device.transmitterCount ?? previous?.transmitters.length ?? 1,
    },
    fields: (
      <div className="fields narrow">
        <NumberField path={["bandwidthMHz"]} label="Channel bandwidth" quantity="bandwidth" required autoFocus />
        <NumberField path={["centreMHz"]} label="Centre frequency" quantity="frequency" required />
        <TextField path={["mode"]} label="Mode" />
        <AntennaFields at={[]} device={run.device} />
        <NumberField path={["transmitterCount"]} label="Transmitters" quantity="number" required />
        <TextField path={["id"]} label="Name" placeholder="Made from the above" />
      </div>
    ),
    submit: ({ transmitterCount, id: given, ...settings }) => {
      const { bandwidthMHz, centreMHz, mode, antenna, powerSetting } = settings;
      const name = [trimmed(bandwidthMHz), trimmed(centreMHz), mode, antenna, powerSetting].filter(Boolean).join("-");
      const id = given ?? freeName(name, new Set(run.configurations.map((other) => other.id)));
      editor.append(["configurations"], {
        id,
        ...settings,
        transmitters: Array.from({ length: transmitterCount }, () => ({})),
      });
      return id;
    },
  });
}
