import { type PlacedFinding, placeText } from "@maskbench/rules";
import { decidingMeasurement } from "@maskbench/rules/internal";
import type { ReactElement } from "react";
import { useRun } from "../context.ts";
import { ROLE_TITLES, SetupTable } from "../plan/SetupTable.tsx";

/** The measurement that would close a finding, if one would. */
export function DecidingMeasurement({ placed }: { placed: PlacedFinding }): ReactElement | null {
  const { run, evaluation } = useRun();
  const measurement = decidingMeasurement(run, evaluation, placed);
  if (!measurement) return null;
  const { readings, role, setups, final, gated, replaces } = measurement;
  const facts = [
    final ? `Final ${setups.length > 1 ? "sweeps" : "sweep"}` : ROLE_TITLES[role],
    `of ${placeText({ configuration: readings.configuration.id, transmitter: readings.number })}`,
  ];
  return (
    <div className="todo-measurement">
      <div>
        <b>Measure next:</b> {facts.join(" ")}
        {gated && ", gated on the bursts"}
        {replaces && `, in place of ${replaces.name}`}
        {role === "power" && !replaces && ", or a power meter's reading"}.
      </div>
      <SetupTable role={role} setups={setups} />
    </div>
  );
}
