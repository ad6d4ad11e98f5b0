import { Group, SegmentedControl, Text, TextInput } from "@mantine/core";
import { directionalGainDbi, fixed, parseQuantity } from "@maskbench/rules";
import { type ReactElement, useState } from "react";
import { messageOf } from "../../api/client.ts";
import { Action, Section } from "../../ui/layout.tsx";
import { useRun } from "../context.ts";

type Signals = Parameters<typeof directionalGainDbi>[1];

const FORMULAS: Record<Signals, string> = {
  uncorrelated: "10 log of the mean linear gain",
  correlated: "10 log[(Σ 10^(G/20))² / N]",
};

function calculate(typed: string, signals: Signals): { gainDbi?: number; error?: string } {
  try {
    const gainsDbi = typed
      .replace(/dBi/gi, " ")
      .split(/[;\s]+|,(?!\d)/)
      .filter(Boolean)
      .map((text) => parseQuantity(text, "gain"));
    return gainsDbi.length === 0 ? {} : { gainDbi: directionalGainDbi(gainsDbi, signals) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

export function GainCalculator(): ReactElement {
  const { run, editor } = useRun();
  const listed = Boolean(run.device.antennas?.length);
  const [typed, setTyped] = useState("");
  const [signals, setSignals] = useState<Signals>("uncorrelated");
  const { gainDbi, error } = calculate(typed, signals);
  return (
    <Section title="Directional gain of several antennas" hint={`For ${signals} signals: ${FORMULAS[signals]}.`}>
      <Group align="flex-start" gap="sm">
        <TextInput
          w={280}
          label="Gain of each antenna, in dBi"
          placeholder="Separated by spaces"
          value={typed}
          error={error}
          onChange={(event) => setTyped(event.currentTarget.value)}
        />
        <Group gap="sm" mt={21}>
          <SegmentedControl
            aria-label="Signals"
            value={signals}
            onChange={(next) => setSignals(next as Signals)}
            data={[
              { value: "uncorrelated", label: "Uncorrelated" },
              { value: "correlated", label: "Correlated" },
            ]}
          />
          <Text role="status" aria-label="Directional gain" fw={600}>
            {gainDbi !== undefined && `${fixed(gainDbi)} dBi`}
          </Text>
          {gainDbi !== undefined && listed && (
            <Text c="dimmed">Enter it as that antenna's gain, with the device's facts.</Text>
          )}
          {gainDbi !== undefined && !listed && (
            <Action run={() => editor.set(["device", "antennaGainDbi"], gainDbi)}>
              Use as this run's antenna gain
            </Action>
          )}
        </Group>
      </Group>
    </Section>
  );
}
