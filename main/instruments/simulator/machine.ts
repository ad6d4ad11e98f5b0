// A simulated analyzer's state, and its answer to each command.
import type { DialectName } from "../dialects.ts";
import { Counter } from "./counter.ts";
import { Hardcopy } from "./hardcopy.ts";
import { MODELS, type Model, type SettingCommand, type State } from "./models.ts";
import type { Radio } from "./radio.ts";
import { clipped, settledSweepS, statistics, sweptLevelsDbm } from "./signal.ts";
import { lossToMixerDb, Status } from "./status.ts";
import {
  type Action,
  block,
  numberArgument,
  type Reply,
  ScpiError,
  spelling,
  switchArgument,
  wordArgument,
} from "./syntax.ts";
import { type ModelChoice, VARIANTS, type Variant } from "./variants.ts";

const MOST_ERRORS = 30;
const OUT_OF_RANGE = new ScpiError(-222, "Data out of range");

export class Machine {
  state: State;
  readonly errors: string[] = [];
  readonly status: Status = new Status();
  readonly counter: Counter = new Counter();
  readonly hardcopy: Hardcopy = new Hardcopy();
  sweeps = 0;
  readonly #model: Model;
  readonly #variant: Variant;
  readonly #topHz: number;
  readonly #movesCentre: boolean;
  readonly #protected: boolean;
  readonly #radio: () => Radio;
  readonly #actions: [RegExp, Action[1]][];
  /** The last sweep, which stays on screen in single sweep. */
  #levelsDbm: number[] = [];

  constructor(
    dialect: DialectName,
    radio: () => Radio,
    { topGHz = 44, wideSpan = "clips", variant }: ModelChoice = {},
  ) {
    this.#variant = variant ?? VARIANTS[dialect][topGHz];
    this.#topHz = Math.round(topGHz * 1e9);
    this.#movesCentre = wideSpan === "moves-centre";
    this.#protected = dialect === "rohde-schwarz" && !this.#variant.unprotected;
    const model = MODELS[dialect];
    this.#model = { ...model, preset: { ...model.preset, centreHz: this.#topHz / 2, spanHz: this.#topHz } };
    this.#radio = () => {
      const now = radio();
      return this.sweeps > (now.stopsAfterSweeps ?? Number.POSITIVE_INFINITY) ? { ...now, off: true } : now;
    };
    this.state = { ...this.#model.preset };
    const actions: Action[] = [
      ...this.#commonActions(),
      ...this.status.actions(dialect),
      ...this.counter.actions(dialect),
      ...this.hardcopy.actions(dialect, () => [this.state, this.#levelsDbm]),
      ...(dialect === "keysight" ? this.#keysightActions() : this.#rohdeSchwarzActions()),
      ...this.#model.settings.flatMap((setting): Action[] => [
        [setting[0], (argument) => this.#set(setting, argument)],
        [`${setting[0]}\\?`, (argument) => `${this.#limit(setting, argument) ?? this.state[setting[1]]}`],
      ]),
    ];
    this.#actions = actions.map(([header, act]) => [spelling(header), act]);
  }

  /** A command that it does not know gets no reply, only an entry in the error queue. */
  execute(command: string): Reply {
    const [header = "", ...rest] = command.trim().split(/\s+/);
    this.status.watch(this.state, this.#radio(), this.#protected);
    try {
      const action = this.#actions.find(([pattern]) => pattern.test(header));
      if (!action || this.#variant.lacks?.test(header)) throw new ScpiError(-113, "Undefined header");
      return action[1](rest.join(" ")) ?? undefined;
    } catch (error) {
      if (!(error instanceof ScpiError)) throw error;
      if (this.errors.length < MOST_ERRORS) this.errors.push(error.message);
      return undefined;
    }
  }

  #commonActions(): Action[] {
    return [
      ["*IDN\\?", () => `${this.#model.make},${this.#variant.model},SIMULATED,Maskbench simulator`],
      ["*OPT\\?", () => `"${this.#variant.options}"`],
      ["*RST", () => this.#change(this.#model.preset)],
      [
        "*CLS",
        () => {
          this.errors.length = 0;
          this.status.uncalibratedEvent = false;
        },
      ],
      ...this.#edgeActions("STARt", -1),
      ...this.#edgeActions("STOP", 1),
      ["*OPC\\?", () => "1"],
      ["*WAI|ABORt", () => undefined],
      ["SYSTem:ERRor[:NEXT]\\?", () => this.errors.shift() ?? this.#model.noError],
      ["INITiate[:IMMediate]", () => this.#sweep()],
      ["TRACe#[:DATA]\\?", (argument) => this.#trace(argument)],
    ];
  }

  #edgeActions(edge: string, side: -1 | 1): Action[] {
    const edgeHz = (of: number): number => this.state.centreHz + (of * this.state.spanHz) / 2;
    const setting: SettingCommand = [edge, "centreHz", { least: 0, most: this.#topHz }];
    const move = (argument: string): void =>
      this.#take(setting, argument, (hz) => {
        const spanHz = Math.max(0, side * (hz - edgeHz(-side)));
        return { spanHz, centreHz: hz - (side * spanHz) / 2 };
      });
    return [
      [`[SENSe:]FREQuency:${edge}`, move],
      [`[SENSe:]FREQuency:${edge}\\?`, (argument) => `${this.#limit(setting, argument) ?? edgeHz(side)}`],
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
      ["[SENSe:]CORRection:TRANsducer:ACTive\\?", () => `'${this.state.corrections ? this.state.transducer : ""}'`],
    ];
  }

  #range([, key, takes]: SettingCommand): { least: number; most: number } | undefined {
    if (typeof takes === "string") return undefined;
    if (key === "centreHz" || key === "spanHz") return { least: takes.least, most: this.#topHz };
    return key === "points" ? { least: takes.least, most: this.#variant.mostPoints ?? takes.most } : takes;
  }

  /** What MIN or MAX stands for. */
  #limit(setting: SettingCommand, argument: string): number | undefined {
    if (/^MIN/i.test(argument)) return this.#range(setting)?.least;
    return /^MAX/i.test(argument) ? this.#range(setting)?.most : undefined;
  }

  #take(setting: SettingCommand, argument: string, changeFor: (value: number) => Partial<State>): void {
    const asked = this.#limit(setting, argument) ?? numberArgument(argument);
    const { least = asked, most = asked } = this.#range(setting) ?? {};
    const value = Math.min(most, Math.max(least, asked));
    if (value !== asked && !this.#model.clips) throw OUT_OF_RANGE;
    this.#change(changeFor(value));
    if (value !== asked) throw OUT_OF_RANGE;
  }

  #set(setting: SettingCommand, argument: string): void {
    const [, key, takes] = setting;
    if (typeof takes === "string") {
      this.#change({ [key]: takes === "switch" ? switchArgument(argument) : wordArgument(argument, takes) });
      return;
    }
    const centreFor = (spanHz: number): number =>
      Math.min(Math.max(this.state.centreHz, spanHz / 2), this.#topHz - spanHz / 2);
    this.#take(setting, argument, (value) => ({
      [key]: takes.round?.(value) ?? value,
      ...(key === "attenuationDb" && { attenuationAuto: 0 }),
      ...(key === "sweepTimeS" && { sweepTimeAuto: 0 }),
      ...(key === "spanHz" && this.#movesCentre && { centreHz: centreFor(value) }),
    }));
  }

  /** Applies a change, and then the couplings. */
  #change(change: Partial<State>): void {
    const state = Object.assign(this.state, change);
    state.spanHz = Math.min(state.spanHz, 2 * state.centreHz, 2 * (this.#topHz - state.centreHz));
    if (state.attenuationAuto)
      state.attenuationDb = Math.max(10, 2 * Math.ceil((state.referenceLevelDbm - state.referenceOffsetDb + 10) / 2));
    if (state.sweepTimeAuto) state.sweepTimeS = settledSweepS(state);
  }

  #seen(): Radio {
    return this.status.inputCutOff ? { ...this.#radio(), off: true, path: undefined } : this.#radio();
  }

  #shown(levelDbm: number): number {
    const { referenceOffsetDb, referenceOffsetOn, externalGainDb, corrections, correctionDb } = this.state;
    return levelDbm + referenceOffsetOn * referenceOffsetDb - externalGainDb + corrections * correctionDb;
  }

  #statistics(bandwidthHz: number): { meanDbm: number; paprDb: number } {
    if (!this.state.ccdf) throw new ScpiError(-221, "Settings conflict");
    const ceilingDbm = (this.#model.fullScaleDbm ?? Number.POSITIVE_INFINITY) + lossToMixerDb(this.state);
    const { meanDbm, paprDb } = clipped(statistics(this.#seen(), this.state, bandwidthHz), ceilingDbm);
    return { meanDbm: this.#shown(meanDbm), paprDb: Number(paprDb.toFixed(2)) };
  }

  #sweep(): void {
    this.sweeps += 1;
    if (this.state.ccdf) return;
    this.#levelsDbm = sweptLevelsDbm(this.#seen(), this.state).map((levelDbm) => this.#shown(levelDbm));
    this.counter.swept(this.#seen(), this.state, this.#levelsDbm);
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
