import { Alert, Anchor } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import type { ReactElement } from "react";
import { api, json } from "../api/client.ts";

export function DamageBanner(): ReactElement | null {
  // useRecovering keeps this answer fresh.
  const { data } = useQuery({ queryKey: ["recovering"], queryFn: () => json(api.backups.state.$get()) });
  if (!data?.damaged) return null;
  return (
    <Alert color="red" radius={0} py={6} flex="none">
      {data.damaged === 1 ? "One stored item is" : `${data.damaged} stored items are`} damaged, with no intact copy in
      any backup.{" "}
      <Anchor href="#/backups" inherit underline="always">
        See what is damaged
      </Anchor>
    </Alert>
  );
}
