import { z } from "zod";
import { antennaFactorRef, imageRef, lossRef, type SourceRef, templateRef } from "./evidence.ts";
import { fileName, refuseRepeats, requiredLine } from "./fields.ts";
import { lossPartSchema, lossPathSchema } from "./loss.ts";
import { pasteLayoutSchema } from "./paste-layout.ts";
import { practiceSchema } from "./practice.ts";
import { practiceConfirmationSchema } from "./practice-confirmation.ts";
import { labDefaultFields, personSchema } from "./reporting.ts";

/** What a lab enters once. A run takes copies of what it uses. */
export const labSchema = z.strictObject({
  ...labDefaultFields,
  people: z.array(personSchema.extend({ signature: fileName.optional() })).optional(),
  parts: z.array(lossPartSchema).optional(),
  paths: z
    .array(lossPathSchema)
    .superRefine((paths, context) =>
      refuseRepeats(
        paths,
        ({ name }) => name,
        (index, name) =>
          context.addIssue({
            code: "custom",
            path: [index, "name"],
            message: `another path is already named "${name}"`,
          }),
      ),
    )
    .optional(),
  rssGenEdition: requiredLine.optional(),
  practice: practiceSchema.partial().optional(),
  practiceConfirmed: practiceConfirmationSchema.optional(),
  pasteLayouts: z.array(pasteLayoutSchema).optional(),
});
export type Lab = z.infer<typeof labSchema>;

export function labSources({ parts = [], paths = [], people = [], lab }: Lab): SourceRef[] {
  const losses = [...parts, ...paths.flatMap((path) => path.parts)].flatMap(({ lossFile, lossRead }) =>
    lossFile === undefined ? [] : [lossRef(lossFile, lossRead)],
  );
  const factors = paths.flatMap(({ radiated }) =>
    radiated?.antennaFactorFile ? [antennaFactorRef(radiated.antennaFactorFile, radiated.antennaFactorRead)] : [],
  );
  return [
    ...losses,
    ...factors,
    ...people.flatMap(({ signature }) => (signature ? imageRef(signature) : [])),
    ...(lab?.logo ? [imageRef(lab.logo)] : []),
    ...(lab?.wordTemplate ? [templateRef(lab.wordTemplate)] : []),
  ];
}
