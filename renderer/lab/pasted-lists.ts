// The lab's lists as a pasted register names their columns.

import {
  type Instrument,
  instrumentSchema,
  type Lab,
  type LossPart,
  lossPartSchema,
  personSchema,
  type Run,
  sameSerial,
} from "@maskbench/rules";
import { amount, TEXT } from "../editing/binding.ts";
import { DATE } from "../editing/paste/dates.ts";
import { type Item, type ListColumn, type PasteList, sameName } from "../editing/paste/list.ts";
import { letters } from "../editing/paste/target.ts";
import { setAt } from "../editing/paths.ts";

const text = (key: string, heading: string, ...aliases: string[]): ListColumn => ({
  key,
  heading,
  aliases,
  codec: TEXT,
});

const SERIAL = text("serial", "Serial", "S/N", "Serial number", "Serial no", "Ser no");
const ofCalibration = (...forms: string[]): string[] =>
  forms.flatMap((form) => ["cal", "calib", "calibration"].map((word) => form.replace("*", word)));
const CALIBRATION: ListColumn[] = [
  {
    key: "calibratedOn",
    heading: "Calibrated",
    aliases: ["Calibrated on", "Last calibrated", ...ofCalibration("* date", "last *", "last * date", "date of *")],
    codec: DATE,
  },
  {
    key: "dueOn",
    heading: "Due",
    aliases: [
      ...["Due on", "Due date", "Next due", "Expiry", "Expires", "Valid until", "Calibrated until"],
      ...ofCalibration("* due", "* due date", "next *", "next * date", "next * due", "* expiry"),
    ],
    codec: DATE,
  },
];

/** "N9030B" and "PXA N9030B" are one model. */
const sameModel = (...models: unknown[]): boolean => {
  const [a = "", b = ""] = models.map((model) => letters(String(model)));
  return a.includes(b) || b.includes(a);
};

export const instrumentList = (items: readonly Instrument[]): PasteList => ({
  label: "Instruments",
  items,
  schema: instrumentSchema,
  columns: [
    text("kind", "Kind", "Equipment", "Test equipment", "Equipment type", "Instrument", "Description", "Type", "Name"),
    text("make", "Make", "Manufacturer", "Mfr", "Mfg", "Maker", "Brand", "Vendor"),
    text("model", "Model", "Model number", "Model no", "Type no"),
    SERIAL,
    ...CALIBRATION,
  ],
  // Two makers may give one serial number.
  isSame: (item, { serial, model = item.model }) =>
    sameSerial(item.serial as string, serial as string | undefined) && sameModel(item.model, model),
  nameOf: ({ model, serial }) => `${model} (${serial})`,
  store: (draft: Lab | Run, instruments) => setAt(draft, ["instruments"], instruments),
});

export const peopleList = (items: readonly Item[]): PasteList => ({
  label: "People",
  items,
  schema: personSchema.loose(),
  columns: [
    text("name", "Name", "Full name", "Person", "Engineer", "Staff"),
    text("title", "Function", "Title", "Job title", "Role", "Position"),
  ],
  isSame: (item, { name }) => sameName(item.name, name),
  nameOf: ({ name }) => String(name),
  store: (draft: Lab | Run, people) => setAt(draft, ["people"], people),
});

/** The library's parts, or those of one loss path. */
export type PartsPath = readonly ["parts"] | readonly ["paths", number, "parts"];

export const partList = (label: string, path: PartsPath, items: readonly LossPart[]): PasteList => ({
  label,
  items,
  schema: lossPartSchema,
  columns: [
    text("name", "Part", "Name", "Description", "Item", "Equipment", "Cable"),
    SERIAL,
    { key: "lossDb", heading: "Loss", aliases: ["Attenuation", "Insertion loss", "IL"], codec: amount("decibels") },
    ...CALIBRATION,
    { key: "gainDb", heading: "Gain", codec: amount("decibels") },
  ],
  isSame: (item, { name, serial }) =>
    item.serial && serial ? sameSerial(item.serial as string, serial as string) : sameName(item.name, name),
  nameOf: ({ name }) => String(name),
  store: (draft: Lab | Run, parts) => setAt(draft, path, parts),
});
