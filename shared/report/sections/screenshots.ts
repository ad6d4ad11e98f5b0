// The analyzer's screens, each captioned with its check and its case.
import { trimmed } from "../../model/format.ts";
import type { CheckName } from "../../model/result.ts";
import { type PlacedScreenshot, screenshotsOf } from "../../model/screenshots.ts";
import { CHECKS } from "../../rules/requirements.ts";
import type { ReportContext } from "../context.ts";
import type { Block } from "../document.ts";
import { pictureOf } from "../pictures.ts";

function printed(check: CheckName, { run }: ReportContext): PlacedScreenshot[] {
  return run.report?.figures === "plots" ? [] : screenshotsOf(run).filter((shot) => shot.check === check);
}

function pictureBlock(shot: PlacedScreenshot, { run, evidence }: ReportContext): Block {
  const { file, check, caption, configuration, transmitter } = shot;
  const channel = run.configurations.find(({ id }) => id === configuration);
  const where = channel ? ` (${trimmed(channel.bandwidthMHz)} MHz channel at ${trimmed(channel.centreMHz)} MHz)` : "";
  const title = `Analyzer screen: ${CHECKS[check].title}, ${configuration}, Tx ${transmitter}${where}`;
  return {
    kind: "picture",
    picture: { ...pictureOf(evidence, file), sharp: true },
    caption: caption?.trim() ? `${title}. ${caption.trim()}` : title,
  };
}

export function screenshotsOfCheck(check: CheckName, context: ReportContext): Block[] {
  return printed(check, context).map((shot) => pictureBlock(shot, context));
}
