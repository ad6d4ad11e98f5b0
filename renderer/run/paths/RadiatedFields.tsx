import { Checkbox, Group, Stack, Text } from "@mantine/core";
import { baseName, type Radiated, type Run, radiatedSchema } from "@maskbench/rules";
import type { ReactElement } from "react";
import { z } from "zod";
import { amount, useLocked } from "../../editing/binding.ts";
import { fieldsOf } from "../../editing/Fields.tsx";
import type { Codec } from "../../editing/field.ts";
import { openForm } from "../../editing/form-dialog.tsx";
import { setAt } from "../../editing/paths.ts";
import { chooseFiles } from "../../files/disk.ts";
import { Action } from "../../ui/layout.tsx";
import { useRun } from "../context.ts";

const { ProseField, TextField } = fieldsOf<Run>();
const dialog = fieldsOf<{ distanceM: number; method?: string }>();

const inUnit = (unit: string): Codec => {
  const plain = amount("number");
  return { ...plain, unit, parse: (text) => plain.parse(text.replace(new RegExp(`${unit}\\s*$`, "i"), "")) };
};
const METRES = inUnit("m");
const DB_PER_METRE = inUnit("dB/m");
const METHOD = {
  label: "Description of the method",
  description: "Section 4 asks for it in full: the site, the antennas, and how the maximum was found.",
};

export function RadiatedSwitch({ index, radiated }: { index: number; radiated?: Radiated }): ReactElement {
  const { run, editor } = useRun();
  const place = ["paths", index, "radiated"] as const;
  const ask = (): Promise<unknown> =>
    openForm({
      title: "A radiated path",
      action: "Make it radiated",
      size: "lg",
      schema: z.object({ distanceM: radiatedSchema.shape.distanceM, method: z.string().optional() }),
      initial: { method: run.report?.alternativeMethod },
      fields: (
        <>
          <Text c="dimmed">
            For a radio whose antenna does not come off. The results will rest on the customer's antenna gain.
          </Text>
          <dialog.TextField path={["distanceM"]} label="Distance" codec={METRES} required autoFocus />
          <dialog.ProseField path={["method"]} {...METHOD} />
        </>
      ),
      submit: ({ distanceM, method }) =>
        editor.apply((draft) => {
          setAt(draft, place, { distanceM });
          if (method) setAt(draft, ["report", "alternativeMethod"], method);
        }),
    });
  return (
    <Checkbox
      label="Radiated"
      disabled={useLocked()}
      checked={radiated !== undefined}
      onChange={() => (radiated ? editor.apply((draft) => setAt(draft, place, undefined)) : void ask())}
    />
  );
}

export function RadiatedFields({ index, radiated }: { index: number; radiated: Radiated }): ReactElement {
  const { editor, sources } = useRun();
  const place = ["paths", index, "radiated"] as const;
  const { distanceM, antennaFactorFile } = radiated;
  /** A figure replaces a table, and a table a figure. */
  const setFactor = (draft: Run, factor: Partial<Radiated>): void => setAt(draft, place, { distanceM, ...factor });
  const chooseTable = async (): Promise<void> => {
    const [chosen] = await chooseFiles();
    const ref = chosen && (await sources.uploadAsking(chosen.file, "loss", { antennaFactor: true }));
    if (ref) editor.apply((draft) => setFactor(draft, { antennaFactorFile: ref.file, antennaFactorRead: ref.read }));
  };
  return (
    <Stack gap="xs">
      <Group align="flex-start" gap="md" grow>
        <TextField path={[...place, "distanceM"]} label="Distance" codec={METRES} />
        <TextField
          path={[...place, "antennaFactorDb"]}
          label="Antenna factor"
          codec={DB_PER_METRE}
          placeholder={antennaFactorFile ? baseName(antennaFactorFile) : "None yet"}
          write={(draft: Run, value) =>
            setFactor(draft, value === undefined ? {} : { antennaFactorDb: value as number })
          }
        />
        <Group pt={22}>
          <Action run={chooseTable}>Factor from a table…</Action>
        </Group>
      </Group>
      <Text c="dimmed">A trace in dBµV/m has its factor in it already, and is not given this one.</Text>
      <ProseField path={["report", "alternativeMethod"]} {...METHOD} />
    </Stack>
  );
}
