import { ActionIcon, Group, Stack, Text } from "@mantine/core";
import { type Lab, type LossPath, labSources, lossInSeries, sameValue } from "@maskbench/rules";
import { Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { showMessage } from "../api/queries.ts";
import { fieldsOf } from "../editing/Fields.tsx";
import { setAt } from "../editing/paths.ts";
import { useEditorState } from "../editing/SaveState.tsx";
import { confirm } from "../ui/dialogs.tsx";
import { Page, Section } from "../ui/layout.tsx";
import { calibrationToday } from "./CalibrationMark.tsx";
import { LaterCalibrations } from "./LaterCalibrations.tsx";
import type { LabSession } from "./lab-session.ts";
import { lossTextAt, PartsSheet, shownAtMHz } from "./PartsSheet.tsx";

const { TextField } = fieldsOf<Lab>();

export async function savePath({ editor, sources }: LabSession, path: LossPath): Promise<void> {
  await sources.load(labSources({ paths: [path] }));
  const { paths = [] } = editor.state.document;
  const index = paths.findIndex(({ name }) => name === path.name);
  if (index < 0) editor.append(["paths"], path);
  else if (!sameValue(paths[index], path)) {
    const warning = `The lab has another path named ${path.name}. To keep both, rename this one first. Runs keep their own copies.`;
    if (!(await confirm("Replace the saved path?", warning, "Replace"))) return;
    editor.apply((draft) => setAt(draft, ["paths", index], path));
  }
  await editor.flush();
  showMessage(`${path.name} is saved in the lab, for any run to use.`);
}

function SavedPath({ lab, path, index }: { lab: LabSession; path: LossPath; index: number }): ReactElement {
  const { name, parts, transmitters = [], fromMHz, toMHz, radiated } = path;
  const { evidence } = lab.sources;
  const atMHz = shownAtMHz(path);
  const facts = [
    ...transmitters.map((port) => `Tx ${port}`),
    fromMHz !== undefined && `from ${fromMHz} MHz`,
    toMHz !== undefined && `to ${toMHz} MHz`,
    radiated && `radiated at ${radiated.distanceM} m`,
    `parts at ${atMHz} MHz: ${lossTextAt(lossInSeries(name, parts, evidence), atMHz).replace(/\d$/, "$& dB")}`,
  ];
  const shown = { path: ["paths", index, "parts"] as const, parts, atMHz };
  return (
    <Stack component="section" aria-label={name} className="framed" gap="sm" p="sm">
      <Group align="flex-end" wrap="nowrap">
        <TextField path={["paths", index, "name"]} label="Path name" />
        <Text c="dimmed" flex={1} pb={4}>
          {facts.filter(Boolean).join(" · ")}
        </Text>
        <ActionIcon aria-label={`Remove ${name}`} onClick={() => lab.editor.remove(["paths"], index)}>
          <Trash2 size={14} />
        </ActionIcon>
      </Group>
      <PartsSheet {...shown} label={`Parts of ${name}`} evidence={evidence} stateOf={calibrationToday} />
      <LaterCalibrations {...shown} lab={lab} sources={lab.sources} />
    </Stack>
  );
}

export function SavedPaths({ lab }: { lab: LabSession }): ReactElement {
  const { paths = [] } = useEditorState(lab.editor).document;
  return (
    <Page>
      <Section title="Saved paths" hint="A run takes a copy, so changes here never alter it.">
        {paths.length === 0 && (
          <Text c="dimmed">None yet. Chain one under a run's Set-up, then choose “Save in the lab”.</Text>
        )}
        {paths.map((path, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: its fields are bound by position.
          <SavedPath key={index} lab={lab} path={path} index={index} />
        ))}
      </Section>
    </Page>
  );
}
