import { Group } from "@mantine/core";
import { baseName, type LossChoice, type Run } from "@maskbench/rules";
import { Cable } from "lucide-react";
import type { ReactElement } from "react";
import { amount } from "../../editing/binding.ts";
import { fieldsOf } from "../../editing/Fields.tsx";
import { setAt } from "../../editing/paths.ts";
import type { SheetField } from "../../editing/Sheet.tsx";
import { chooseFiles } from "../../files/disk.ts";
import { MenuButton, type MenuEntry } from "../../ui/MenuButton.tsx";
import { useRun } from "../context.ts";
import type { ReadingPath } from "./transmitter-fields.ts";

const { TextField } = fieldsOf<Run>();

/** One way of giving a loss replaces any other. */
function setLoss(draft: Run, owner: ReadingPath, choice: LossChoice): void {
  for (const key of ["lossDb", "lossFile", "lossRead", "lossPath"] as const) setAt(draft, [...owner, key], choice[key]);
}

export function lossBinding(
  owner: ReadingPath,
  { lossFile, lossPath }: LossChoice,
  label: string,
  absent = "0",
): SheetField {
  return {
    path: [...owner, "lossDb"],
    label,
    codec: amount("decibels"),
    placeholder: lossPath ?? (lossFile === undefined ? absent : baseName(lossFile)),
    write: (draft: Run, lossDb) =>
      lossDb === undefined
        ? setAt(draft, [...owner, "lossDb"], undefined)
        : setLoss(draft, owner, { lossDb: lossDb as number }),
  };
}

/** A path loss as one figure, a file or a path. `absent` says what applies when there is none. */
export function LossField({
  owner,
  choice,
  label,
  absent,
}: {
  owner: ReadingPath;
  choice: LossChoice;
  label: string;
  absent?: string;
}): ReactElement {
  const { run, editor, sources } = useRun();
  const chooseFile = async (): Promise<void> => {
    const [chosen] = await chooseFiles();
    const ref = chosen && (await sources.uploadAsking(chosen.file, "loss"));
    if (ref) editor.apply((draft) => setLoss(draft, owner, { lossFile: ref.file, lossRead: ref.read }));
  };
  const choose = (next: LossChoice) => (): void => editor.apply((draft) => setLoss(draft, owner, next));
  return (
    <Group gap={4} wrap="nowrap" align="flex-start" className="loss-field">
      <TextField {...lossBinding(owner, choice, label, absent)} path={[...owner, "lossDb"]} />
      <MenuButton
        bare
        label={`${label}: use a path or a file`}
        icon={<Cable size={16} />}
        entries={[
          ...(run.paths ?? []).map(({ name }): MenuEntry => [`Path: ${name}`, choose({ lossPath: name })]),
          ["A loss file…", chooseFile],
          ["None of its own", choose({})],
        ]}
      />
    </Group>
  );
}
