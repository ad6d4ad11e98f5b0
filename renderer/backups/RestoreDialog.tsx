import { Alert, Button, Checkbox, Group, List, ScrollArea, Stack, Text } from "@mantine/core";
import { counted } from "@maskbench/rules";
import { type ReactElement, useState } from "react";
import type { Stake } from "../../main/api/contract.ts";
import { openDialog } from "../ui/dialogs.tsx";

function Lacking({ title, items, color }: { title: string; items: string[]; color: string }): ReactElement | null {
  if (items.length === 0) return null;
  return (
    <Alert color={color} title={title} p="xs">
      <ScrollArea.Autosize mah={130} type="auto" viewportProps={{ tabIndex: 0 }}>
        <List size="sm" my={0} pr="lg" style={{ overflowWrap: "anywhere" }}>
          {[...new Set(items)].map((item) => (
            <List.Item key={item}>{item}</List.Item>
          ))}
        </List>
      </ScrollArea.Autosize>
    </Alert>
  );
}

interface RestoreProps {
  message: string;
  action: string;
  stake: Stake;
  close(go?: boolean): void;
}

function RestoreDialog({ message, action, stake: { reports, work }, close }: RestoreProps): ReactElement {
  const [accepted, setAccepted] = useState(reports.length === 0);
  return (
    <Stack gap="sm">
      <Text className="prose">{message}</Text>
      <Lacking
        color="red"
        title={`${counted(reports.length, "issued report")} will be missing`}
        items={reports.map(
          ({ name, issuedOn, runName, whereabouts }) =>
            `${name}, issued on ${issuedOn} from "${runName}". ${whereabouts}`,
        )}
      />
      {work ? (
        <>
          <Lacking color="yellow" title={`${counted(work.runs.length, "run")} will be missing`} items={work.runs} />
          <Lacking color="yellow" title={`${counted(work.edits, "edit")} will be undone`} items={work.editedRecords} />
          {reports.length + work.runs.length + work.edits === 0 && <Text>It lacks no issued report, run or edit.</Text>}
        </>
      ) : (
        <Text>The database cannot be read, so the runs and edits that will be missing cannot be listed.</Text>
      )}
      {reports.length > 0 && (
        <Checkbox
          label="Go on without these reports"
          description="Their revision numbers stay used: the next issue takes the one after."
          checked={accepted}
          onChange={(event) => setAccepted(event.currentTarget.checked)}
        />
      )}
      <Group justify="flex-end" gap="xs">
        <Button variant="default" data-autofocus onClick={() => close()}>
          Cancel
        </Button>
        <Button disabled={!accepted} onClick={() => close(true)}>
          {action}
        </Button>
      </Group>
    </Stack>
  );
}

/** True once the engineer has seen what is at stake and chosen to go on. */
export async function confirmStake(title: string, props: Omit<RestoreProps, "close">): Promise<boolean> {
  const answer = await openDialog<boolean>({ title, size: "lg", help: "backups.md#restoring" }, (close) => (
    <RestoreDialog {...props} close={close} />
  ));
  return answer === true;
}
