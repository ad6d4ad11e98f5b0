import { Button, Text } from "@mantine/core";
import { counted, type Device, deviceSchema, type Run, sameValue, trimmed } from "@maskbench/rules";
import { familyFacts, firstRun } from "@maskbench/rules/internal";
import { useQuery } from "@tanstack/react-query";
import type { ReactElement } from "react";
import { z } from "zod";
import { api, json } from "../api/client.ts";
import { LIST } from "../editing/binding.ts";
import { type Choice, fieldsOf } from "../editing/Fields.tsx";
import { openForm } from "../editing/form-dialog.tsx";
import { setAt } from "../editing/paths.ts";
import { labSession } from "../lab/lab-session.ts";
import { showAfterChange } from "../shell/navigation.ts";
import { OPERATION_CHOICES } from "./choices.ts";
import { createNamedRun } from "./start-run.ts";

const { SelectField, TextField, useEditor, useValue } = fieldsOf<z.infer<typeof formSchema>>();

const IDENTIFIERS = [
  ["icNumber", "IC number"],
  ["pmn", "PMN"],
  ["hvin", "HVIN"],
  ["fvin", "FVIN"],
  ["description", "Description"],
] as const;

const formSchema = deviceSchema
  .pick({ model: true, serialNumbers: true, icNumber: true, pmn: true, hvin: true, fvin: true, description: true })
  .extend({ runId: z.string().optional() });

const loadRun = async (id: string): Promise<Run> => (await json(api.runs[":id"].$get({ param: { id } }))).document;

/** Each starts empty: the first model's is taken only by a click. */
function Identifiers({ device }: { device: Device }): ReactElement[] {
  const editor = useEditor();
  return IDENTIFIERS.map(([key, label]) => (
    <div key={key}>
      <TextField path={[key]} label={label} />
      {device[key] && (
        <Button
          variant="subtle"
          size="compact-xs"
          mt={2}
          maw="100%"
          onClick={() => editor.apply((draft) => setAt(draft, [key], device[key]))}
        >
          Same {label}: {device[key]}
        </Button>
      )}
    </div>
  ));
}

function carriedFacts(device: Device, run?: Run): [string, string | undefined][] {
  const { antennas, modes, channels, modeDutyCycles = [], ratedVoltageV } = device;
  const duties = [device, ...modeDutyCycles, ...(run?.configurations ?? [])].flatMap(({ dutyCycle }) =>
    dutyCycle === undefined ? [] : [`${trimmed(dutyCycle * 100)} %`],
  );
  const gains = antennas?.map(({ name, gainDbi }) => `${name}, ${trimmed(gainDbi)} dBi`).join("; ");
  const operation = OPERATION_CHOICES.find(([value]) => value === device.operation)?.[1];
  const radio = [
    operation,
    device.declaredClass && `${device.declaredClass} power`,
    counted(device.transmitterCount ?? 1, "transmitter"),
    ratedVoltageV && `${ratedVoltageV} V`,
  ];
  return [
    ["Radio", radio.filter(Boolean).join("; ")],
    ["Antennas", gains || `${trimmed(device.antennaGainDbi)} dBi`],
    ["Duty cycle", [...new Set(duties)].join(", ")],
    ["Modes", modes?.join(", ")],
    ["Bandwidths", channels?.map(({ bandwidthMHz }) => `${trimmed(bandwidthMHz)} MHz`).join(", ")],
    ["Plan", run && counted(run.configurations.length, "configuration")],
    ["Paths", run?.paths?.map(({ name }) => name).join(", ")],
  ];
}

/** Shown, because a gain or duty cycle that is not the new model's would flatter its power. */
function Carried({ device }: { device: Device }): ReactElement {
  const runId = useValue<string>(["runId"]);
  const { data: run, error } = useQuery({
    queryKey: ["planned run", runId],
    queryFn: () => loadRun(runId as string),
    enabled: runId !== undefined,
    gcTime: 0,
  });
  return (
    <>
      <div className="framed">
        <table className="table" aria-label="What is carried over">
          <tbody>
            {carriedFacts(run?.device ?? device, run).map(([label, text]) => (
              <tr key={label}>
                <th scope="row" style={{ width: 110 }}>
                  {label}
                </th>
                <td>{text || "None"}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {run && !sameValue(familyFacts(run.device), familyFacts(device)) && (
        <div className="callout" data-status="note">
          This run's facts differ from the device's. The run's are carried, since its plan rests on them.
        </div>
      )}
      <Text c="dimmed">
        {error?.message ?? "Change afterwards whatever differs in the new model. No reading or deviation is carried."}
      </Text>
    </>
  );
}

export async function newDeviceFrom(deviceId: string, device: Device): Promise<void> {
  // Asked anew, since a list that has not caught up would offer no plan.
  const runs = (await json(api.devices.$get())).find(({ id }) => id === deviceId)?.runs ?? [];
  // If its run is refused, a second try must not make a second device.
  let made: string | undefined;
  const address = await openForm({
    title: `New device from ${device.model}`,
    action: "Create device",
    size: "lg",
    schema: formSchema,
    initial: { runId: runs[0]?.id },
    fields: (
      <>
        <div className="fields">
          <TextField path={["model"]} label="Model" required autoFocus />
          <TextField path={["serialNumbers"]} label="Serial numbers" codec={LIST} placeholder="Separated by commas" />
          <Identifiers device={device} />
        </div>
        {runs.length > 0 && (
          <SelectField
            path={["runId"]}
            label="Plan and paths from"
            choices={[
              ...runs.map(({ id, name }): Choice => [id, name]),
              [undefined, "No run: the device's facts alone"],
            ]}
          />
        )}
        <Carried device={device} />
      </>
    ),
    submit: async ({ runId, ...identity }) => {
      const planned = runId === undefined ? undefined : await loadRun(runId);
      const lab = (await labSession()).editor.state.document;
      const next = { ...familyFacts(planned?.device ?? device), ...identity };
      made ??= (await json(api.devices.$post({ json: next }))).id;
      if (!planned) return `/devices/${made}`;
      return `/runs/${await createNamedRun(made, "Test run", firstRun(next, lab, planned))}/setup`;
    },
  });
  if (address) await showAfterChange(address);
}
