import { z } from "zod";
import { MAX_TRANSMITTERS } from "./device.ts";

export const MOST_PASTE_LAYOUTS = 40;

/** How the columns of a pasted block were read, kept for the next block of that shape. */
export const pasteLayoutSchema = z.strictObject({
  /** The sheet and the block's headings. */
  name: z.string(),
  columns: z.array(
    z.strictObject({
      /** The heading of the sheet's column. Empty if it is left out, absent until somebody says. */
      use: z.string().optional(),
      unit: z.string(),
      /** The transmitter that the column is for, or 0 for each. */
      tx: z.int().min(0).max(MAX_TRANSMITTERS).optional(),
    }),
  ),
  /** What the levels already include. */
  includes: z.enum(["nothing", "loss", "loss-and-duty"]).optional(),
  /** What the block's column of transmitters calls the first. */
  firstTx: z.literal([0, 1]).optional(),
});
export type PasteLayout = z.infer<typeof pasteLayoutSchema>;
