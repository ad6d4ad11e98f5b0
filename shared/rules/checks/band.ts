import type { Interval } from "../../model/result.ts";
import type { Campaign } from "../campaign.ts";
import { type Outcome, placeOf } from "../judge.ts";
import { BAND_MHZ } from "../standard.ts";

export const BAND_BASIS: string = `Inside ${BAND_MHZ.lower}–${BAND_MHZ.upper} MHz, 5.2`;

/** The edge that is nearer to leaving the band, and the band edge that it faces. */
export function nearerEdge({ lowerMHz, upperMHz }: Interval): { measured: number; limit: number; margin: number } {
  const lower = { measured: lowerMHz, limit: BAND_MHZ.lower, margin: lowerMHz - BAND_MHZ.lower };
  const upper = { measured: upperMHz, limit: BAND_MHZ.upper, margin: BAND_MHZ.upper - upperMHz };
  return lower.margin <= upper.margin ? lower : upper;
}

/** 5.2: the occupied bandwidth stays within the band, here under normal conditions. */
export function checkBand({ readings }: Campaign): Outcome[] {
  return readings.map((transmitter) => {
    const { edges, working, findings } = transmitter.obw;
    return {
      check: "band",
      ...placeOf(transmitter),
      ...(edges && nearerEdge(edges)),
      unit: "MHz",
      limitBasis: BAND_BASIS,
      working,
      findings,
    };
  });
}
