import { Button, Code, Group, Stack, Text } from "@mantine/core";
import type { ReadOptions } from "@maskbench/rules";
import type { ReadQuestion } from "@maskbench/rules/formats";
import { openDialog } from "../ui/dialogs.tsx";

/** "point" if the user would rather point at the table. */
export function askAboutFile(
  name: string,
  { prompt, preview, choices, option }: ReadQuestion,
): Promise<ReadOptions | "point" | undefined> {
  return openDialog<ReadOptions | "point">(
    { title: `How should ${name} be read?`, size: "lg", help: "file-formats.md" },
    (close) => (
      <Stack gap="sm">
        <Code block tabIndex={0}>
          {preview.join("\n")}
        </Code>
        <Text>{prompt}</Text>
        <Group gap="xs">
          {choices.map(({ value, label }) => (
            <Button key={value} variant="default" onClick={() => close({ [option]: value })}>
              {label}
            </Button>
          ))}
          {option !== "sheet" && (
            <Button variant="subtle" ml="auto" onClick={() => close("point")}>
              Point at the table…
            </Button>
          )}
        </Group>
      </Stack>
    ),
  );
}
