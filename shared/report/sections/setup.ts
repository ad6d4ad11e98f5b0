import { baseName } from "../../model/evidence.ts";
import { UNCERTAINTY_LABELS, type Uncertainty } from "../../model/reporting.ts";
import { calibrations, sameSerial } from "../../rules/calibration.ts";
import { groupBy } from "../../signal/arrays.ts";
import {
  facts,
  heading,
  NOT_STATED,
  numberColumn,
  paragraph,
  statedCell,
  table,
  textCell,
  textColumn,
  titled,
} from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import { anyRadiated } from "../conversion.ts";
import type { Block, Cell } from "../document.ts";
import { pictureOf } from "../pictures.ts";
import { statementsOf, subjectsUnstated } from "../statements.ts";
import { decisionRuleOf } from "./cover.ts";
import { configurationBlocks } from "./equipment.ts";
import { firmwareBlocks } from "./firmware.ts";
import { conversionBlocks, pathBlocks } from "./paths.ts";

function instrumentTable({ run, evaluation: { readings } }: ReportContext): Block[] {
  const listed = calibrations(run, readings).map(({ instrument, state, text }): Cell[] => [
    ...[
      instrument.kind,
      [instrument.make, instrument.model].filter(Boolean).join(" "),
      instrument.serial,
      instrument.calibratedOn,
      instrument.dueOn,
    ].map(textCell),
    state === "valid" ? { text } : { text, status: state === "out" ? "fail" : "incomplete" },
  ]);
  const strangers = readings
    .flatMap(({ traces }) => traces.map(({ settings }) => settings))
    .filter(({ serial }) => serial && !run.instruments?.some((instrument) => sameSerial(instrument.serial, serial)));
  const unlisted = [...groupBy(strangers, ({ serial }) => serial)].map(([serial, [settings]]): Cell[] => [
    ...["Analyzer named in a trace", settings?.model, serial, undefined, undefined].map(textCell),
    { text: "Not checked: not among the listed instruments", status: "incomplete" },
  ]);
  return table(
    "Instruments",
    [
      textColumn("Instrument", 96),
      textColumn("Make and model", 116),
      textColumn("Serial number", 84),
      textColumn("Calibrated", 54),
      textColumn("Due", 54),
      textColumn("On the dates of test", 100),
    ],
    [...listed, ...unlisted],
  );
}

function uncertaintyBlocks({ run, evaluation }: ReportContext): Block[] {
  const { name, meaning } = decisionRuleOf(run);
  const rule = paragraph(`Decision rule (after ILAC-G8): ${name}. ${meaning}`, "lead");
  const quantities = Object.keys(UNCERTAINTY_LABELS) as (keyof Uncertainty)[];
  if (quantities.every((quantity) => run.uncertainty?.[quantity] === undefined))
    return [rule, facts([["Measurement uncertainty", NOT_STATED]])];
  const rows = quantities.map((quantity) => {
    const value = run.uncertainty?.[quantity];
    const { label, unit } = UNCERTAINTY_LABELS[quantity];
    const name = quantity === "powerDb" && anyRadiated(evaluation.readings, ["power"]) ? "Power" : label;
    return [textCell(name), value === undefined ? textCell(NOT_STATED) : statedCell(value), textCell(unit)];
  });
  const columns = [
    textColumn("Quantity", 5),
    numberColumn("Expanded uncertainty, ± (k = 2)", 3),
    textColumn("Unit", 2),
  ];
  return [rule, ...table("Uncertainty", columns, rows).map((block) => ({ ...block, dense: true }))];
}

function photographs({ run, evidence }: ReportContext): Block[] {
  return (run.report?.photographs ?? []).map(({ file, caption }) => ({
    kind: "picture",
    picture: pictureOf(evidence, file),
    caption: caption?.trim() || baseName(file),
  }));
}

function statementBlocks({ run, evaluation }: ReportContext): Block[] {
  const statements = statementsOf(run, evaluation);
  const unstated = subjectsUnstated(statements);
  return [
    ...(statements.some(({ given }) => given) ? [facts(statements.map(({ label, given }) => [label, given]))] : []),
    ...(unstated ? [paragraph(`The engineer gave no statement on ${unstated}.`)] : []),
  ];
}

export function setupSection(context: ReportContext): Block[] {
  const { setup, conditions, alternativeMethod, measurementStandard, testSoftware, modifications } =
    context.run.report ?? {};
  const instruments = instrumentTable(context);
  const firmware = firmwareBlocks(context);
  return [
    heading(1, "Test set-up"),
    facts([
      ["Set-up", setup?.trim() || NOT_STATED],
      ["Conditions", conditions?.trim() || NOT_STATED],
      ["Measurement standard", measurementStandard],
      ["Test software and settings", testSoftware],
      ["Modifications during the test", modifications?.trim() || NOT_STATED],
      ["Firmware and sample tested", firmware.length > 0 ? undefined : "Not recorded"],
    ]),
    ...titled("Engineer's statements", statementBlocks(context)),
    ...titled("Alternative method (RSS-111, 4)", alternativeMethod?.trim() ? [paragraph(alternativeMethod)] : []),
    ...titled("Configurations tested", configurationBlocks(context)),
    ...titled("Firmware and samples tested", firmware),
    ...titled("Loss paths", pathBlocks(context)),
    ...titled("Radiated measurement", conversionBlocks(context)),
    ...titled("Instruments", instruments.length > 0 ? instruments : [paragraph(`${NOT_STATED}.`)]),
    ...titled("Uncertainty and decision rule", uncertaintyBlocks(context)),
    ...titled("Photographs and drawings", photographs(context)),
  ];
}
