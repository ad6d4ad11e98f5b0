import type { CheckResult } from "../../model/result.ts";
import { decidingFinals } from "../../planning/emissions/deciding-finals.ts";
import type { Figure } from "../../plots/figure.ts";
import { finalFigure } from "../../plots/spurious-figure.ts";
import { exceeds } from "../../rules/judge.ts";
import { readingsAt } from "../../rules/lookup.ts";
import { searchOf } from "../../rules/sweeps.ts";
import type { ReportContext } from "../context.ts";

/** The finals that decide a spurious result. Of the worst plots alone: the closest, and any over the limit. */
export function finalFigures(result: CheckResult, { run, evaluation, stamp }: ReportContext): Figure[] {
  const readings = result.check === "spurious" && readingsAt(evaluation, result);
  const mask = result.maskLimit;
  if (!readings || !mask) return [];
  const search = searchOf(readings);
  return decidingFinals(search, mask)
    .filter(({ highest }, rank) => run.report?.plots !== "worst" || rank === 0 || exceeds(highest.marginDb))
    .map((final) => ({ ...finalFigure(result, final, search, mask), stamp }));
}
