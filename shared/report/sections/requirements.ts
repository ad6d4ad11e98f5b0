// Each check's requirement, limits and method. Nothing here says what the lab did.
import { trimmed } from "../../model/format.ts";
import type { CheckName } from "../../model/result.ts";
import type { Run } from "../../model/run.ts";
import type { CheckSummary } from "../../rules/lookup.ts";
import { CHECKS, RADIATED_SPURIOUS, REQUIREMENTS, readingsOfStandard } from "../../rules/requirements.ts";
import { MASK_FLOOR_PERCENT, MASK_START_PERCENT, TABLE_1, TABLE_2 } from "../../rules/standard.ts";
import { capitalized, numberColumn, paragraph, statedCell, table, textCell, textColumn } from "../blocks.ts";
import type { Block } from "../document.ts";

function powerLimits(): Block[] {
  return table(
    "Limits of Table 1",
    [
      textColumn("Table 1, at most (dBm)", 2),
      ...TABLE_1.map(({ bandwidthMHz }) => numberColumn(`${bandwidthMHz} MHz`, 1)),
    ],
    (["low", "high"] as const).map((powerClass) => [
      textCell(`${capitalized(powerClass)} power`),
      ...TABLE_1.map((row) => statedCell(row[powerClass])),
    ]),
  );
}

function maskLimits(): Block[] {
  const sloped = TABLE_2.map(({ fromPercent, toPercent, low, high }) => [
    `Over ${fromPercent}, up to ${toPercent}`,
    ...[low, high].map(
      ({ baseDb, slopeDb }) => `${baseDb ? `${trimmed(baseDb)} + ` : ""}${slopeDb} log(fd/${fromPercent})`,
    ),
  ]);
  const rows = [
    [`Up to ${MASK_START_PERCENT}`, "0", "0"],
    ...sloped,
    [`Over ${MASK_FLOOR_PERCENT}`, "40", "The lesser of 50 and 55 + 10 log p"],
  ];
  return table(
    "Limits of Table 2",
    ["Table 2: offset fd (%)", "Attenuation, low power (dB)", "Attenuation, high power (dB)"].map((title) =>
      textColumn(title, 1),
    ),
    rows.map((row) => row.map(textCell)),
  );
}

/** How the standard is read where it leaves room, and what a radiated level means. */
export function readingBlocks({ check, results }: CheckSummary, run: Run): Block[] {
  const radiated = check === "spurious" && results.some((result) => result.radiated);
  return [
    ...readingsOfStandard(check, run).map((text) => `Reading of the standard: ${text}`),
    ...(radiated ? [RADIATED_SPURIOUS] : []),
  ].map((text) => paragraph(text));
}

/** `named` where the heading is that of several checks. `outcome` is for a check that needs no table. */
export function requirementBlocks(check: CheckName, named: boolean, outcome?: string): Block[] {
  const { requirement, method } = REQUIREMENTS[check];
  const { title, clause } = CHECKS[check];
  const limits = check === "power" ? powerLimits() : check === "mask" ? maskLimits() : [];
  return [
    paragraph(
      `${named ? `${title} (${clause})` : "Requirement"}: ${requirement} Method: ${method}${outcome ? ` ${outcome}` : ""}`,
    ),
    ...limits.map((block) => ({ ...block, dense: true })),
  ];
}
