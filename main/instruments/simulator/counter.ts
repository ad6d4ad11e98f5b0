// The simulated marker counter. It counts at the end of a sweep, and sees only what lies within an RBW of the marker.
import { indexOfHighest } from "@maskbench/rules";
import type { DialectName } from "../dialects.ts";
import { pointHz } from "../settings.ts";
import type { State } from "./models.ts";
import type { Radio } from "./radio.ts";
import { type Action, numberArgument, switchArgument } from "./syntax.ts";

const NOT_A_NUMBER = 9.91e37;

export class Counter {
  isOn = false;
  /** Added to the frequency that is read. */
  offsetHz = 0;
  #markerPoint = 0;
  #levelsDbm: number[] = [];
  #countedHz = NOT_A_NUMBER;

  swept(radio: Radio, state: State, levelsDbm: number[]): void {
    this.#levelsDbm = levelsDbm;
    if (!this.isOn) return;
    const [carrierHz, markerHz] = [radio.centreMHz * 1e6, pointHz(state, this.#markerPoint)];
    const isLocked = radio.unmodulated && !radio.off && Math.abs(carrierHz - markerHz) <= state.rbwHz;
    // On noise or modulation it still gives a number, somewhere in the filter.
    const hz = isLocked ? carrierHz : markerHz + (Math.random() - 0.5) * state.rbwHz;
    this.#countedHz = Math.round(hz + this.offsetHz);
  }

  actions(dialect: DialectName): Action[] {
    const marker = "CALCulate#:MARKer#";
    const [counter, result] = dialect === "keysight" ? ["FCOunt", "X"] : ["COUNt", "FREQuency"];
    const turn = (argument: string): void => {
      this.isOn = switchArgument(argument) === 1;
      this.#countedHz = NOT_A_NUMBER;
    };
    const mark = (): void => {
      this.#markerPoint = indexOfHighest(this.#levelsDbm);
    };
    return [
      ["[SENSe:]FREQuency:OFFSet\\?", () => `${this.offsetHz}`],
      [`${marker}[:STATe]`, (argument) => void switchArgument(argument)],
      [`${marker}:MAXimum`, mark],
      [`${marker}:Y\\?`, () => `${this.#levelsDbm[this.#markerPoint] ?? NOT_A_NUMBER}`],
      [`${marker}:${counter}[:STATe]`, turn],
      [`${marker}:${counter}[:STATe]\\?`, () => `${Number(this.isOn)}`],
      [`${marker}:(FCOunt:GATetime|COUNt:RESolution)`, (argument) => void numberArgument(argument)],
      [`${marker}:${counter}:${result}\\?`, () => `${this.#countedHz}`],
    ];
  }
}
