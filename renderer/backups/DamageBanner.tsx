import { Alert, Anchor } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { useRecordsState } from "./recovering.ts";

const items = (count: number): string => (count === 1 ? "one stored item" : `${count} stored items`);

/** Damage that remains is always shown. Damage that was mended is shown until it is dismissed. */
export function DamageBanner({ hidden }: { hidden: boolean }): ReactElement | null {
  const { damaged = 0, mended = 0 } = useRecordsState() ?? {};
  const [dismissed, setDismissed] = useState(0);
  if (hidden || (damaged === 0 && mended <= dismissed)) return null;
  return (
    <Alert
      color={damaged ? "red" : "yellow"}
      radius={0}
      py={6}
      flex="none"
      withCloseButton={!damaged}
      closeButtonLabel="Dismiss"
      onClose={() => setDismissed(mended)}
    >
      {damaged
        ? `Damage was found in ${items(damaged)}, and no backup has an intact copy. `
        : `Damage was found in ${items(mended)}, and mended from a backup. `}
      <Anchor href="#/backups" inherit underline="always">
        See what was found
      </Anchor>
    </Alert>
  );
}
