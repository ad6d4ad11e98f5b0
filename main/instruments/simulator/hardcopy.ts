// The simulated analyzer's disk, and the pictures of its screen that it saves there.
import { hertz, trimmed } from "@maskbench/rules";
import { screenPicture } from "@maskbench/rules/example";
import type { DialectName } from "../dialects.ts";
import type { State } from "./models.ts";
import { type Action, block, ScpiError, switchArgument, wordArgument } from "./syntax.ts";

const SCREEN_DB = 100;

function picture({ ccdf, centreHz, spanHz, rbwHz, referenceLevelDbm }: State, levelsDbm: number[]): Uint8Array {
  const centre = `Centre ${hertz(centreHz)}`;
  if (ccdf) {
    // The reference curve of Gaussian noise, over 20 dB and six decades.
    const curve = Array.from({ length: 201 }, (_, tenth) => 1 - 10 ** (tenth / 100) / Math.LN10 / 6);
    return screenPicture(curve, "CCDF reference curve", centre);
  }
  const shares = levelsDbm.map((levelDbm) => 1 + (levelDbm - referenceLevelDbm) / SCREEN_DB);
  return screenPicture(
    shares,
    `Ref ${trimmed(referenceLevelDbm)} dBm   RBW ${hertz(rbwHz)}`,
    `${centre}   Span ${hertz(spanHz)}`,
  );
}

function unquoted(argument: string): string {
  const text = /^(["'])(.+)\1$/.exec(argument)?.[2];
  if (text === undefined) throw new ScpiError(-104, "Data type error");
  return text;
}

export class Hardcopy {
  /** By path. Like the real ones, it overwrites without asking. */
  readonly files = new Map<string, Uint8Array>();
  /** Under remote control R&S draws nothing until it is told to. */
  displayOn = false;
  #name = "C:\\R_S\\INSTR\\USER\\Screenshot.png";
  #toFile = false;

  actions(dialect: DialectName, screen: () => [State, number[]]): Action[] {
    const found = (argument: string): Uint8Array => {
      const file = this.files.get(unquoted(argument));
      if (!file) throw new ScpiError(-256, "File name not found");
      return file;
    };
    const print = (): void => {
      const [state, levelsDbm] = screen();
      if (this.#toFile) this.files.set(this.#name, picture(state, this.displayOn ? levelsDbm : []));
    };
    const common: Action[] = [
      ["MMEMory:DATA\\?", (argument) => block(Buffer.from(found(argument)))],
      ["MMEMory:DELete", (argument) => void (found(argument) && this.files.delete(unquoted(argument)))],
    ];
    if (dialect === "keysight")
      return [
        ...common,
        ["MMEMory:STORe:SCReen", (argument) => void this.files.set(unquoted(argument), picture(...screen()))],
      ];
    const set = (change: (argument: string) => unknown) => (argument: string) => void change(argument);
    return [
      ...common,
      ["SYSTem:DISPlay:UPDate", set((argument) => (this.displayOn = switchArgument(argument) === 1))],
      ["SYSTem:DISPlay:UPDate\\?", () => `${Number(this.displayOn)}`],
      ["HCOPy:DESTination#", set((argument) => (this.#toFile = unquoted(argument) === "MMEM"))],
      ["HCOPy:DEVice:LANGuage#", set((argument) => wordArgument(argument, "PNG"))],
      ["MMEMory:NAME", set((argument) => (this.#name = unquoted(argument)))],
      ["HCOPy[:IMMediate#]", print],
    ];
  }
}
