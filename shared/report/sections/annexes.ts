// What a reviewer looks up rather than reads.
import { CHECK_NAMES } from "../../model/result.ts";
import { summarize } from "../../rules/lookup.ts";
import { heading } from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import type { Block } from "../document.ts";
import { sourcesSection } from "./basis.ts";
import { readingSources } from "./level-sources.ts";
import { plotsOf } from "./plots.ts";
import { screenshotsOfCheck } from "./screenshots.ts";

const annex = (title: string, blocks: Block[]): Block[] => (blocks.length > 0 ? [heading(1, title), ...blocks] : []);

export function plotsAnnex(context: ReportContext): Block[] {
  const plots = summarize(context.evaluation).flatMap((summary) => plotsOf(summary, context, "annex"));
  return annex("Further plots", plots);
}

export function screenshotsAnnex(context: ReportContext): Block[] {
  const screenshots = CHECK_NAMES.flatMap((check) => screenshotsOfCheck(check, context));
  return annex("Analyzer screens", screenshots);
}

export function sourcesAnnex(context: ReportContext): Block[] {
  return [...sourcesSection(context), ...readingSources(context)];
}
