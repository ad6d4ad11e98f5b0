import { isDeepStrictEqual } from "node:util";
import { type AnalyzerSetup, type CarrierReading, counted, hertz, type SweepInput } from "@maskbench/rules";
import type { Analyzer, Nameplate } from "./analyzer.ts";
import { carrierIn, carrierSetup, requireCarrier } from "./carrier.ts";
import { holdAttenuation, makeRoom, requireAttenuation, requireNoOverload } from "./input.ts";
import { withAttenuation } from "./lent-attenuation.ts";
import { InstrumentError } from "./link.ts";
import { cropped, learnTopHz } from "./reach.ts";
import type { Camera } from "./screenshot.ts";
import { differences, pointHz, type ReadBack, readSettings } from "./settings.ts";
import { refitted, tune } from "./tuning.ts";

export interface Capture {
  nameplate: Nameplate;
  date: string;
  settings: ReadBack;
  levelsDbm: number[];
  log: string[];
  screenshot?: Uint8Array;
}

export interface Captured {
  captures: Capture[];
  remarks: string[];
}

const FLOAT_BYTES = 4;
const FLOAT_PRECISION = 2 ** -23;
/** Beyond this lie the marks for "no reading". */
const MOST_LEVEL_DB = 250;
/** An analyzer asked to tune beyond its range stops at the end of it, with next to no span. */
const LEAST_SHARE_OF_SPAN = 0.001;

async function borrowBinaryTransfer(analyzer: Analyzer): Promise<void> {
  await analyzer.borrow("FORM", "REAL,32");
  const { byteOrder } = analyzer.dialect;
  if (!byteOrder) return;
  await analyzer.borrow(byteOrder, "SWAP");
  await analyzer.require([{ query: `${byteOrder}?`, holds: /^SWAP/, otherwise: "did not take the byte order" }]);
}

async function fetchFloats(analyzer: Analyzer, query: string, points: number): Promise<number[]> {
  const block = await analyzer.link.askBlock(query);
  if (block.length !== points * FLOAT_BYTES) {
    const sent = counted(Math.floor(block.length / FLOAT_BYTES), "point");
    throw new InstrumentError(`The analyzer sent ${sent} of a trace that has ${counted(points, "point")}.`);
  }
  return Array.from({ length: points }, (_, point) => block.readFloatLE(point * FLOAT_BYTES));
}

/** A 32-bit float is too coarse to record a frequency, but it shows an axis that is not the one assumed. */
async function requireEvenAxis(analyzer: Analyzer, settings: ReadBack): Promise<void> {
  const { axisQuery } = analyzer.dialect;
  if (!axisQuery) return;
  const stepHz = settings.spanHz / (settings.points - 1);
  const axisHz = await fetchFloats(analyzer, axisQuery, settings.points);
  if (axisHz.every((hz, point) => Math.abs(hz - pointHz(settings, point)) <= stepHz + hz * FLOAT_PRECISION)) return;
  throw new InstrumentError(
    "The analyzer's points are not evenly spaced over its span: make its frequency axis linear.",
  );
}

async function fetchLevels(analyzer: Analyzer, points: number): Promise<number[]> {
  const levelsDbm = await fetchFloats(analyzer, "TRAC:DATA? TRACE1", points);
  const blank = levelsDbm.findIndex((level) => !(Math.abs(level) < MOST_LEVEL_DB));
  if (blank >= 0) throw new InstrumentError(`The analyzer's trace has no valid level at point ${blank + 1}.`);
  return levelsDbm;
}

/** The settings are read again, since someone at the front panel may have changed one meanwhile. */
async function fetchTrace(analyzer: Analyzer, before: ReadBack): Promise<Omit<Capture, "log">> {
  const levelsDbm = await fetchLevels(analyzer, before.points);
  await requireEvenAxis(analyzer, before);
  await requireNoOverload(analyzer);
  const settings = await readSettings(analyzer);
  if (!isDeepStrictEqual({ ...settings, sweepTimeS: 0 }, { ...before, sweepTimeS: 0 }))
    throw new InstrumentError("The analyzer's settings changed during the capture.");
  await analyzer.requireNoError("sending the trace");
  return { nameplate: analyzer.nameplate, date: new Date().toISOString(), settings, levelsDbm };
}

async function requireFreshTrace(analyzer: Analyzer): Promise<void> {
  if (((await analyzer.number(analyzer.dialect.status.header)) & analyzer.dialect.status.staleBits) === 0) return;
  throw new InstrumentError("The analyzer's trace is older than its settings: let it finish a sweep.");
}

export async function captureScreen(analyzer: Analyzer, camera?: Camera): Promise<Captured> {
  await analyzer.require(analyzer.dialect.application);
  await analyzer.emptyErrors();
  const settings = await readSettings(analyzer);
  if (settings.spanHz <= 0)
    throw new InstrumentError("The analyzer is in zero span, which shows time, not a spectrum.");
  await requireFreshTrace(analyzer);
  const isSweeping = (await analyzer.number("INIT:CONT")) === 1;
  await borrowBinaryTransfer(analyzer);
  const trace = { ...(await fetchTrace(analyzer, settings)), screenshot: await camera?.take(analyzer) };
  await analyzer.restore();
  const stale = "The analyzer is in single sweep: check that it has swept since the radio or a setting last changed.";
  return { captures: [{ ...trace, log: analyzer.link.log }], remarks: isSweeping ? [] : [stale] };
}

function isReached(asked: AnalyzerSetup, { centreHz, spanHz }: ReadBack): boolean {
  const fromHz = Math.max(asked.centreHz - asked.spanHz / 2, centreHz - spanHz / 2);
  const toHz = Math.min(asked.centreHz + asked.spanHz / 2, centreHz + spanHz / 2);
  return toHz - fromHz > asked.spanHz * LEAST_SHARE_OF_SPAN;
}

export const rangeText = ({ centreHz, spanHz }: Pick<AnalyzerSetup, "centreHz" | "spanHz">): string =>
  `${hertz(centreHz - spanHz / 2)} to ${hertz(centreHz + spanHz / 2)}`;

export interface SweepOptions extends Partial<SweepInput> {
  expectedInputDbm?: number;
  camera?: Camera;
  onProgress?(fraction: number): void;
}

async function sweepOnce(analyzer: Analyzer, settings: ReadBack, heldDb: number): Promise<Omit<Capture, "log">> {
  await requireAttenuation(analyzer, heldDb);
  await analyzer.sweep(settings.sweepTimeS, Math.max(1, settings.averageCount));
  return fetchTrace(analyzer, settings);
}

/** Readies the analyzer and its input for single sweeps, and puts it back after `work`. */
async function sweeping<Result>(
  analyzer: Analyzer,
  { expectedInputDbm, attenuationDb }: SweepOptions,
  remarks: string[],
  work: (heldDb: number) => Promise<Result>,
): Promise<Result> {
  const identity = await holdAttenuation(analyzer);
  for (const command of analyzer.dialect.swept) await analyzer.command(command);
  await requireAttenuation(analyzer, identity.attenuationDb);
  const heldDb = await makeRoom(analyzer, identity, expectedInputDbm, remarks);
  await analyzer.borrow("INIT:CONT", "OFF");
  await borrowBinaryTransfer(analyzer);
  const result = await (attenuationDb === undefined ? work(heldDb) : withAttenuation(analyzer, attenuationDb, work));
  await analyzer.restore();
  return result;
}

type Channel = Parameters<typeof carrierSetup>[0];

async function lookAt(analyzer: Analyzer, channel: Channel, heldDb: number): Promise<CarrierReading> {
  return carrierIn(channel, await sweepOnce(analyzer, await tune(analyzer, carrierSetup(channel)), heldDb));
}

export function measureCarrier(
  analyzer: Analyzer,
  channel: Channel,
  expectedInputDbm?: number,
): Promise<CarrierReading> {
  return sweeping(analyzer, { expectedInputDbm }, [], (heldDb) => lookAt(analyzer, channel, heldDb));
}

export function measureTopHz(analyzer: Analyzer, wantedHz: number): Promise<number> {
  return sweeping(analyzer, {}, [], () => learnTopHz(analyzer, wantedHz));
}

export function captureSetups(
  analyzer: Analyzer,
  setups: readonly AnalyzerSetup[],
  options: SweepOptions = {},
): Promise<Captured> {
  const { link } = analyzer;
  const { watch, camera, onProgress } = options;
  const [captures, remarks]: [Capture[], string[]] = [[], []];
  return sweeping(analyzer, options, remarks, async (heldDb) => {
    const opening = link.log.splice(0);
    const checkRadio = async (): Promise<void> => watch && requireCarrier(watch, await lookAt(analyzer, watch, heldDb));
    await checkRadio();
    const waiting = [...setups];
    for (let setup = waiting.shift(); setup; setup = waiting.shift()) {
      onProgress?.(captures.length / (captures.length + waiting.length + 1));
      const settings = await tune(analyzer, setup);
      const parts = await refitted(analyzer, setup, settings);
      if (parts) waiting.unshift(...parts);
      if (parts ? parts.length === 0 : !isReached(setup, settings)) {
        remarks.push(`The analyzer did not tune to ${rangeText(setup)}, so that range was not swept.`);
        continue;
      }
      if (parts) continue;
      const prefix = setups.length > 1 ? `${rangeText(setup)}: ` : "";
      remarks.push(...differences(setup, settings).map((remark) => prefix + remark));
      const whole = await sweepOnce(analyzer, settings, heldDb);
      const trace = setup.role === "spurious" ? cropped(whole, setup) : whole;
      const screenshot = trace && (await camera?.take(analyzer));
      await checkRadio();
      if (trace) captures.push({ ...trace, screenshot, log: [...opening, ...link.log.splice(0)] });
    }
    if (captures.length === 0) throw new InstrumentError("The analyzer did not tune to the frequencies asked for.");
    return { captures, remarks };
  });
}
