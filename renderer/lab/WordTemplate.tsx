import { Group, Stack, Text } from "@mantine/core";
import { baseName, type Lab, type Run } from "@maskbench/rules";
import type { ReactElement } from "react";
import { api } from "../api/client.ts";
import { fieldsOf } from "../editing/Fields.tsx";
import { chooseFiles, saveFile } from "../files/disk.ts";
import type { SourceCache } from "../files/sources.ts";
import { Action } from "../ui/layout.tsx";

const { useEditor, useValue } = fieldsOf<Lab | Run>();

const PATH = ["lab", "wordTemplate"] as const;

export function WordTemplate({ sources }: { sources: SourceCache }): ReactElement {
  const editor = useEditor();
  const file = useValue<string>(PATH);
  const choose = async (): Promise<void> => {
    const [chosen] = await chooseFiles({ accept: ".docx,.dotx" });
    if (chosen) editor.set(PATH, (await sources.upload(chosen.file, "template")).file);
  };
  const saveOwn = async (own: string): Promise<void> =>
    saveFile(await (await api.files.original.$get({ query: { file: own } })).blob(), baseName(own));
  const saveStarter = async (): Promise<void> =>
    saveFile(await (await api.files["starter-template"].$get()).blob(), "Starter template.docx");
  return (
    <Stack gap={4}>
      <Text fw={500}>Word template: {file ? baseName(file) : "none"}</Text>
      <Text c="dimmed" size="sm">
        The Word report is written into the lab's own .docx or .dotx, where it says {"{{body}}"}. A page that lacks the
        report's number or its own gets it in the footer. The PDF keeps Maskbench's own layout.
      </Text>
      <Group gap="xs">
        <Action run={choose}>{file ? "Change the template" : "Add a Word template"}</Action>
        {file && <Action run={() => saveOwn(file)}>Save the template</Action>}
        {file && <Action run={() => editor.set(PATH, undefined)}>Remove the template</Action>}
        <Action run={saveStarter}>Save a starter template</Action>
      </Group>
    </Stack>
  );
}
