// Where each in-band reading came from, and what was added to it.
import { isGated } from "../../measurement/duty.ts";
import { placeText } from "../../model/format.ts";
import type { TransmitterReadings } from "../../model/result.ts";
import type { Run } from "../../model/run.ts";
import { instrumentUse } from "../../rules/instrument-use.ts";
import { groupBy } from "../../signal/arrays.ts";
import { numberCell, numberColumn, paragraph, table, textCell, textColumn } from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import type { Block, Cell, Column } from "../document.ts";
import { dutyCorrectionText } from "../duty-text.ts";
import { sourceText } from "./result-tables.ts";

const LEVELS = [
  { quantity: "power", group: "Power", unit: "dBm" },
  { quantity: "psd", group: "PSD", unit: "dBm/MHz" },
] as const;
type Level = (typeof LEVELS)[number]["quantity"];

const caseOf = ({ configuration, number }: TransmitterReadings): string =>
  placeText({ configuration: configuration.id, transmitter: number });

function typedCells(readings: TransmitterReadings, quantity: Level): Cell[] {
  const { transmitter, dutyDb, dutyCycle, [quantity]: reading } = readings;
  if (reading.source !== "typed") return [undefined, undefined, undefined].map(textCell);
  const added = dutyCycle === undefined ? textCell("None stated") : numberCell(dutyDb);
  return [
    numberCell(transmitter[`${quantity}Dbm`]),
    isGated("typed", transmitter, quantity) ? textCell("Gated") : added,
    numberCell(reading.value),
  ];
}

/** A typed value names no instrument, so the report says only which power meters the run lists. */
function meterText({ instruments = [] }: Run): string {
  const meters = instruments
    .filter(({ kind }) => instrumentUse(kind) === "typed levels")
    .map(({ make, model, serial }) => `${[make, model].filter(Boolean).join(" ")}, serial ${serial}`);
  return meters.length > 0 ? `Listed for measuring power: ${meters.join("; ")}.` : "Their instrument is not recorded.";
}

/** Each typed level as it stood on the instrument, with its corrections. */
export function typedLevels({ run, evaluation }: ReportContext): Block[] {
  const isTyped = (readings: TransmitterReadings, quantity: Level): boolean => readings[quantity].source === "typed";
  const levels = LEVELS.filter(({ quantity }) => evaluation.readings.some((one) => isTyped(one, quantity)));
  const typed = evaluation.readings.filter((one) => levels.some(({ quantity }) => isTyped(one, quantity)));
  if (typed.length === 0) return [];
  const columns: Column[] = [
    textColumn("Case", 110),
    numberColumn("Loss", 56, "dB"),
    ...levels.flatMap(({ group, unit }) =>
      [numberColumn("Read", 56, unit), numberColumn("Duty", 56, "dB"), numberColumn("At port", 56, unit)].map(
        (column) => ({ ...column, group }),
      ),
    ),
  ];
  const rows = typed.map((readings) => {
    const { loss, configuration } = readings;
    return [
      textCell(caseOf(readings)),
      loss.stated ? numberCell(loss.atHz(configuration.centreMHz * 1e6)) : textCell("None stated"),
      ...levels.flatMap(({ quantity }) => typedCells(readings, quantity)),
    ];
  });
  return [
    paragraph(`Typed levels: the reading, plus path loss and duty correction. ${meterText(run)}`, "lead"),
    ...table("Typed levels", columns, rows),
  ];
}

/** 4.1 asks for continuous transmission, so a correction in its place says what it rests on. */
export function dutyCorrections({ run, evaluation: { readings } }: ReportContext): Block[] {
  const corrections = groupBy(readings, (one) => dutyCorrectionText(run.device, one));
  const items = [...corrections].flatMap(([text, alike]) =>
    text ? `${text}: ${corrections.size === 1 ? "every case" : alike.map(caseOf).join("; ")}.` : [],
  );
  const title = "Corrected for duty cycle, in place of the continuous transmission of section 4.1";
  return items.length > 0 ? [{ kind: "list", title, items }] : [];
}

function sourcesText({ power, psd, obw }: TransmitterReadings): string {
  const bySource = groupBy(Object.entries({ Power: power, PSD: psd, OBW: obw }), ([, reading]) => sourceText(reading));
  return [...bySource].map(([source, alike]) => `${alike.map(([name]) => name).join(", ")}: ${source}`).join("; ");
}

/** Ties each reading to its file. The workbook has this in each requirement's own sheet. */
export function readingSources({ evaluation }: ReportContext): Block[] {
  const rows = evaluation.readings.map((one) => [caseOf(one), sourcesText(one)].map(textCell));
  const columns = [textColumn("Case", 110), textColumn("Source of each reading", 394)];
  return table("Sources of the readings", columns, rows).map((block) => ({ ...block, only: "print" as const }));
}
