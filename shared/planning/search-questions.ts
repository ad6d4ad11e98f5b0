// What the spurious search asks the engineer, and tells them.

import { counted, fixed, trimmed } from "../model/format.ts";
import { megahertzRange, nameSome } from "../rules/wording.ts";
import { joinedHz } from "../signal/cells.ts";
import type { AnalyzerSetup } from "./analyzer-setup.ts";
import type { Emission } from "./emissions/emissions.ts";
import { durationText, type Leg, rangeOfSetup } from "./segments.ts";

export interface Question {
  title: string;
  message: string;
  yes: string;
  no: string;
}

const rangesText = (setups: readonly AnalyzerSetup[]): string =>
  nameSome(joinedHz(setups.map(rangeOfSetup)).map(megahertzRange));

export function toConnect({ path, setups }: Leg, port: number): Question {
  return {
    title: path ? `Connect ${path}` : "No path for these sweeps",
    message: path
      ? `Connect Tx ${port} through ${path}, to sweep ${rangesText(setups)}. Turn the radio off while you change it, keep the carrier out of any preamplifier, and turn the radio on again at the same power.`
      : `None of Tx ${port}'s paths covers ${rangesText(setups)}. These sweeps will need a loss of their own.`,
    yes: "Sweep",
    no: "Stop",
  };
}

export function toReconnect(leg: Leg, port: number, fault: string): Question {
  const question = toConnect(leg, port);
  return { ...question, message: `${fault}\n\n${question.message}` };
}

export function toConfirmPath(path: string | undefined, fact: string): Question {
  return { title: `Is ${path} connected?`, message: fact, yes: "It is connected", no: "Stop" };
}

export const notLoweredText = (correction: string): string =>
  `The attenuation was not lowered: the analyzer's correction (${correction}) hides the true level at its input. To lower it, switch the correction off and enter the loss under Set-up, Path loss.`;

export function toLower(
  { path }: Pick<Leg, "path">,
  burstDbm: number,
  seen: boolean,
  fromDb: number,
  toDb: number,
): Question {
  const through = path ? `Through ${path}, the` : "The";
  const level = seen
    ? `${through} carrier measures ${fixed(burstDbm, 1)} dBm at the analyzer's input.`
    : `${through} carrier is lost in the noise, under ${fixed(burstDbm, 1)} dBm. Agree only if the radio is transmitting now.`;
  return {
    title: "Lower the attenuation?",
    message: `${level}\n\n${trimmed(toDb)} dB leaves room for its peaks, and lowers the noise by ${trimmed(fromDb - toDb)} dB. The ${trimmed(fromDb)} dB is put back before you change the path.`,
    yes: `Lower to ${trimmed(toDb)} dB`,
    no: `Keep ${trimmed(fromDb)} dB`,
  };
}

const SWEEPS = {
  prescan: { title: "A long prescan", why: "The prescan covers" },
  finals: { title: "Measure the finals?", why: "The prescan found emissions near or over the limit, at" },
  noise: {
    title: "The noise is over the limit",
    why: "A final has less noise. It is needed where the prescan's is over the limit:",
  },
};
export type Stage = keyof typeof SWEEPS;

export function toSpend(stage: Stage, setups: readonly AnalyzerSetup[]): Question {
  const { title, why } = SWEEPS[stage];
  const bursts = setups.some(({ dwellS }) => dwellS)
    ? " Each point waits for a burst, so a radio that transmits continuously is much quicker."
    : "";
  return {
    title,
    message: `${why} ${rangesText(setups)}.\n\n${counted(setups.length, "sweep")} will take ${durationText(setups).text}.${bursts}`,
    yes: "Sweep",
    no: "Stop",
  };
}

export function toVouch({ path }: Leg): Question {
  return {
    title: "Is the radio still transmitting?",
    message: `The carrier cannot be seen through ${path ?? "this path"}, and a radio that had stopped would look clean. Keep these sweeps only if it transmitted throughout.`,
    yes: "It transmitted throughout",
    no: "Discard these sweeps",
  };
}

export const TO_DISCARD: Question = {
  title: "Discard these sweeps?",
  message: "This path would have to be swept again.",
  yes: "Discard",
  no: "Go back",
};

export function noiseText({ atMHz, marginDb }: Emission, remedies: readonly string[], dutyDb: number): string {
  const continuous = dutyDb > 0 ? [`a radio that transmits continuously (${fixed(dutyDb, 1)} dB)`] : [];
  return `Even in a final, the noise is ${fixed(-marginDb, 1)} dB over the limit at ${fixed(atMHz, 0)} MHz, so this set-up cannot show compliance there. What was measured is kept.\n\nWhat would help: ${[...continuous, ...remedies].join("; ")}.`;
}
