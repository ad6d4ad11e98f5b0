// The ways in which a cable, attenuator or amplifier enters the library.
import { Button, Text } from "@mantine/core";
import { findSource, InputError, type LossPart, lossPartSchema } from "@maskbench/rules";
import type { ReactElement } from "react";
import { z } from "zod";
import { showError } from "../api/queries.ts";
import { amount } from "../editing/binding.ts";
import { fieldsOf } from "../editing/Fields.tsx";
import { openForm } from "../editing/form-dialog.tsx";
import { listColumn, Sheet } from "../editing/Sheet.tsx";
import type { ChosenFile } from "../files/disk.ts";
import type { LabSession } from "./lab-session.ts";

const { DateField, NumberField, TextField, useEditor, useValue } = fieldsOf<
  LossPart | z.infer<typeof typedTableSchema>
>();

async function keep({ editor }: LabSession, part: LossPart): Promise<LossPart> {
  editor.append(["parts"], part);
  await editor.flush();
  return part;
}

export async function addPartFiles(
  lab: LabSession,
  chosen: readonly ChosenFile[],
  kind: Pick<LossPart, "amplifier"> = {},
): Promise<LossPart[]> {
  const added: LossPart[] = [];
  for (const { file } of chosen) {
    const ref = await lab.sources.uploadAsking(file, "loss").catch(showError);
    if (!ref) continue;
    const { lossesDb } = findSource(lab.sources.evidence, { ...ref, kind: "loss" });
    if (kind.amplifier && lossesDb.every((lossDb) => lossDb >= 0))
      showError(
        `${file.name} holds a loss at every frequency. Head an amplifier's column "Gain (dB)", or give its S21 file.`,
      );
    else
      added.push(
        await keep(lab, {
          name: file.name.replace(/(?<=.)\.\w+$/, ""),
          lossFile: ref.file,
          lossRead: ref.read,
          ...kind,
        }),
      );
  }
  return added;
}

const nameField = <TextField path={["name"]} label="Name" required autoFocus />;

function addFigure(
  lab: LabSession,
  title: string,
  key: "lossDb" | "gainDb",
  label: string,
): Promise<LossPart | undefined> {
  return openForm({
    title,
    action: "Add",
    schema: lossPartSchema.safeExtend({ [key]: lossPartSchema.shape[key].unwrap() }),
    initial: {},
    fields: (
      <>
        {nameField}
        <NumberField
          path={[key]}
          label={label}
          quantity="decibels"
          required
          description="Positive. It holds for the channel only, until you give its path a range."
        />
        <div className="fields narrow">
          <TextField path={["serial"]} label="Serial number" />
          <DateField path={["calibratedOn"]} label="Calibrated on" />
          <DateField path={["dueOn"]} label="Due on" />
        </div>
      </>
    ),
    submit: (part) => keep(lab, lossPartSchema.parse(part)),
  });
}

export const addFlatPart = (lab: LabSession): Promise<LossPart | undefined> =>
  addFigure(lab, "A part with one loss figure", "lossDb", "Loss");

export const addAmplifier = (lab: LabSession): Promise<LossPart | undefined> =>
  addFigure(lab, "An amplifier with one gain figure", "gainDb", "Gain");

const typedTableSchema = z.object({
  name: lossPartSchema.shape.name,
  rows: z.array(z.object({ frequencyMHz: z.number().min(0).optional(), lossDb: lossPartSchema.shape.lossDb })),
});

type TypedRow = z.infer<typeof typedTableSchema>["rows"][number];

function TypedRows(): ReactElement {
  const editor = useEditor();
  const addRow = (): void => editor.append(["rows"], {});
  return (
    <>
      <Text c="dimmed">Type the rows, or paste two columns from a spreadsheet. Loss is positive.</Text>
      <div className="framed scroll" style={{ maxHeight: 300, flex: "none" }}>
        <Sheet
          label="Loss table"
          rows={useValue<TypedRow[]>(["rows"]) ?? []}
          addRow={addRow}
          columns={[
            listColumn<TypedRow>(["rows"], "frequencyMHz", "Frequency", amount("frequency")),
            listColumn<TypedRow>(["rows"], "lossDb", "Loss", amount("decibels")),
          ]}
        />
      </div>
      <Button variant="default" onClick={addRow}>
        Add a row
      </Button>
    </>
  );
}

/** The table is kept as a file like any other, with a hash. */
export function addTypedPart(lab: LabSession): Promise<LossPart | undefined> {
  return openForm({
    title: "A part with a typed table",
    action: "Add",
    schema: typedTableSchema,
    initial: { rows: [{}, {}, {}, {}, {}] },
    fields: (
      <>
        {nameField}
        <TypedRows />
      </>
    ),
    submit: async ({ name, rows }) => {
      const half = rows.findIndex(
        ({ frequencyMHz, lossDb }) => (frequencyMHz === undefined) !== (lossDb === undefined),
      );
      if (half >= 0) throw new InputError(`Row ${half + 1} needs both a frequency and a loss.`);
      const lines = rows
        .filter(({ lossDb }) => lossDb !== undefined)
        .sort((a, b) => (a.frequencyMHz ?? 0) - (b.frequencyMHz ?? 0))
        .map(({ frequencyMHz, lossDb }) => `${frequencyMHz},${lossDb}\n`);
      const file = new File(["Frequency (MHz),Loss (dB)\n", ...lines], `${name.replace(/[\\/]/g, "-")} (typed).csv`);
      return keep(lab, { name, lossFile: (await lab.sources.upload(file, "loss")).file });
    },
  });
}
