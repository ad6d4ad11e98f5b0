import { CLEAR_OF_FLOOR_DB } from "../../measurement/noise.ts";
import { counted, decimalsFor, placeText } from "../../model/format.ts";
import { practiceOf } from "../../model/practice.ts";
import { emissionList, LISTED_WITHIN_DB, type ListedEmission } from "../../planning/emissions/emission-list.ts";
import { RAISE_NAMES } from "../../planning/emissions/wording.ts";
import { exceeds } from "../../rules/judge.ts";
import { type CheckSummary, readingsAt } from "../../rules/lookup.ts";
import { at } from "../../signal/arrays.ts";
import {
  capitalized,
  marginCell,
  numberCell,
  numberColumn,
  paragraph,
  table,
  textCell,
  textColumn,
} from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import type { Block, Cell } from "../document.ts";

export function remarkOf({ point, noise, fails, partlySwept, worst, onMaskTrace }: ListedEmission): string {
  if (!point) return "Not swept";
  const remarks = [
    worst && "worst point",
    exceeds(point.marginDb) && !fails && "needs a final",
    noise && "near the noise floor",
    point.raises.length > 0 && `raised for ${point.raises.map(({ cause }) => RAISE_NAMES[cause]).join(" and ")}`,
    partlySwept && "partly swept",
    onMaskTrace && "judged with the mask",
    !point.trace.loss.stated && "no loss stated",
  ];
  return capitalized(remarks.filter(Boolean).join("; "));
}

function cellsOf(row: ListedEmission, raised: boolean, prescanned: boolean): Cell[] {
  const { atMHz, harmonic, point, prescan } = row;
  const readingDbm = point && at(point.trace.raw.levelsDbm, point.index);
  const lossDb = point && at(point.trace.levelsDbm, point.index) - (readingDbm ?? 0);
  const marginDb = point?.marginDb ?? null;
  const figures = [readingDbm, lossDb, ...(raised ? [point?.raiseDb] : []), point?.levelDbm, point?.limitDbm];
  return [
    textCell(harmonic ? `Harmonic ${harmonic}` : "Other"),
    numberCell(atMHz, 3),
    ...(prescanned ? [numberCell(prescan && at(prescan.trace.raw.levelsDbm, prescan.index))] : []),
    ...figures.map((figure) => numberCell(figure, decimalsFor(marginDb, "dBm"))),
    marginCell(marginDb, "dBm", { fails: row.fails === true }),
    textCell(point && (point.final ? "Final" : "Prescan")),
    textCell(remarkOf(row)),
  ];
}

/** A table for each swept transmitter whose limit is known. */
export function emissionTables({ check, results }: CheckSummary, { run, evaluation }: ReportContext): Block[] {
  if (check !== "spurious") return [];
  const lists = results.flatMap((result) => {
    const readings = readingsAt(evaluation, result);
    if (!readings || !result.maskLimit) return [];
    return { place: placeText(result), ...emissionList(result.maskLimit, readings, practiceOf(run).spuriousToMHz) };
  });
  if (lists.length === 0) return [];
  const raised = lists.some(({ rows }) => rows.some(({ point }) => point?.raiseDb));
  const prescanned = lists.some(({ rows }) => rows.some(({ prescan }) => prescan));
  const level = results.every(({ radiated, maskLimit }) => radiated || !maskLimit) ? "Relative e.i.r.p." : "Level";
  const columns = [
    textColumn("Emission", 54),
    numberColumn("Frequency", 54, "MHz"),
    ...(prescanned ? [numberColumn("Prescan", 44, "dBm")] : []),
    numberColumn("Reading", 44, "dBm"),
    numberColumn("Loss", 40, "dB"),
    ...(raised ? [numberColumn("Raise", 42, "dB")] : []),
    numberColumn(level, 48, "dBm"),
    numberColumn("Limit", 48, "dBm"),
    numberColumn("Margin", 48, "dB"),
    textColumn("Sweep", 42),
    textColumn("Remark", 110),
  ];
  const undecided = lists.some(({ rows }) =>
    rows.some(({ point, fails }) => point && exceeds(point.marginDb) && !fails),
  )
    ? " One that needs a final is over the limit in a sweep that can overstate, and proves no failure."
    : "";
  const sum = raised ? "reading plus loss plus raise" : "reading plus loss";
  return [
    paragraph(
      `The emissions tables list each harmonic, the highest other emissions within ${LISTED_WITHIN_DB} dB of the limit, and the sweeps' worst point. ` +
        `${level} is ${sum}, each rounded on its own. A final replaces the prescan that it covers${prescanned ? ", whose own reading of the emission, before its loss, stands under Prescan" : ""}. ` +
        `A reading near the noise floor stands less than ${CLEAR_OF_FLOOR_DB} dB above its sweep's median.${undecided}`,
    ),
    ...lists.flatMap(({ place, rows, unlisted }) => [
      paragraph(
        `Emissions: ${place}.${unlisted ? ` Not listed: ${counted(unlisted, "lower emission")}.` : ""}`,
        "lead",
      ),
      ...table(
        `Emissions: ${place}`,
        columns,
        rows.map((row) => cellsOf(row, raised, prescanned)),
      ).map((block) => ({ ...block, dense: true })),
    ]),
  ];
}
