// The analyzer's screens, each after the plot of its result.
import { trimmed } from "../../model/format.ts";
import type { CheckName } from "../../model/result.ts";
import { type PlacedScreenshot, screenshotsOf } from "../../model/screenshots.ts";
import type { CheckSummary } from "../../rules/lookup.ts";
import { CHECKS } from "../../rules/requirements.ts";
import { paragraph } from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import type { Block } from "../document.ts";
import { pictureOf } from "../pictures.ts";
import { plotsOf } from "./plots.ts";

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

/** For a check that has no result anywhere in the run. */
export function screenshotsAlone(check: CheckName, context: ReportContext): Block[] {
  return printed(check, context).map((shot) => pictureBlock(shot, context));
}

/** The settings and worst points under a plot are results, and stay when the plot is left out. */
function withoutPlot(block: Block): Block[] {
  if (block.kind !== "figure") return [block];
  // The table comes first, so that the lead keeps it on its page.
  return block.details.length > 0
    ? [paragraph(`${block.caption}: ${block.standing}.`, "lead"), ...block.details.toReversed()]
    : [];
}

export function plotsAndScreenshots(summary: CheckSummary, context: ReportContext): Block[] {
  const plots = plotsOf(summary, context);
  const waiting = new Set(printed(summary.check, context));
  const take = (wanted: (shot: PlacedScreenshot) => boolean): Block[] =>
    [...waiting].filter((shot) => wanted(shot) && waiting.delete(shot)).map((shot) => pictureBlock(shot, context));
  const blocks = summary.results.flatMap((result) => [
    ...(plots.get(result) ?? []),
    ...take(
      ({ configuration, transmitter }) =>
        configuration === result.configuration && transmitter === (result.transmitter ?? transmitter),
    ),
  ]);
  // Those of a check of the whole run, or of a transmitter that has no result.
  blocks.push(...take(() => true));
  return context.run.report?.figures === "screenshots" ? blocks.flatMap(withoutPlot) : blocks;
}
