import { trimmed } from "../../model/format.ts";
import type { TransmitterReadings } from "../../model/result.ts";
import { type Campaign, numbersWithout } from "../campaign.ts";
import { missing } from "../findings.ts";
import { atMost, type Outcome, placeOf } from "../judge.ts";
import { PAPR_LIMIT_DB } from "../standard.ts";

const COMMON = { check: "papr", unit: "dB", limit: PAPR_LIMIT_DB, limitBasis: `${PAPR_LIMIT_DB} dB, 5.4` } as const;

function ratios({
  transmitter: { paprDb, peakExcursionDb },
}: TransmitterReadings): { ratioDb: number; step: string }[] {
  return [
    ...(paprDb === undefined
      ? []
      : [{ ratioDb: paprDb, step: `Typed: ${trimmed(paprDb)} dB exceeded 0.1 % of the time.` }]),
    ...(peakExcursionDb === undefined
      ? []
      : [{ ratioDb: peakExcursionDb, step: `Typed: peak excursion of ${trimmed(peakExcursionDb)} dB (footnote 1).` }]),
  ];
}

/** 5.4 and its footnote: the 0.1 % PAPR or the peak excursion is at most 13 dB. Either suffices. */
export function checkPapr(campaign: Campaign): Outcome[] {
  const judged = campaign.readings.flatMap((readings): Outcome[] => {
    const found = ratios(readings);
    if (found.length === 0) return [];
    const working = found.map(({ step }) => step);
    if (found.length > 1) working.push("Either method suffices, so the lower is judged.");
    return [
      {
        ...COMMON,
        ...placeOf(readings),
        ...atMost(Math.min(...found.map(({ ratioDb }) => ratioDb)), PAPR_LIMIT_DB),
        working,
      },
    ];
  });
  const absent = numbersWithout(campaign, (readings) => ratios(readings).length > 0).map((transmitter) => ({
    ...COMMON,
    transmitter,
    findings: [
      missing(
        `Transmitter ${transmitter} has no PAPR or peak excursion. Add one in the configuration with the highest PAPR.`,
      ),
    ],
  }));
  return [...judged, ...absent];
}
