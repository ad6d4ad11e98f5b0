import { type CcdfReading, fixed, hertz, toDb } from "@maskbench/rules";
import { type Analyzer, numberIn } from "./analyzer.ts";
import { holdAttenuation, makeRoom, requireAttenuation, requireNoOverload } from "./input.ts";
import { InstrumentError } from "./link.ts";

/** A thousand of these lie above the 0.1 % level. */
const SAMPLES = 1_000_000;
/** A filter no wider than the signal shaves its peaks. */
const BANDWIDTH_MARGIN = 1.25;
/** With no attenuation: about 15 dB above a modest analyzer's own noise, which would read as a passing 8.4 dB. */
const LEAST_SIGNAL_DBM_PER_HZ = -140;
const MOST_PAPR_DB = 100;

async function fetchResults({ link, dialect }: Analyzer): Promise<{ meanDbm: number; paprDb: number }> {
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
  { centreMHz, bandwidthMHz, expectedInputDbm }: { centreMHz: number; bandwidthMHz: number; expectedInputDbm?: number },
): Promise<CcdfReading> {
  const { ccdf, externalGain } = analyzer.dialect;
  const identity = await holdAttenuation(analyzer);
  const { referenceOffsetDb, model, serial, simulated } = identity;
  // A reading has no remarks of its own, so they go into its log.
  const attenuationDb = await makeRoom(analyzer, identity, expectedInputDbm, analyzer.link.log);
  await analyzer.borrow("INIT:CONT", "OFF");
  await analyzer.borrow("FORM", "ASC");
  analyzer.parting.unshift(ccdf.off);
  await analyzer.command(ccdf.on);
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
  await requireAttenuation(analyzer, attenuationDb);
  await analyzer.sweep(samples / bandwidthHz, 1);
  const { meanDbm, paprDb } = await fetchResults(analyzer);
  await requireNoOverload(analyzer);
  await analyzer.requireNoError("the CCDF");
  if (paprDb < 0 || paprDb > MOST_PAPR_DB || samples < 1)
    throw new InstrumentError("The analyzer's CCDF has no 0.1 % level.");
  const inputDbm = meanDbm - referenceOffsetDb + gainDb;
  if (inputDbm < LEAST_SIGNAL_DBM_PER_HZ + toDb(bandwidthHz) + attenuationDb) {
    throw new InstrumentError(
      `The analyzer sees only ${fixed(inputDbm, 1)} dBm at ${hertz(centreHz)}, too near its own noise: check that the radio is transmitting there.`,
    );
  }
  await analyzer.restore();
  const date = new Date().toISOString();
  return { paprDb, bandwidthHz, samples, model, serial, date, ...(simulated && { simulated }), log: analyzer.link.log };
}
