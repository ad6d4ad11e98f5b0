import { Group, NativeSelect, Stack } from "@mantine/core";
import type { InferRequestType } from "hono/client";
import { type ReactElement, useState } from "react";
import type { api } from "../../api/client.ts";
import { Action } from "../../ui/layout.tsx";

export type SimulatorChoice = InferRequestType<typeof api.analyzer.simulator.$post>["json"];

const MODELS: Record<string, Partial<SimulatorChoice>> = {
  "To 44 GHz": {},
  ...Object.fromEntries(
    ([26.5, 13.6, 8.4] as const).flatMap((topGHz) => [
      [`To ${topGHz} GHz, clips a span`, { topGHz, wideSpan: "clips" }],
      [`To ${topGHz} GHz, moves the centre`, { topGHz, wideSpan: "moves-centre" }],
    ]),
  ),
};

const RADIOS: Record<string, SimulatorChoice["behaviour"]> = {
  "Clean, at the run's duty cycle": "clean",
  "Bursts 25 % of the time": "bursts",
  "Failing second harmonic": "bad-harmonic",
  "Stops after one sweep": "stops",
};

export function SimulatorChooser({ connect }: { connect(choice: SimulatorChoice): Promise<void> }): ReactElement {
  const [model, setModel] = useState<string>();
  const [radio, setRadio] = useState<string>();
  const run = (dialect: SimulatorChoice["dialect"]) => () =>
    connect({ ...MODELS[model ?? ""], behaviour: RADIOS[radio ?? ""], dialect });
  return (
    <Stack gap="xs">
      <NativeSelect
        label="Simulated model"
        data={Object.keys(MODELS)}
        onChange={({ target }) => setModel(target.value)}
      />
      <NativeSelect
        label="Simulated radio"
        data={Object.keys(RADIOS)}
        onChange={({ target }) => setRadio(target.value)}
      />
      <Group gap="xs" grow>
        <Action run={run("keysight")}>Simulated Keysight</Action>
        <Action run={run("rohde-schwarz")}>Simulated R&S</Action>
      </Group>
    </Stack>
  );
}
