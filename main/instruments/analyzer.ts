// A recognised analyzer at the end of a link: typed questions, its error queue, and what must be put back.
import type { Condition, Dialect } from "./dialects.ts";
import { InstrumentError, type Link, printable } from "./link.ts";
import { type Nameplate, NOT_DRIVEN, readIdentity } from "./nameplate.ts";

export type { Nameplate };

const MOST_ERRORS = 100;
/** SCPI's codes for a setting in conflict, out of range, or not among the choices. */
const REFUSED_SETTING = /^-22[124]\b/;
/** SCPI writes infinity as 9.9E37, and "not a number" as 9.91E37. */
const SCPI_INFINITY = 9e37;
/** An analyzer states its sweep time without the retrace and the processing. */
const SWEEP_TIME_MARGIN = 3;
const SWEEPS_PER_PATIENCE = 20;

export function numberIn(reply: string, query: string): number {
  const value = /^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(reply.trim()) ? Number(reply) : Number.NaN;
  if (Math.abs(value) < SCPI_INFINITY) return value;
  throw new InstrumentError(`The analyzer answered ${query} with "${printable(reply)}", which is not a reading.`);
}

export class Analyzer {
  readonly link: Link;
  readonly dialect: Dialect;
  readonly nameplate: Nameplate;
  /** Commands to send on leaving, first to last, however the conversation ends. */
  readonly closingCommands: string[];
  /** Is told when the attenuation is, or is about to be, under the value that it must be left at. */
  onLowered: (lowDb: number, safeDb: number) => void = () => {};

  private constructor(link: Link, dialect: Dialect, nameplate: Nameplate) {
    this.link = link;
    this.closingCommands = link.closingCommands;
    this.dialect = dialect;
    this.nameplate = nameplate;
  }

  static async recognise(link: Link): Promise<Analyzer> {
    const reply = printable(await link.ask("*IDN?"));
    const { family, nameplate } = readIdentity(reply);
    if (family && nameplate) return new Analyzer(link, family, nameplate);
    throw new InstrumentError(
      `The instrument calls itself "${reply}", and ${NOT_DRIVEN}. "Check an analyzer" shows which queries it answers.`,
    );
  }

  async number(header: string): Promise<number> {
    return numberIn(await this.link.ask(`${header}?`), `${header}?`);
  }

  /** The offset that is in the levels. One that is switched off may keep its value. */
  async referenceOffsetDb(): Promise<number> {
    const { referenceLevel, offsetSwitch } = this.dialect;
    const offsetDb = await this.number(`${referenceLevel}:OFFS`);
    if (offsetDb === 0 || !offsetSwitch) return offsetDb;
    return this.word(offsetSwitch, { 1: offsetDb, ON: offsetDb, 0: 0, OFF: 0 });
  }

  async word<Meaning>(header: string, meanings: Record<string, Meaning>): Promise<Meaning> {
    const reply = await this.link.ask(`${header}?`);
    const found = Object.entries(meanings).find(([word]) => reply.toUpperCase().startsWith(word));
    if (found) return found[1];
    throw new InstrumentError(
      `The analyzer answered ${header}? with "${printable(reply)}", which Maskbench does not know.`,
    );
  }

  async require(conditions: readonly Condition[]): Promise<void> {
    for (const { query, holds, otherwise, except } of conditions) {
      if (except?.test(this.nameplate.model)) continue;
      const reply = (await this.link.ask(query)).replace(/["']/g, "").toUpperCase();
      if (!holds.test(reply)) throw new InstrumentError(`The analyzer ${otherwise}.`);
    }
  }

  async emptyErrors(): Promise<string[]> {
    const errors: string[] = [];
    while (errors.length < MOST_ERRORS) {
      const reply = await this.link.ask("SYST:ERR?");
      if (/^[-+]?0+(,|$)/.test(reply)) return errors;
      errors.push(printable(reply));
    }
    throw new InstrumentError(`The analyzer's error queue does not empty: ${errors[0]}.`);
  }

  async requireNoError(after: string, tolerated?: RegExp): Promise<void> {
    const error = (await this.emptyErrors()).find((each) => !tolerated?.test(each));
    if (error !== undefined) throw new InstrumentError(`The analyzer reported an error after ${after}: ${error}.`);
  }

  async command(command: string): Promise<void> {
    this.link.send(command);
    await this.requireNoError(command);
  }

  /** The analyzer may round or refuse the value, so the caller reads it back. */
  async offer(header: string, value: string | number): Promise<void> {
    this.link.send(`${header} ${value}`);
    await this.requireNoError(`${header} ${value}`, REFUSED_SETTING);
  }

  /** Changes a setting for this conversation only. */
  async borrow(header: string, value: string): Promise<void> {
    const before = await this.link.ask(`${header}?`);
    if (!/^[\w,+ ]+$/.test(before))
      throw new InstrumentError(`The analyzer answered ${header}? with "${printable(before)}".`);
    // Keysight reports text as ASC,8, and R&S as ASC,0.
    this.closingCommands.unshift(`${header} ${before.replace(/^ASC.*/i, "ASC")}`);
    await this.command(`${header} ${value}`);
  }

  /** One INIT runs all the averages. */
  async sweep(sweepTimeS: number, sweeps: number): Promise<void> {
    const { link, closingCommands } = this;
    const timeoutMs =
      link.patienceMs * (1 + sweeps / SWEEPS_PER_PATIENCE) + SWEEP_TIME_MARGIN * sweeps * sweepTimeS * 1000;
    // In continuous sweep, *OPC? would not wait for the averages.
    await this.require([{ query: "INIT:CONT?", holds: /^(0|OFF)$/, otherwise: "did not go into single sweep" }]);
    closingCommands.unshift("ABOR");
    link.send("INIT:IMM");
    await link.ask("*OPC?", timeoutMs);
    closingCommands.shift();
    await this.requireNoError("the sweep");
  }

  async restore(): Promise<void> {
    for (const command of [...this.closingCommands]) {
      await this.command(command);
      this.closingCommands.shift();
    }
  }
}
