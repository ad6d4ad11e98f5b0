import { Group, NumberInput, Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { type ReactElement, useState } from "react";
import type { Budget } from "../../main/api/contract.ts";
import { api, json } from "../api/client.ts";
import { queryClient } from "../api/queries.ts";
import { Action, Loaded, Section } from "../ui/layout.tsx";

const QUERY_KEY = ["backups", "budget"];

export function inMB(sizeBytes: number): string {
  return (sizeBytes / 2 ** 20).toFixed(1);
}

function BudgetForm({ saved }: { saved: Budget }): ReactElement {
  const [times, setTimes] = useState<number | string>(saved.timesDatabase);
  const [least, setLeast] = useState<number | string>(saved.leastMB);
  const budget = { timesDatabase: Number(times), leastMB: Number(least) };
  const changed = budget.timesDatabase !== saved.timesDatabase || budget.leastMB !== saved.leastMB;
  const save = async (): Promise<void> => {
    await api.backups.budget.$put({ json: budget });
    await queryClient.invalidateQueries({ queryKey: QUERY_KEY });
  };
  return (
    <Group gap="xs">
      <Text>Keep the backups within</Text>
      <NumberInput aria-label="Times the database" w={64} min={1} max={100} value={times} onChange={setTimes} />
      <Text>times the database, or</Text>
      <NumberInput aria-label="Least room (MB)" w={96} min={0} max={1e7} value={least} onChange={setLeast} />
      <Text>MB if that is more.</Text>
      <Action disabled={!changed || times === "" || least === ""} run={save}>
        Save
      </Action>
    </Group>
  );
}

export function BudgetSection(): ReactElement {
  const query = useQuery({
    queryKey: QUERY_KEY,
    queryFn: () => json(api.backups.budget.$get()),
    refetchInterval: 5000,
  });
  return (
    <Loaded query={query}>
      {({ budget, usedBytes, allowedBytes }) => (
        <Section
          title="Budget"
          hint={`The backups take ${inMB(usedBytes)} MB of the ${inMB(allowedBytes)} MB allowed.`}
        >
          <BudgetForm saved={budget} />
          {usedBytes > allowedBytes && (
            <Text>
              They are over the budget, so the next backup removes what it can. It keeps those made before an upgrade or
              a restore in the last 30 days, and any with the only copy of an issued report or of a run that a restore
              left behind.
            </Text>
          )}
        </Section>
      )}
    </Loaded>
  );
}
