// A run's path as the table through which the simulated radio is seen.
import { type AppliedLoss, stepAtDb } from "@maskbench/rules";
import { tabledLoss } from "@maskbench/rules/internal";

/** A path whose range leaves the channel out is taken to hold a filter, which stops this much outside that range, unless its tables say. */
const STOP_BAND_DB = 60;
const GRID_MHZ = Array.from({ length: 177 }, (_, step) => step * 250);
const FILTER_EDGE_MHZ = 1;

export function pathPoints(
  loss: AppliedLoss,
  centreMHz: number,
): { frequencyMHz: number; lossDb: number; gainDb?: number }[] {
  const [fromMHz, toMHz] = [loss.fromHz / 1e6, loss.toHz / 1e6];
  const isOutside = (mhz: number): boolean => mhz < fromMHz || mhz > toMHz;
  const passHz = GRID_MHZ.filter((mhz) => !isOutside(mhz)).map((mhz) => mhz * 1e6);
  const hidesFilter = isOutside(centreMHz) && !tabledLoss(loss, passHz, centreMHz * 1e6);
  const edgesMHz = [fromMHz - FILTER_EDGE_MHZ, fromMHz, toMHz, toMHz + FILTER_EDGE_MHZ];
  const amplifier = loss.steps.findIndex(({ kind }) => kind === "amplifier");
  return [...new Set([...GRID_MHZ, ...edgesMHz, centreMHz, 2 * centreMHz, 3 * centreMHz])]
    .filter((mhz) => Number.isFinite(mhz) && mhz >= 0)
    .sort((a, b) => a - b)
    .map((frequencyMHz) => {
      const hz = frequencyMHz * 1e6;
      const stoppedDb = hidesFilter && isOutside(frequencyMHz) ? STOP_BAND_DB : 0;
      const behind = loss.steps.slice(amplifier).filter(({ kind }) => kind === "amplifier" || kind === "loss");
      return {
        frequencyMHz,
        lossDb: Math.max(loss.atHz(hz), stoppedDb || Number.NEGATIVE_INFINITY),
        ...(amplifier >= 0 && { gainDb: -behind.reduce((sum, step) => sum + stepAtDb(step, hz), 0) }),
      };
    });
}
