import { Group, Text } from "@mantine/core";
import { fixed, type Run } from "@maskbench/rules";
import type { ReactElement } from "react";
import { fieldsOf } from "../../editing/Fields.tsx";
import type { PathIn } from "../../editing/paths.ts";

const { CheckField, useValue } = fieldsOf<Run>();

/** Offered only where the duty cycle adds something, or to take the mark off again. */
export function GatedField({
  path,
  absent = false,
  label,
  dutyDb,
}: {
  path: PathIn<Run>;
  /** What holds while the reading does not say. */
  absent?: boolean;
  label: string;
  dutyDb: number;
}): ReactElement | null {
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
