import { InputError, type Screenshot } from "@maskbench/rules";
import { screenshotFailure } from "../instruments/screenshot.ts";
import type { Services } from "./context.ts";
import { stage } from "./staging.ts";

export type StagedScreenshot = Omit<Screenshot, "check">;

/** Named after its measurement's file. One that cannot be read costs only a remark. */
export async function stageScreenshot(
  services: Services,
  { file, caption, picture }: StagedScreenshot & { picture: Uint8Array | undefined },
  remarks: string[],
  signal: AbortSignal,
): Promise<StagedScreenshot[]> {
  if (!picture) return [];
  try {
    const ref = { kind: "image", file: `${file.replace(/\.txt$/, "")}.png` } as const;
    return [{ file: await stage(services, ref, picture, signal), ...(caption && { caption }) }];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    remarks.push(screenshotFailure(error.message));
    return [];
  }
}
