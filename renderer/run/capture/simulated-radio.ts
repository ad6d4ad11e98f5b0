// The simulated radio follows the cell, and is seen through the path that the run says is connected.
import { classPowerDbm, lossOfPath, type TransmitterReadings, toDb } from "@maskbench/rules";
import { api, json } from "../../api/client.ts";
import type { RunSession } from "../run-session.ts";
import { pathPoints } from "./simulated-path.ts";

const HEADROOM_DB = 5;

/** At a power inside the device's class, through the named path or else the channel's. Returns the carrier's level at the input. */
export async function tuneSimulator(
  { editor, sources }: RunSession,
  { configuration: { centreMHz, bandwidthMHz, transmitters }, dutyCycle, loss }: TransmitterReadings,
  pathName?: string,
  drifted?: { centreMHz: number; unmodulated: boolean },
): Promise<number> {
  const { device, paths } = editor.state.document;
  const lowDbm = classPowerDbm(bandwidthMHz, "low");
  const powerDbm =
    device.declaredClass === "high" ? lowDbm + HEADROOM_DB / 2 : lowDbm - HEADROOM_DB - toDb(transmitters.length);
  const named = paths?.find(({ name }) => name === pathName);
  const isOwn = !named || named.name === loss.path?.name;
  const path = pathPoints(isOwn ? loss : lossOfPath(named, { gainDbi: 0 }, sources.evidence), centreMHz);
  await json(
    api.analyzer.simulator.radio.$post({ json: { centreMHz, bandwidthMHz, powerDbm, dutyCycle, path, ...drifted } }),
  );
  return powerDbm - (path.find(({ frequencyMHz }) => frequencyMHz === centreMHz)?.lossDb ?? 0);
}
