import type { Campaign } from "../campaign.ts";
import type { Outcome } from "../judge.ts";

/** 5.1: the equipment shall use digital modulation. */
export function checkModulation({ run: { device } }: Campaign): Outcome[] {
  return [
    {
      check: "modulation",
      violated: device.modulation !== "digital",
      limitBasis: "Digital modulation, 5.1",
      working: [`Declared: ${device.modulation} modulation.`],
    },
  ];
}
