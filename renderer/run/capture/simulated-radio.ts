// The simulated radio follows the cell, and is seen through the path that the run says is connected.
import {
  type AppliedLoss,
  classPowerDbm,
  lossOfPath,
  stepAtDb,
  type TransmitterReadings,
  toDb,
} from "@maskbench/rules";
import { api, json } from "../../api/client.ts";
import type { RunSession } from "../run-session.ts";

const HEADROOM_DB = 5;
/** A path whose range leaves the channel out is taken to hold a filter, which stops this much outside that range. */
const STOP_BAND_DB = 60;
const GRID_MHZ = Array.from({ length: 177 }, (_, step) => step * 250);
const FILTER_EDGE_MHZ = 1;

function pathPoints(loss: AppliedLoss, centreMHz: number): { frequencyMHz: number; lossDb: number; gainDb?: number }[] {
  const [fromMHz, toMHz] = [loss.fromHz / 1e6, loss.toHz / 1e6];
  const isOutside = (mhz: number): boolean => mhz < fromMHz || mhz > toMHz;
  const edgesMHz = [fromMHz - FILTER_EDGE_MHZ, fromMHz, toMHz, toMHz + FILTER_EDGE_MHZ];
  const amplifier = loss.steps.findIndex(({ kind }) => kind === "amplifier");
  return [...new Set([...GRID_MHZ, ...edgesMHz, centreMHz, 2 * centreMHz, 3 * centreMHz])]
    .filter((mhz) => Number.isFinite(mhz) && mhz >= 0)
    .sort((a, b) => a - b)
    .map((frequencyMHz) => {
      const hz = frequencyMHz * 1e6;
      const stoppedDb = isOutside(centreMHz) && isOutside(frequencyMHz) ? STOP_BAND_DB : 0;
      const behind = loss.steps.slice(amplifier).filter(({ kind }) => kind === "amplifier" || kind === "loss");
      return {
        frequencyMHz,
        lossDb: Math.max(loss.atHz(hz), stoppedDb || Number.NEGATIVE_INFINITY),
        ...(amplifier >= 0 && { gainDb: -behind.reduce((sum, step) => sum + stepAtDb(step, hz), 0) }),
      };
    });
}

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
