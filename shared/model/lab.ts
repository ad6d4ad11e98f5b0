import { z } from "zod";
import { imageRef, lossRef, type SourceRef, templateRef } from "./evidence.ts";
import { requiredLine } from "./fields.ts";
import { lossPartSchema } from "./loss.ts";
import { pasteLayoutSchema } from "./paste-layout.ts";
import { practiceSchema } from "./practice.ts";
import { labDefaultFields, personSchema } from "./reporting.ts";

/** What a lab enters once. A run takes copies of what it uses. */
export const labSchema = z.strictObject({
  ...labDefaultFields,
  people: z.array(personSchema).optional(),
  parts: z.array(lossPartSchema).optional(),
  rssGenEdition: requiredLine.optional(),
  practice: practiceSchema.partial().optional(),
  pasteLayouts: z.array(pasteLayoutSchema).optional(),
});
export type Lab = z.infer<typeof labSchema>;

export function labSources({ parts = [], lab }: Lab): SourceRef[] {
  const losses = parts.flatMap(({ lossFile, lossRead }) =>
    lossFile === undefined ? [] : [lossRef(lossFile, lossRead)],
  );
  return [
    ...losses,
    ...(lab?.logo ? [imageRef(lab.logo)] : []),
    ...(lab?.wordTemplate ? [templateRef(lab.wordTemplate)] : []),
  ];
}
