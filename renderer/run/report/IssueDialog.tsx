import { Button, Checkbox, Group, Stack, Text } from "@mantine/core";
import { type Assumption, assumedWhere } from "@maskbench/rules";
import { type ReactElement, useState } from "react";
import { openDialog } from "../../ui/dialogs.tsx";

const CONFIRMATIONS: Record<Assumption["kind"], { label: string; lacking: string }> = {
  loss: { label: "These levels need no correction for a cable or pad", lacking: "No path loss is stated for" },
  "duty-cycle": { label: "The radio transmitted continuously", lacking: "No duty cycle is stated for" },
};

interface IssueProps {
  message: string;
  assumed: readonly Assumption[];
  close(issue?: boolean): void;
}

function IssueDialog({ message, assumed, close }: IssueProps): ReactElement {
  const [confirmed, setConfirmed] = useState<string[]>([]);
  return (
    <Stack>
      <Text className="prose">{message}</Text>
      {assumed.length > 0 && (
        <Checkbox.Group
          label="Confirm what the results assume, or cancel and enter the true figure"
          value={confirmed}
          onChange={setConfirmed}
        >
          {assumed.map((assumption) => (
            <Checkbox
              key={assumption.kind}
              mt="xs"
              value={assumption.kind}
              label={CONFIRMATIONS[assumption.kind].label}
              description={
                <span className="assumed-places">
                  {CONFIRMATIONS[assumption.kind].lacking}: {assumedWhere(assumption)}.
                </span>
              }
            />
          ))}
        </Checkbox.Group>
      )}
      <Group justify="flex-end" gap="xs">
        <Button variant="default" data-autofocus onClick={() => close()}>
          Cancel
        </Button>
        <Button disabled={assumed.some(({ kind }) => !confirmed.includes(kind))} onClick={() => close(true)}>
          Issue
        </Button>
      </Group>
    </Stack>
  );
}

/** True once the engineer has confirmed each assumption and chosen to issue. */
export async function confirmIssue(title: string, message: string, assumed: readonly Assumption[]): Promise<boolean> {
  const answer = await openDialog<boolean>({ title, size: "lg", help: "reports.md#issuing" }, (close) => (
    <IssueDialog message={message} assumed={assumed} close={close} />
  ));
  return answer === true;
}
