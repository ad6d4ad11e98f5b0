import type { Device } from "../../model/device.ts";
import { fixed } from "../../model/format.ts";
import type { AntennaStanding, Measured } from "../../model/result.ts";
import { antennaAndSetting } from "../../planning/antennas.ts";
import { antennaOf, powerSettingOf, sameGain } from "../../rules/antenna-gain.ts";
import { exceeds } from "../../rules/judge.ts";
import { table1Row } from "../../rules/standard.ts";
import { leastBy } from "../../signal/arrays.ts";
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
import { anyRadiated } from "../conversion.ts";
import type { Block, Cell } from "../document.ts";

function basisOf(device: Device, standing: AntennaStanding, highest: Measured | undefined): string {
  const { name, covered, marginDb, powerSetting } = standing;
  const overDb = marginDb !== null && exceeds(marginDb) && fixed(-marginDb);
  if (!covered && overDb)
    return `Not covered: ${standing.highest?.configuration}, which was measured for another antenna, is ${overDb} dB over this limit.`;
  if (!highest) return `Not measured${powerSetting ? " at this setting" : ""}.`;
  const { configuration } = highest;
  const own =
    configuration.antenna === undefined
      ? sameGain(antennaOf(device, configuration), standing)
      : configuration.antenna === name;
  const other = antennaAndSetting(device, configuration);
  const where = own
    ? `Measured in ${configuration.id}.`
    : `${overDb ? "Measured in" : "Covered by"} ${configuration.id}${other && ` (${other})`}.`;
  return overDb ? `${where} Over the limit by ${overDb} dB.` : where;
}

function rowOf({ run: { device }, evaluation }: ReportContext, standing: AntennaStanding): Cell[] {
  const { bandwidthMHz, gainDbi, covered, configurations } = standing;
  // A power that does not stand for the antenna is not printed as its own.
  const members = evaluation.totals.filter(({ configuration }) => covered && configurations.includes(configuration.id));
  const highest = leastBy(
    members.filter(({ power }) => power.valueDbm !== null),
    ({ power }) => -(power.valueDbm ?? 0),
  );
  const powerDbm = highest?.power.valueDbm ?? undefined;
  const provisional =
    highest && members.some(({ power }) => !power.whole) ? " Provisional: a power reading is missing." : "";
  return [
    statedCell(bandwidthMHz),
    textCell(standing.name ?? "The device's own gain"),
    statedCell(gainDbi),
    textCell(standing.powerSetting ?? (highest && powerSettingOf(device, highest.configuration)) ?? NOT_STATED),
    numberCell(powerDbm),
    table1Row(bandwidthMHz) ? numberCell(standing.limitDbm) : textCell("PSD only"),
    numberCell(powerDbm === undefined ? undefined : powerDbm + gainDbi),
    textCell(basisOf(device, standing, highest) + provisional),
  ];
}

export function antennaPowerBlocks(context: ReportContext): Block[] {
  const { run, evaluation } = context;
  if (!run.device.antennas?.length) return [];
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
    evaluation.antennas.map((standing) => rowOf(context, standing)),
  );
  const total = anyRadiated(evaluation.readings, ["power"]) ? "total at the antenna ports" : "conducted total";
  const note = paragraph(
    `The power is the highest ${total} at the antenna's setting, and the limit is that of 5.3 with its gain. The e.i.r.p. is the power plus the stated gain: it is calculated, and not judged.`,
    "aside",
  );
  return titled("Power and e.i.r.p. with each antenna", rows.length > 0 ? [...rows, note] : []);
}
