// A converter that clips raises no flag that can be relied on, and lowers the 0.1 % level: so the CCDF is given room.
import { trimmed } from "@maskbench/rules";
import type { Analyzer } from "./analyzer.ts";
import { requireAttenuation } from "./input.ts";
import { withAttenuation } from "./lent-attenuation.ts";
import { InstrumentError } from "./link.ts";

/** Above the mean: 7 dB more than the limit on the ratio. */
const LEAST_ROOM_DB = 20;
/** Above the 0.1 % level. A clipped reading has none, so it is never the one that is kept. */
const LEAST_SPARE_DB = 7;
const PROBE_DB = 10;
/** The scatter of the 0.1 % level between two readings. */
const SAME_LEVEL_DB = 0.3;
const MOST_READINGS = 6;

export interface Statistics {
  meanDbm: number;
  paprDb: number;
}

interface Input {
  attenuationDb: number;
  /** How far the levels shown lie above those at the input. Unknown while a correction is on. */
  shownAboveDb: number | undefined;
}

/** Reads, with more attenuation each time, until the peaks have room. The extra is for this conversation only. */
export async function readUnclipped(
  analyzer: Analyzer,
  { attenuationDb: beforeDb, shownAboveDb }: Input,
  read: (attenuationDb: number) => Promise<Statistics>,
): Promise<Statistics> {
  const { attenuation, referenceLevel, ccdf } = analyzer.dialect;
  const back = [`${attenuation} ${beforeDb}`];
  const isRanged = ccdf.rangedByReference && shownAboveDb !== undefined;
  if (isRanged) back.unshift(`${referenceLevel} ${await analyzer.number(referenceLevel)}`);
  let [attenuationDb, lastPeakDbm] = [beforeDb, Number.NEGATIVE_INFINITY];
  for (let readings = 0; readings < MOST_READINGS; readings++) {
    await requireAttenuation(analyzer, attenuationDb);
    const { meanDbm, paprDb } = await read(attenuationDb);
    const peakDbm = meanDbm + paprDb;
    const topDbm = Math.max(meanDbm + LEAST_ROOM_DB, peakDbm + LEAST_SPARE_DB);
    // With the level at the mixer unknown, the sign of clipping is that more attenuation raises the peaks.
    const probeDb = peakDbm - lastPeakDbm > SAME_LEVEL_DB ? PROBE_DB : 0;
    const neededDb = shownAboveDb === undefined ? attenuationDb + probeDb : topDbm - shownAboveDb - ccdf.mostMixerDbm;
    const overRange = isRanged && (await analyzer.number(referenceLevel)) < topDbm;
    if (neededDb <= attenuationDb && !overRange) return { meanDbm, paprDb };
    if (readings === 0) analyzer.closingCommands.push(...back);
    // A decibel over, so that scatter does not call for another reading.
    if (neededDb > attenuationDb)
      attenuationDb = await withAttenuation(analyzer, Math.ceil(neededDb + 1), async (heldDb) => heldDb);
    if (overRange) await analyzer.offer(referenceLevel, Math.ceil(topDbm + 1));
    lastPeakDbm = peakDbm;
  }
  throw new InstrumentError(
    `The CCDF's peaks may still be clipped behind ${trimmed(attenuationDb)} dB of attenuation, and would read low. Check that the radio is steady, add a pad, or switch any correction off.`,
  );
}
