import { z } from "zod";
import { lossRef, type SourceRef } from "./evidence.ts";
import { requiredLine } from "./fields.ts";
import { lossPartSchema } from "./loss.ts";
import { practiceSchema } from "./practice.ts";

/** What a lab enters once. A run takes copies of what it uses. */
export const labSchema = z.strictObject({
  parts: z.array(lossPartSchema).optional(),
  rssGenEdition: requiredLine.optional(),
  practice: practiceSchema.partial().optional(),
});
export type Lab = z.infer<typeof labSchema>;

export function labSources({ parts = [] }: Lab): SourceRef[] {
  return parts.flatMap(({ lossFile, lossRead }) => (lossFile === undefined ? [] : [lossRef(lossFile, lossRead)]));
}
