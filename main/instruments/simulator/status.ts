// What a simulated analyzer flags about its input and its sweep, and the commands that read and clear the flags.
import type { DialectName } from "../dialects.ts";
import type { State } from "./models.ts";
import { inputDbm, type Radio } from "./radio.ts";
import { settledSweepS } from "./signal.ts";
import type { Action } from "./syntax.ts";

const MIXER_OVERLOAD_DBM = 5;
const MIXER_CUT_OFF_DBM = 20;
const PREAMPLIFIER_GAIN_DB = 20;

export const lossToMixerDb = ({ attenuationDb, preamplifier }: State): number =>
  attenuationDb - preamplifier * PREAMPLIFIER_GAIN_DB;

export class Status {
  /** Stays until its own command clears it. */
  inputCutOff = false;
  /** Keysight's event register catches a rise of the condition, not the condition itself. */
  uncalibratedEvent = false;
  #uncalibrated = false;
  #overloaded = false;

  watch(state: State, radio: Radio, isProtected: boolean): void {
    const uncalibrated = !state.ccdf && !state.sweepTimeAuto && state.sweepTimeS < settledSweepS(state);
    if (uncalibrated && !this.#uncalibrated) this.uncalibratedEvent = true;
    this.#uncalibrated = uncalibrated;
    const mixerDbm = inputDbm(radio) - lossToMixerDb(state);
    this.#overloaded = mixerDbm > MIXER_OVERLOAD_DBM;
    if (isProtected && mixerDbm > MIXER_CUT_OFF_DBM) this.inputCutOff = true;
  }

  actions(dialect: DialectName): Action[] {
    if (dialect === "rohde-schwarz") {
      return [
        ["STATus:QUEStionable:POWer:CONDition\\?", () => `${this.inputCutOff ? 8 : +this.#overloaded}`],
        ["STATus:QUEStionable:TIME:CONDition\\?", () => `${2 * +this.#uncalibrated}`],
        ["INPut:ATTenuation:PROTection:RESet", () => void Object.assign(this, { inputCutOff: false })],
      ];
    }
    const takeEvent = (): string => {
      const event = this.uncalibratedEvent;
      this.uncalibratedEvent = false;
      return `+${+event}`;
    };
    return [
      ["STATus:QUEStionable:INTegrity:CONDition\\?", () => `+${16 * +this.#overloaded + 8 * +this.uncalibratedEvent}`],
      ["STATus:QUEStionable:INTegrity:UNCalibrated:CONDition\\?", () => `+${+this.#uncalibrated}`],
      ["STATus:QUEStionable:INTegrity:UNCalibrated[:EVENt]\\?", takeEvent],
    ];
  }
}
