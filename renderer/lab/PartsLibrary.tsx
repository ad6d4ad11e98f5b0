import { Text } from "@mantine/core";
import { lossFigure } from "@maskbench/rules/plots";
import { Plus } from "lucide-react";
import { type ReactElement, useMemo, useState } from "react";
import { PasteButton } from "../editing/paste/PasteButton.tsx";
import { useEditorState } from "../editing/SaveState.tsx";
import { DropZone } from "../files/DropZone.tsx";
import { chooseFiles } from "../files/disk.ts";
import { Plot } from "../plot/Plot.tsx";
import { Action, Page, Section } from "../ui/layout.tsx";
import { MenuButton } from "../ui/MenuButton.tsx";
import { addAmplifier, addFlatPart, addPartFiles, addTypedPart } from "./add-parts.tsx";
import { calibrationToday } from "./CalibrationMark.tsx";
import type { LabSession } from "./lab-session.ts";
import { PartsSheet, partLoss } from "./PartsSheet.tsx";
import { partList } from "./pasted-lists.ts";

export function PartsLibrary({ lab }: { lab: LabSession }): ReactElement {
  const { parts = [] } = useEditorState(lab.editor).document;
  const { evidence } = lab.sources;
  const [chosen, setChosen] = useState<number>();
  const part = parts[chosen ?? -1] ?? parts.at(-1);
  const figure = useMemo(() => part && lossFigure(`Loss: ${part.name}`, partLoss(part, evidence)), [part, evidence]);
  const actions = (
    <>
      <PasteButton list={partList("Library", ["parts"], parts)} />
      <Action run={async () => addPartFiles(lab, await chooseFiles({ multiple: true }))}>From files</Action>
      <Action run={() => addTypedPart(lab)}>Type a table</Action>
      <Action run={() => addFlatPart(lab)}>One figure</Action>
      <MenuButton
        label="An amplifier"
        icon={<Plus size={14} />}
        entries={[
          ["Its gain…", () => addAmplifier(lab)],
          ["Its S21 file…", async () => addPartFiles(lab, await chooseFiles(), { amplifier: true })],
        ]}
      />
    </>
  );
  return (
    <DropZone
      label="Library"
      hint="Add to the library"
      className="column"
      onFiles={async (files) => void (await addPartFiles(lab, files))}
    >
      <Page>
        <Section
          title="Cables and attenuators"
          hint="Chain them into paths in a run. The run keeps copies, so changes here never alter it."
          actions={actions}
        >
          {parts.length === 0 ? (
            <Text c="dimmed">
              None yet. Drop Touchstone, FieldFox S21, Keysight correction, R&S transducer or two-column files here.
            </Text>
          ) : (
            <PartsSheet
              label="Library"
              path={["parts"]}
              parts={parts}
              evidence={evidence}
              stateOf={calibrationToday}
              current={part}
              onFocus={setChosen}
            />
          )}
          {figure && <Plot figure={figure} />}
        </Section>
      </Page>
    </DropZone>
  );
}
