import { z } from "zod";
import { isoDate, requiredLine } from "./fields.ts";
import { DEFAULT_RSS_GEN_EDITION, type Practice, practiceOf, practiceSchema } from "./practice.ts";

/** Someone checked these figures against the lab's own copy of this edition of RSS-Gen. */
export const practiceConfirmationSchema = z.strictObject({
  by: requiredLine,
  on: isoDate,
  edition: requiredLine,
  figures: practiceSchema.partial(),
});
export type PracticeConfirmation = z.infer<typeof practiceConfirmationSchema>;

/** A lab or a run. */
export interface Practising {
  rssGenEdition?: string;
  practice?: Partial<Practice>;
  practiceConfirmed?: PracticeConfirmation;
}

export function editionOf({ rssGenEdition = DEFAULT_RSS_GEN_EDITION }: Practising): string {
  return rssGenEdition;
}

/** Undefined once the edition or any figure differs from what was confirmed. */
export function confirmationInForce(holder: Practising): PracticeConfirmation | undefined {
  const confirmed = holder.practiceConfirmed;
  if (confirmed?.edition !== editionOf(holder)) return undefined;
  const figures = Object.entries(practiceOf(holder)) as [keyof Practice, number][];
  return figures.every(([key, value]) => confirmed.figures[key] === value) ? confirmed : undefined;
}

export function confirmationText({ by, on, edition }: PracticeConfirmation): string {
  return `${by} confirmed these figures against the laboratory's copy of RSS-Gen ${edition} on ${on}.`;
}
