import { type CcdfReading, fixed, hertz, toDb } from "@maskbench/rules";
import { type Analyzer, numberIn } from "./analyzer.ts";
import { readUnclipped, type Statistics } from "./ccdf-headroom.ts";
import { readCorrection, readPreamplifier } from "./corrections.ts";
import { holdAttenuation, makeRoom, requireNoOverload } from "./input.ts";
import { InstrumentError } from "./link.ts";

/** A thousand of these lie above the 0.1 % level. */
const SAMPLES = 1_000_000;
/** A filter no wider than the signal shaves its peaks. */
const BANDWIDTH_MARGIN = 1.25;
/** With no attenuation: 18 dB above the published noise near 5 GHz, which would read as a passing 8.4 dB. */
const LEAST_SIGNAL_DBM_PER_HZ = -125;
/** Room for the filter's skirts, drift, and the errors of a meter and a path. */
const MOST_MISMATCH_DB = 6;
const MOST_PAPR_DB = 100;

/** The port's measured power during a burst, and what lies between it and the CCDF's mean. */
interface PortPower {
  powerDbm: number;
  lossDb: number;
  dutyCycle?: number;
}

interface Wanted {
  centreMHz: number;
  bandwidthMHz: number;
  expectedInputDbm?: number;
  port?: PortPower;
}

/** The path's loss may be in the run or in the analyzer's offset, so the mean may agree with or without the offset. */
function requirePortPower({ powerDbm, lossDb, dutyCycle = 1 }: PortPower, inputDbm: number, shownDbm: number): void {
  const burstDbm = powerDbm - lossDb;
  const meanDbm = burstDbm + toDb(dutyCycle);
  const agrees = (dbm: number): boolean => dbm >= meanDbm - MOST_MISMATCH_DB && dbm <= burstDbm + MOST_MISMATCH_DB;
  if (agrees(inputDbm) || agrees(shownDbm)) return;
  throw new InstrumentError(
    `The CCDF's mean is ${fixed(inputDbm, 1)} dBm, where this port's measured power should give ${fixed(meanDbm, 1)} dBm. Check that the radio is transmitting, and the port, the path loss, the duty cycle and any correction on the analyzer.`,
  );
}

async function fetchResults({ link, dialect }: Analyzer): Promise<Statistics> {
  if (dialect.name === "keysight") {
    const query = "FETC:PST?";
    const [mean = "", , , , level = ""] = (await link.ask(query)).split(",");
    return { meanDbm: numberIn(mean, query), paprDb: numberIn(level, query) };
  }
  const read = async (query: string): Promise<number> => numberIn(await link.ask(query), query);
  return { meanDbm: await read("CALC:STAT:RES1? MEAN"), paprDb: await read("CALC:STAT:CCDF:X1? P0_1") };
}

export async function measureCcdf(
  analyzer: Analyzer,
  { centreMHz, bandwidthMHz, expectedInputDbm, port }: Wanted,
  whileShown?: () => Promise<void>,
): Promise<CcdfReading> {
  const { ccdf, externalGain } = analyzer.dialect;
  const identity = await holdAttenuation(analyzer);
  const { referenceOffsetDb, model, serial, simulated } = identity;
  if (await readPreamplifier(analyzer)) {
    throw new InstrumentError(
      "The analyzer's preamplifier is on, which could clip the peaks so that they read low. Switch it off for the CCDF.",
    );
  }
  const correction = await readCorrection(analyzer);
  if (correction && !port) {
    throw new InstrumentError(
      "The analyzer has a correction on, so its own noise could pass for the signal. Measure this port's power first, or switch the correction off.",
    );
  }
  // A reading has no remarks of its own, so they go into its log.
  const heldDb = await makeRoom(analyzer, identity, expectedInputDbm, analyzer.link.log);
  await analyzer.borrow("INIT:CONT", "OFF");
  await analyzer.borrow("FORM", "ASC");
  analyzer.closingCommands.unshift(ccdf.off);
  await analyzer.command(ccdf.on);
  if (ccdf.sweepCount) await analyzer.command(`${ccdf.sweepCount} 1`);
  const wantedMHz = bandwidthMHz * BANDWIDTH_MARGIN;
  const centreHz = Math.round(centreMHz * 1e6);
  await analyzer.offer("FREQ:CENT", centreHz);
  await analyzer.offer(ccdf.bandwidth, (ccdf.bandwidthsMHz.find((mhz) => mhz >= wantedMHz) ?? wantedMHz) * 1e6);
  await analyzer.offer(ccdf.samples, SAMPLES);
  if (Math.abs((await analyzer.number("FREQ:CENT")) - centreHz) > 1)
    throw new InstrumentError(`The analyzer did not tune to ${hertz(centreHz)}.`);
  const bandwidthHz = await analyzer.number(ccdf.bandwidth);
  if (bandwidthHz < bandwidthMHz * 1e6) {
    throw new InstrumentError(
      `The analyzer's CCDF bandwidth is ${hertz(bandwidthHz)}, too narrow for the peaks of a ${hertz(bandwidthMHz * 1e6)} channel.`,
    );
  }
  const samples = Math.round(await analyzer.number(ccdf.samples));
  const gainDb = externalGain ? await analyzer.number(externalGain) : 0;
  const input = { attenuationDb: heldDb, shownAboveDb: correction ? undefined : referenceOffsetDb - gainDb };
  const { paprDb } = await readUnclipped(analyzer, input, async (attenuationDb) => {
    await analyzer.sweep(samples / bandwidthHz, 1);
    const { meanDbm, paprDb } = await fetchResults(analyzer);
    await requireNoOverload(analyzer);
    await analyzer.requireNoError("the CCDF");
    if (paprDb < 0 || paprDb > MOST_PAPR_DB || samples < 1)
      throw new InstrumentError("The analyzer's CCDF has no 0.1 % level.");
    const inputDbm = meanDbm - referenceOffsetDb + gainDb;
    if (port) requirePortPower(port, inputDbm, meanDbm);
    if (inputDbm < LEAST_SIGNAL_DBM_PER_HZ + toDb(bandwidthHz) + attenuationDb) {
      throw new InstrumentError(
        `The analyzer sees only ${fixed(inputDbm, 1)} dBm at ${hertz(centreHz)}, too near its own noise: check that the radio is transmitting there, or use less attenuation.`,
      );
    }
    return { meanDbm, paprDb };
  });
  await whileShown?.();
  await analyzer.restore();
  const date = new Date().toISOString();
  return { paprDb, bandwidthHz, samples, model, serial, date, ...(simulated && { simulated }), log: analyzer.link.log };
}
