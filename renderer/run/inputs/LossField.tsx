import { ActionIcon, Group, Tooltip } from "@mantine/core";
import { baseName, type LossChoice, type Run } from "@maskbench/rules";
import { FileUp, X } from "lucide-react";
import type { ReactElement } from "react";
import { showError } from "../../api/queries.ts";
import { amount } from "../../editing/binding.ts";
import { TextField } from "../../editing/Fields.tsx";
import { type Path, setAt } from "../../editing/paths.ts";
import type { SheetField } from "../../editing/Sheet.tsx";
import { chooseFiles } from "../../files/disk.ts";
import { useRun } from "../context.ts";

/** One way of giving a loss replaces any other. */
function setLoss(draft: Run, owner: Path, choice: LossChoice): void {
  for (const key of ["lossDb", "lossFile", "lossRead"] as const) setAt(draft, [...owner, key], choice[key]);
}

export function lossBinding(owner: Path, { lossFile }: LossChoice, label: string, absent = "0"): SheetField {
  return {
    path: [...owner, "lossDb"],
    label,
    codec: amount("decibels"),
    placeholder: lossFile === undefined ? absent : baseName(lossFile),
    write: (draft: Run, lossDb) =>
      lossDb === undefined
        ? setAt(draft, [...owner, "lossDb"], undefined)
        : setLoss(draft, owner, { lossDb: lossDb as number }),
  };
}

/** A path loss as one figure or as a file. `absent` says what applies when there is neither. */
export function LossField({
  owner,
  choice,
  label,
  absent,
}: {
  owner: Path;
  choice: LossChoice;
  label: string;
  absent?: string;
}): ReactElement {
  const { editor, sources } = useRun();
  const chooseFile = async (): Promise<void> => {
    const [chosen] = await chooseFiles();
    const ref = chosen && (await sources.uploadAsking(chosen.file, "loss"));
    if (ref) editor.apply((draft) => setLoss(draft, owner, { lossFile: ref.file, lossRead: ref.read }));
  };
  const hasFile = choice.lossFile !== undefined;
  const action = `${label}: ${hasFile ? "remove the file" : "use a file"}`;
  return (
    <Group gap={4} wrap="nowrap" align="flex-start" className="loss-field">
      <TextField {...lossBinding(owner, choice, label, absent)} />
      <Tooltip label={action}>
        <ActionIcon
          variant="default"
          size={30}
          aria-label={action}
          onClick={() => (hasFile ? editor.apply((draft) => setLoss(draft, owner, {})) : chooseFile().catch(showError))}
        >
          {hasFile ? <X size={14} /> : <FileUp size={14} />}
        </ActionIcon>
      </Tooltip>
    </Group>
  );
}
