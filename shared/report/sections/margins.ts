// What stands behind a result's margin: the antenna that sets its limit, and what the way of measuring could hide.

import { decimalsFor, fixed, placeText, trimmed } from "../../model/format.ts";
import type { CheckResult, GoverningAntenna } from "../../model/result.ts";
import { allowanceTexts } from "../../planning/result-text.ts";
import type { CheckSummary } from "../../rules/lookup.ts";
import { CHECKS } from "../../rules/requirements.ts";
import { groupBy } from "../../signal/arrays.ts";
import { marginCell, numberColumn, paragraph, table, textCell, textColumn } from "../blocks.ts";
import type { Block, Cell } from "../document.ts";

/** Of several sweeps, the one with the least margin after its allowances may have none. */
export const hasAllowances = ({ allowances = [] }: CheckResult): boolean => allowances.length > 0;

/** Under the worst margin as read, the least that any of the results' could be. */
export function withLeastMargin(cell: Cell, worst: CheckResult | undefined, results: readonly CheckResult[]): Cell {
  const least = Math.min(...results.filter(hasAllowances).map(({ leastMargin }) => leastMargin ?? Infinity));
  if (!worst || worst.margin === null || least >= worst.margin) return cell;
  return { ...cell, text: `${cell.text}\nleast ${fixed(least, decimalsFor(least, worst.unit))}` };
}

export function allowanceTable({ check, results }: CheckSummary): Block[] {
  const rows = results.filter(hasAllowances).map((result) => {
    const { margin, leastMargin = null, unit, status } = result;
    return [
      textCell(placeText(result) || "Whole run"),
      marginCell(margin, unit, { fails: status === "fail" }),
      marginCell(leastMargin, unit, { fails: status === "fail" }),
      textCell(allowanceTexts(result).join("; ")),
    ];
  });
  if (rows.length === 0) return [];
  const swept = check === "spurious" ? " Each sweep has its own, and the one with the least margin is given." : "";
  const columns = [
    textColumn("Case", 84),
    numberColumn("Margin as read", 70, "dB"),
    numberColumn("Least margin", 70, "dB"),
    textColumn("Allowances", 280),
  ];
  return [
    paragraph(
      `${CHECKS[check].title}: an allowance is what a way of measuring could hide. A case passes only if its margin covers them all.${swept}`,
      "lead",
    ),
    ...table(`Allowances, ${CHECKS[check].title}`, columns, rows),
  ];
}

export function governingAntennaText({ name, gainDbi, directional, cutDb }: GoverningAntenna): string {
  const antenna = [name, `${trimmed(gainDbi)} dBi`, !directional && "omnidirectional"].filter(Boolean).join(", ");
  return `${antenna}, which takes ${cutDb > 0 ? `${trimmed(cutDb)} dB` : "nothing"} off the limit`;
}

export function governingAntennas({ check, results }: CheckSummary): Block[] {
  const governed = groupBy(results, ({ antenna }) => antenna && governingAntennaText(antenna));
  const items = [...governed].flatMap(([text, alike]) => {
    const cases = governed.size === 1 ? "every case" : alike.map(placeText).join("; ");
    return text ? `${text}: ${cases}.` : [];
  });
  const title = check === "psd" ? "Governing antenna, for the PSD" : "Governing antenna";
  return items.length > 0 ? [{ kind: "list", title, items }] : [];
}
