import { Text } from "@mantine/core";
import { backOff, designators, fixed, headroom, trimmed } from "@maskbench/rules";
import { type ReactElement, useMemo } from "react";
import { DataTable } from "../../ui/DataTable.tsx";
import { Page, Section } from "../../ui/layout.tsx";
import { useRun } from "../context.ts";
import { GainCalculator } from "./GainCalculator.tsx";

/** A highest value is rounded down, so that the figure shown complies too. */
const atMost = (value: number | null): string => (value === null ? "–" : fixed(Math.floor(value * 100 + 1e-7) / 100));

export function AdviceTab(): ReactElement {
  const { run, evaluation, show } = useRun();
  const backOffs = useMemo(
    () => run.configurations.flatMap(({ id }) => backOff(run, evaluation, id) ?? []),
    [run, evaluation],
  );
  const rooms = useMemo(() => headroom(run, evaluation), [run, evaluation]);
  const emissions = designators(run, evaluation);
  return (
    <Page>
      <div className="callout" data-status="note">
        <b>Calculations, not measurements.</b> They follow from this run's readings and the same rules. Measure again
        after any change to the radio.
      </div>
      {backOffs.length > 0 && (
        <Section title="Backing off a power or PSD failure">
          <DataTable
            label="Back-off"
            rows={backOffs}
            columns={[
              {
                heading: "Configuration",
                width: 150,
                show: ({ configuration }) => (
                  <button
                    type="button"
                    className="link"
                    onClick={() => show({ check: "power", configuration, side: "result" })}
                  >
                    {configuration}
                  </button>
                ),
              },
              { heading: "Back off", unit: "dB", width: 90, show: ({ backOffDb }) => <b>{fixed(backOffDb)}</b> },
              { heading: "What follows", show: ({ sentences }) => sentences.join(" ") },
            ]}
          />
        </Section>
      )}
      <Section
        title="Highest power and antenna gain"
        hint="Total power at the antenna ports. Each spectrum is taken to keep its shape, though more power usually worsens it."
      >
        {rooms.length === 0 ? (
          <Text c="dimmed">Declare a bandwidth or add a configuration to see its limits.</Text>
        ) : (
          <DataTable
            label="Highest power and antenna gain"
            rows={rooms}
            columns={[
              { heading: "Channel", unit: "MHz", width: 70, show: (room) => trimmed(room.bandwidthMHz) },
              {
                heading: "Antenna",
                show: (room) => (
                  <>
                    {room.antenna} {room.powerSetting && <div className="dim nowrap">Setting {room.powerSetting}</div>}
                  </>
                ),
              },
              { heading: "Gain", unit: "dBi", width: 50, show: (room) => trimmed(room.gainDbi, 2) },
              { heading: "Class", width: 50, show: (room) => room.class ?? "–" },
              {
                heading: "Measured power",
                unit: "dBm",
                width: 88,
                show: (room) => (room.measuredPowerDbm === null ? "–" : fixed(room.measuredPowerDbm)),
              },
              {
                heading: "Highest power",
                unit: "dBm",
                width: 88,
                show: (room) => <b>{atMost(room.highestPowerDbm)}</b>,
              },
              {
                heading: "Bound by",
                show: (room) => (
                  <>
                    {room.binding} <div className="dim">{room.remarks.join(" ")}</div>
                  </>
                ),
              },
              { heading: "Highest gain", unit: "dBi", width: 76, show: (room) => <b>{atMost(room.highestGainDbi)}</b> },
              { heading: "Because", show: (room) => room.gainBasis },
            ]}
          />
        )}
      </Section>
      <Section
        title="Emission designators"
        hint="From the widest occupied bandwidth, and the class of emission under Set-up."
      >
        {emissions.length === 0 ? (
          <Text c="dimmed">Add an occupied bandwidth or a mask trace to see them.</Text>
        ) : (
          <DataTable
            label="Emission designators"
            rows={emissions}
            columns={[
              { heading: "Channel", unit: "MHz", width: 110, show: ({ bandwidthMHz }) => trimmed(bandwidthMHz) },
              { heading: "Widest OBW", unit: "MHz", width: 140, show: ({ obwMHz }) => fixed(obwMHz, 3) },
              { heading: "Designator", width: 120, show: ({ designator }) => <b>{designator}</b> },
              { heading: "Mode", show: ({ mode }) => mode },
            ]}
          />
        )}
      </Section>
      <GainCalculator />
    </Page>
  );
}
