// The simulated radio follows the cell, and is seen through the path that the run says is connected.
import { antennaOf, lossOfPath, type TransmitterReadings } from "@maskbench/rules";
import { api, json } from "../../api/client.ts";
import type { RunSession } from "../run-session.ts";
import { statedPeriodMs } from "./burst-period.tsx";
import { cleanPowerDbm } from "./clean-power.ts";
import { pathPoints } from "./simulated-path.ts";

/** At a power inside the run's limits, through the named path or else the channel's. Returns the carrier's level at the input. */
export async function tuneSimulator(
  { editor, sources }: RunSession,
  readings: TransmitterReadings,
  pathName?: string,
  drifted?: { centreMHz: number; unmodulated: boolean },
): Promise<number> {
  const run = editor.state.document;
  const { configuration, dutyCycle, loss } = readings;
  const { centreMHz, bandwidthMHz } = configuration;
  const powerDbm = cleanPowerDbm(run, configuration);
  const periodMs = statedPeriodMs(run, readings);
  const burstPeriodS = periodMs && periodMs / 1000;
  const named = run.paths?.find(({ name }) => name === pathName);
  const isOwn = !named || named.name === loss.path?.name;
  const path = pathPoints(
    isOwn ? loss : lossOfPath(named, antennaOf(run.device, configuration), sources.evidence),
    centreMHz,
  );
  await json(
    api.analyzer.simulator.radio.$post({
      json: { centreMHz, bandwidthMHz, powerDbm, dutyCycle, burstPeriodS, path, ...drifted },
    }),
  );
  return powerDbm - (path.find(({ frequencyMHz }) => frequencyMHz === centreMHz)?.lossDb ?? 0);
}
