// A simulated analyzer's state, and its answer to each command.
import type { DialectName } from "../dialects.ts";
import { HIGHEST_HZ, MODELS, type Model, type Setting, type State } from "./models.ts";
import { type Radio, type Sweep, statistics, sweptLevelsDbm } from "./signal.ts";
import { numberArgument, ScpiError, spelling, switchArgument, wordArgument } from "./syntax.ts";

export type Reply = string | Buffer | undefined;
type Action = [header: string, act: ((argument: string) => Reply) | ((argument: string) => void)];

const MIXER_OVERLOAD_DBM = 5;
const MOST_ERRORS = 30;
const OUT_OF_RANGE = new ScpiError(-222, "Data out of range");

export function block(data: Buffer): Buffer {
  return Buffer.concat([Buffer.from(`#${`${data.length}`.length}${data.length}`), data]);
}

function responseOf({ detector, averaging, traceMode }: State): Sweep["response"] {
  if (["POS", "APE", "NORM"].includes(detector) || traceMode === "MAXH") return "peak";
  if (detector === "NEG" || traceMode === "MINH") return "dip";
  if (detector === "RMS") return "power";
  if (averaging === "LOG" || averaging === "VID") return "log";
  // R&S's average detector averages volts, whatever the average type.
  return averaging === "RMS" || (averaging === "POW" && detector === "SAMP") ? "power" : "voltage";
}

export class Machine {
  state: State;
  readonly errors: string[] = [];
  readonly #model: Model;
  readonly #radio: () => Radio;
  readonly #actions: [RegExp, Action[1]][];
  /** The last sweep, which stays on screen in single sweep. */
  #levelsDbm: number[] = [];

  constructor(dialect: DialectName, radio: () => Radio) {
    this.#model = MODELS[dialect];
    this.#radio = radio;
    this.state = { ...this.#model.preset };
    const actions: Action[] = [
      ...this.#commonActions(),
      ...(dialect === "keysight" ? this.#keysightActions() : this.#rohdeSchwarzActions()),
      ...this.#model.settings.flatMap((setting): Action[] => [
        [setting[0], (argument) => this.#set(setting, argument)],
        [`${setting[0]}\\?`, () => `${this.state[setting[1]]}`],
      ]),
    ];
    this.#actions = actions.map(([header, act]) => [spelling(header), act]);
  }

  /** A command that it does not know gets no reply, only an entry in the error queue. */
  execute(command: string): Reply {
    const [header = "", ...rest] = command.trim().split(/\s+/);
    try {
      const action = this.#actions.find(([pattern]) => pattern.test(header));
      if (!action) throw new ScpiError(-113, "Undefined header");
      return action[1](rest.join(" ")) ?? undefined;
    } catch (error) {
      if (!(error instanceof ScpiError)) throw error;
      if (this.errors.length < MOST_ERRORS) this.errors.push(error.message);
      return undefined;
    }
  }

  #commonActions(): Action[] {
    return [
      ["*IDN\\?", () => this.#model.identity],
      ["*RST", () => this.#change(this.#model.preset)],
      ["*CLS", () => void this.errors.splice(0)],
      ["*OPC\\?", () => "1"],
      ["*WAI|ABORt", () => undefined],
      ["SYSTem:ERRor[:NEXT]\\?", () => this.errors.shift() ?? this.#model.noError],
      ["INITiate[:IMMediate]", () => this.#sweep()],
      ["TRACe#[:DATA]\\?", (argument) => this.#trace(argument)],
    ];
  }

  #keysightActions(): Action[] {
    const { averaging, detector, traceMode, attenuationAuto, referenceLevelDbm } = this.#model.preset;
    const preset = { averaging, detector, traceMode, attenuationAuto, referenceLevelDbm };
    const results = (): string => {
      const { meanDbm, paprDb } = this.#statistics(this.state.ccdfBandwidthHz);
      // Only the mean and the 0.1 % level are computed; −999 is Keysight's mark for no result.
      return [meanDbm, -999, -999, -999, paprDb, -999, -999, -999, -999, this.state.samples].join(",");
    };
    return [
      ["CONFigure\\?", () => (this.state.ccdf ? "PST" : "SAN")],
      ["CONFigure:SANalyzer", () => this.#change({ ...preset, ccdf: 0 })],
      ["CONFigure:PSTatistic", () => this.#change({ ...preset, ccdf: 1 })],
      ["CONFigure:SANalyzer:NDEFault", () => this.#change({ ccdf: 0 })],
      ["CONFigure:PSTatistic:NDEFault", () => this.#change({ ccdf: 1 })],
      ["(FETCh|READ):PSTatistic#\\?", results],
      ["CALCulate:MATH\\?", () => `${this.state.maths ? "PDIF" : "OFF"},TRACE5,TRACE6,0,0`],
      ["STATus:QUEStionable:INTegrity:CONDition\\?", () => (this.#isOverloaded() ? "16" : "0")],
    ];
  }

  #rohdeSchwarzActions(): Action[] {
    const result = (only: string, figure: "meanDbm" | "paprDb") => (argument: string) => {
      wordArgument(argument, only);
      return `${this.#statistics(this.state.rbwHz)[figure]}`;
    };
    return [
      ["TRACe#[:DATA]:X\\?", () => this.#axis()],
      ["CALCulate#:STATistics:CCDF:X#\\?", result("P0_1", "paprDb")],
      ["CALCulate#:STATistics:RESult#\\?", result("MEAN", "meanDbm")],
      ["STATus:QUEStionable:POWer:CONDition\\?", () => (this.#isOverloaded() ? "1" : "0")],
    ];
  }

  #set([, key, takes]: Setting, argument: string): void {
    if (typeof takes === "string") {
      this.#change({ [key]: takes === "switch" ? switchArgument(argument) : wordArgument(argument, takes) });
      return;
    }
    const asked = numberArgument(argument);
    const value = Math.min(takes.most, Math.max(takes.least, asked));
    if (value !== asked && !this.#model.clips) throw OUT_OF_RANGE;
    this.#change({
      [key]: takes.round?.(value) ?? value,
      ...(key === "attenuationDb" && { attenuationAuto: 0 }),
      ...(key === "sweepTimeS" && { sweepTimeAuto: 0 }),
    });
    if (value !== asked) throw OUT_OF_RANGE;
  }

  /** Applies a change, and then the couplings. */
  #change(change: Partial<State>): void {
    const state = Object.assign(this.state, change);
    state.spanHz = Math.min(state.spanHz, 2 * state.centreHz, 2 * (HIGHEST_HZ - state.centreHz));
    if (state.attenuationAuto)
      state.attenuationDb = Math.max(10, 2 * Math.ceil((state.referenceLevelDbm - state.referenceOffsetDb + 10) / 2));
    if (state.sweepTimeAuto)
      state.sweepTimeS = Math.max(0.001, (2.5 * state.spanHz) / state.rbwHz / Math.min(state.rbwHz, state.vbwHz));
  }

  #isOverloaded(): boolean {
    return this.#radio().powerDbm - this.state.attenuationDb > MIXER_OVERLOAD_DBM;
  }

  #shown(levelDbm: number): number {
    return levelDbm + this.state.referenceOffsetDb - this.state.externalGainDb;
  }

  #statistics(bandwidthHz: number): { meanDbm: number; paprDb: number } {
    if (!this.state.ccdf) throw new ScpiError(-221, "Settings conflict");
    const { meanDbm, paprDb } = statistics(this.#radio(), { ...this.state, bandwidthHz });
    return { meanDbm: this.#shown(meanDbm), paprDb: Number(paprDb.toFixed(2)) };
  }

  #sweep(): void {
    const { state } = this;
    if (state.ccdf) return;
    const averages = state.traceMode === "AVER" ? Math.max(1, state.averageCount) : 1;
    const levelsDbm = sweptLevelsDbm(this.#radio(), { ...state, response: responseOf(state), averages });
    this.#levelsDbm = levelsDbm.map((levelDbm) => this.#shown(levelDbm));
  }

  #trace(argument: string): Reply {
    wordArgument(argument, "TRACE1");
    if (this.state.continuous) this.#sweep();
    return this.#inFormat(this.#levelsDbm);
  }

  #axis(): Reply {
    const { centreHz, spanHz, points, axis } = this.state;
    const [fromHz, toHz] = [centreHz - spanHz / 2, centreHz + spanHz / 2];
    const hzAt = (share: number): number =>
      axis === "LOG" ? fromHz ** (1 - share) * toHz ** share : fromHz + spanHz * share;
    return this.#inFormat(Array.from({ length: points }, (_, point) => hzAt(point / (points - 1))));
  }

  #inFormat(values: number[]): Reply {
    if (this.state.format === "ASC") return values.map((value) => value.toFixed(3)).join(",");
    const data = Buffer.alloc(4 * values.length);
    const write = this.state.byteOrder === "SWAP" ? "writeFloatLE" : "writeFloatBE";
    for (const [point, value] of values.entries()) data[write](value, 4 * point);
    return block(data);
  }
}
