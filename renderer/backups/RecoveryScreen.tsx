import { Group, Stack, Text, Title } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import type { ReactElement } from "react";
import { api, json } from "../api/client.ts";
import { Overlays } from "../shell/Overlays.tsx";
import { Action, Loaded } from "../ui/layout.tsx";
import { madeOn, restoreChosen, restoreListed, startEmpty } from "./actions.ts";

/** Takes the whole window while there is no sound database. */
export function RecoveryScreen(): ReactElement {
  const offer = useQuery({
    queryKey: ["recovery-offer"],
    queryFn: () => json(api.backups.offer.$get()),
    staleTime: Number.POSITIVE_INFINITY,
  });
  return (
    <Stack component="main" maw={620} mx="auto" px="md" pt="18vh">
      <Title order={1}>The database is damaged or missing</Title>
      <Loaded query={offer}>
        {({ backup, setAsideIn }) => (
          <>
            <Text>
              {backup
                ? `The newest good backup was made on ${madeOn(backup)}. It has just been checked. Later changes are not in it.`
                : "There is no good backup in the data folder. If you have saved one elsewhere, restore it from its file."}
            </Text>
            {setAsideIn && (
              <Text c="dimmed" style={{ overflowWrap: "anywhere" }}>
                The last damaged database is kept, untouched, in {setAsideIn}.
              </Text>
            )}
            <Group gap="xs">
              {backup && (
                <Action variant="filled" run={() => restoreListed(backup)}>
                  Restore this backup…
                </Action>
              )}
              <Action run={restoreChosen}>Restore from a file…</Action>
              <Action run={startEmpty}>Start empty…</Action>
            </Group>
          </>
        )}
      </Loaded>
      <Overlays />
    </Stack>
  );
}
