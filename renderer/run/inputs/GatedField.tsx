import { Group, Text } from "@mantine/core";
import { fixed } from "@maskbench/rules";
import type { ReactElement } from "react";
import { useValue } from "../../editing/binding.ts";
import { CheckField } from "../../editing/Fields.tsx";
import type { Path } from "../../editing/paths.ts";

/** Offered only where the duty cycle adds something, or to take the mark off again. */
export function GatedField({
  owner,
  name = "gated",
  absent = false,
  label,
  dutyDb,
}: {
  owner: Path;
  name?: "gated" | "psdGated";
  /** What holds while the owner does not say. */
  absent?: boolean;
  label: string;
  dutyDb: number;
}): ReactElement | null {
  const path = [...owner, name];
  const gated = useValue<boolean>(path) ?? absent;
  if (dutyDb === 0 && !gated) return null;
  return (
    <Group gap="xs">
      <CheckField path={path} label={label} absent={absent} />
      <Text size="xs" c="dimmed">
        {gated
          ? "Read over the bursts only: the duty cycle adds nothing."
          : `Taken to include the gaps: the duty correction is ${fixed(dutyDb)} dB.`}
      </Text>
    </Group>
  );
}
