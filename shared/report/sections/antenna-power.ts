import { antennaPowers } from "../../advice/antenna-power.ts";
import { table1Row } from "../../rules/standard.ts";
import {
  NOT_STATED,
  numberCell,
  numberColumn,
  paragraph,
  statedCell,
  supplied,
  table,
  textCell,
  textColumn,
  titled,
} from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import type { Block } from "../document.ts";

export function antennaPowerBlocks({ run, evaluation }: ReportContext): Block[] {
  const rows = table(
    "Power with each antenna",
    [
      numberColumn("Bandwidth", 50, "MHz"),
      textColumn(supplied("Antenna"), 84),
      numberColumn(supplied("Gain"), 38, "dBi"),
      textColumn(supplied("Setting"), 50),
      numberColumn("Measured power", 50, "dBm"),
      numberColumn("Limit", 42, "dBm"),
      numberColumn("e.i.r.p.", 42, "dBm"),
      textColumn("Basis", 148),
    ],
    antennaPowers(run, evaluation).map((row) => [
      statedCell(row.bandwidthMHz),
      textCell(row.name),
      statedCell(row.gainDbi),
      textCell(row.powerSetting ?? NOT_STATED),
      numberCell(row.powerDbm),
      table1Row(row.bandwidthMHz) ? numberCell(row.limitDbm) : textCell("PSD only"),
      numberCell(row.eirpDbm),
      textCell(row.basis),
    ]),
  );
  const note = paragraph(
    "The power is the highest conducted total at the antenna's setting, and the limit is that of 5.3 with its gain. The e.i.r.p. is the power plus the stated gain: it is calculated, and not judged.",
    "aside",
  );
  return titled("Power and e.i.r.p. with each antenna", rows.length > 0 ? [...rows, note] : []);
}
