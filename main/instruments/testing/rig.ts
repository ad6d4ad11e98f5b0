import { analyzerSetups, DEFAULT_PRACTICE } from "@maskbench/rules";
import { onTestFinished } from "vitest";
import { seededRandom } from "../../../shared/example/random.ts";
import { Simulator } from "../simulator/server.ts";

export const CHANNEL = { centreMHz: 4965, bandwidthMHz: 20 };
export const MASK = analyzerSetups(CHANNEL, "mask", DEFAULT_PRACTICE);
export const SPURIOUS = analyzerSetups(CHANNEL, "spurious", DEFAULT_PRACTICE);

const { random } = Math;

/** The simulator's noise comes from `Math.random`. Seeded, it cannot fail a test now and then by chance. */
function seedNoise() {
  if (Math.random !== random) return;
  Math.random = seededRandom(1);
  onTestFinished(() => void Object.assign(Math, { random }));
}

/** A simulated analyzer on a loopback socket, with every command that it receives and the attenuation at the time. */
export async function openRig(dialect, model = {}) {
  seedNoise();
  const radio = { ...CHANNEL, powerDbm: -5 };
  const simulator = new Simulator(dialect, () => radio, model);
  onTestFinished(() => simulator.close());
  const { state } = simulator.machine;
  const rig = { simulator, radio, state, address: await simulator.address, heard: [], attenuationsDb: [], on: {} };
  simulator.inject = (command) => {
    rig.heard.push(command);
    rig.attenuationsDb.push(state.attenuationDb);
    const fault = rig.on[command];
    return typeof fault === "function" ? fault() : fault;
  };
  return rig;
}
