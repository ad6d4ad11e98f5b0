import { Alert, Button, Checkbox, Group, Stack, Text } from "@mantine/core";
import { type Assumption, assumedWhere } from "@maskbench/rules";
import { type ReactElement, useState } from "react";
import type { Concern } from "../../../main/api/contract.ts";
import { openDialog } from "../../ui/dialogs.tsx";

const CONFIRMATIONS: Record<Assumption["kind"], { label: string; lacking: string }> = {
  loss: { label: "These levels need no correction for a cable or pad", lacking: "No path loss is stated for" },
  "duty-cycle": { label: "The radio transmitted continuously", lacking: "No duty cycle is stated for" },
};

const ACCEPTANCES: Record<Concern["kind"], string> = {
  lost: "Issue this as the next revision of that report",
  clock: "The clock is right: date the report by it",
};

interface IssueProps {
  concerns: readonly Concern[];
  message: string;
  assumed: readonly Assumption[];
  close(issue?: boolean): void;
}

function IssueDialog({ message, assumed, concerns, close }: IssueProps): ReactElement {
  const [confirmed, setConfirmed] = useState<string[]>([]);
  const [accepted, setAccepted] = useState<string[]>([]);
  return (
    <Stack>
      {concerns.length > 0 && (
        <Checkbox.Group aria-label="Confirm before issuing" value={accepted} onChange={setAccepted}>
          <Stack gap="xs">
            {concerns.map(({ kind, text }) => (
              <Alert key={kind} color="yellow" p="xs">
                {text}
                <Checkbox mt="xs" value={kind} label={ACCEPTANCES[kind]} />
              </Alert>
            ))}
          </Stack>
        </Checkbox.Group>
      )}
      <Text className="prose">{message}</Text>
      {assumed.length > 0 && (
        <Checkbox.Group
          label="The results assume the following. Tick each that is true, or cancel and enter the real figure."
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
        <Button
          disabled={accepted.length < concerns.length || assumed.some(({ kind }) => !confirmed.includes(kind))}
          onClick={() => close(true)}
        >
          Issue
        </Button>
      </Group>
    </Stack>
  );
}

/** True once the engineer has confirmed each assumption and concern, and chosen to issue. */
export async function confirmIssue(
  title: string,
  message: string,
  assumed: readonly Assumption[],
  concerns: readonly Concern[],
): Promise<boolean> {
  const answer = await openDialog<boolean>({ title, size: "lg", help: "reports.md#issuing" }, (close) => (
    <IssueDialog message={message} assumed={assumed} concerns={concerns} close={close} />
  ));
  return answer === true;
}
