// The simulated models of each make: how far they tune, and what they lack.
import type { DialectName } from "../dialects.ts";

export const TOPS_GHZ = [8.4, 13.6, 26.5, 44] as const;
export const WIDE_SPANS = ["clips", "moves-centre"] as const;

export interface ModelChoice {
  topGHz?: (typeof TOPS_GHZ)[number];
  /** What becomes of a span that reaches past the top. Which of the two a real model does is not confirmed. */
  wideSpan?: (typeof WIDE_SPANS)[number];
  /** In place of the make's analyzer with that top. */
  variant?: Variant;
}

export interface Variant {
  model: string;
  options: string;
  /** Headers that are as unknown to it as another make's. */
  lacks?: RegExp;
  mostPoints?: number;
  unprotected?: true;
}

export const ESR: Variant = { model: "ESR-26", options: "B22", lacks: /QUES\w*:TIME/i };

export const VARIANTS: Record<DialectName, Record<(typeof TOPS_GHZ)[number], Variant>> = {
  keysight: {
    8.4: { model: "N9020B", options: "508,B25", lacks: /POW\w*(:RF)?:GAIN/i },
    13.6: { model: "N9020B", options: "513,B25,P13" },
    26.5: { model: "N9030B", options: "526,B25,P26" },
    44: { model: "N9030B", options: "544,B25,P44" },
  },
  "rohde-schwarz": {
    8.4: { model: "FSW-8", options: "B40", lacks: /INP\w*:GAIN/i },
    13.6: {
      model: "FSV-13",
      options: "B22",
      lacks: /QUES\w*:TIME|:SMO|ATT\w*:PROT/i,
      mostPoints: 32_001,
      unprotected: true,
    },
    26.5: { model: "FSW-26", options: "B24,B40" },
    44: { model: "FSW-43", options: "B24,B40" },
  },
};
