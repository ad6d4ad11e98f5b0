// What the guided passes share: taking or skipping a step, and the frame around it.
import { Alert, Button, Group, Progress, Stack, Text, Title } from "@mantine/core";
import { counted } from "@maskbench/rules";
import { type ReactElement, type ReactNode, useState } from "react";
import { messageOf } from "../../api/client.ts";

export interface Pass<Step> {
  doneCount: number;
  last?: Step;
  failure?: string;
  busy: boolean;
  isOpen(step: Step): boolean;
  skip(step: Step): void;
  take(step: Step): Promise<void>;
}

/** `measure` gives false if the engineer turned back. */
export function usePass<Step>(keyOf: (step: Step) => string, measure: (step: Step) => Promise<boolean>): Pass<Step> {
  const [passed, setPassed] = useState<ReadonlySet<string>>(new Set());
  const [last, setLast] = useState<Step>();
  const [failure, setFailure] = useState<string>();
  const [busy, setBusy] = useState(false);
  const leave = (step: Step): void => setPassed((before) => new Set(before).add(keyOf(step)));
  const skip = (step: Step): void => {
    setFailure(undefined);
    leave(step);
  };
  const take = async (step: Step): Promise<void> => {
    if (busy) return;
    setBusy(true);
    setFailure(undefined);
    try {
      if (!(await measure(step))) return;
      setLast(step);
      leave(step);
    } catch (error) {
      setFailure(messageOf(error));
    } finally {
      setBusy(false);
    }
  };
  return { doneCount: passed.size, last, failure, busy, isOpen: (step) => !passed.has(keyOf(step)), skip, take };
}

interface Props<Step> {
  pass: Pass<Step>;
  next?: { step: Step; title: string; instructions: ReactNode };
  leftCount: number;
  words: { noun: string; verb: string; progress: string; end: string };
  close(): void;
  /** The last result. */
  children: ReactNode;
}

export function PassFrame<Step>({ pass, next, leftCount, words, close, children }: Props<Step>): ReactElement {
  return (
    <Stack gap="sm">
      <Progress value={(100 * pass.doneCount) / Math.max(1, pass.doneCount + leftCount)} aria-label={words.progress} />
      {next ? (
        <div className="callout guided-step" data-status="note" role="status">
          <Title order={3} fz="lg">
            {next.title}
          </Title>
          {next.instructions}
        </div>
      ) : (
        <Text role="status">{words.end}</Text>
      )}
      {pass.failure && <Alert color="red">{pass.failure}</Alert>}
      <Group gap="xs">
        <Button data-autofocus aria-busy={pass.busy} onClick={() => (next ? pass.take(next.step) : close())}>
          {next ? `${words.verb} (Enter)` : "Done"}
        </Button>
        {next && (
          <>
            <Button variant="default" onClick={() => pass.skip(next.step)}>
              Skip
            </Button>
            <Text c="dimmed" flex={1}>
              {counted(leftCount, words.noun)} left
            </Text>
            <Button variant="default" onClick={close}>
              Stop
            </Button>
          </>
        )}
      </Group>
      {children}
    </Stack>
  );
}
