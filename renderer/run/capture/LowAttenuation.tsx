// The warning that an analyzer's attenuation could not be put back. It stays, on every page, until it is answered.
import { Alert, Group, Stack, Text } from "@mantine/core";
import type { InferResponseType } from "hono/client";
import { type ReactElement, useEffect } from "react";
import { api, json } from "../../api/client.ts";
import { Action } from "../../ui/layout.tsx";
import { Observable, useObserved } from "../../ui/observable.ts";

type Lowered = InferResponseType<typeof api.analyzer.lowered.$get>;

const POLL_MS = 1000;
const lowered = new Observable<Lowered>([]);
/** From the first analyzer on. A cancelled request's answer is shown to nobody, so the page asks for itself. */
export const watchesAttenuation: Observable<boolean> = new Observable(false);

/** If Maskbench does not answer, what was last known stays. */
async function refresh(): Promise<void> {
  const now = await json(api.analyzer.lowered.$get()).catch(() => lowered.get());
  if (JSON.stringify(now) !== JSON.stringify(lowered.get())) lowered.set(now);
}

export function LowAttenuation(): ReactElement {
  const analyzers = useObserved(lowered);
  const isWatching = useObserved(watchesAttenuation) || analyzers.length > 0;
  useEffect(() => {
    void refresh();
    const timer = isWatching ? setInterval(refresh, POLL_MS) : undefined;
    return () => clearInterval(timer);
  }, [isWatching]);
  return (
    <Stack pos="fixed" top={56} left="calc(50% - 320px)" w={640} gap="xs" style={{ zIndex: 1000 }}>
      {analyzers
        .filter(({ warning }) => warning)
        .map(({ address, warning }) => (
          <Alert
            key={`${address.host}:${address.port}`}
            title="The analyzer's input may be unprotected"
            color="red.9"
            variant="filled"
          >
            <Text size="sm">{warning}</Text>
            <Group justify="flex-end" gap="xs" mt="xs">
              {/* Any conversation begins by putting the attenuation back, and a failure renews this warning. */}
              <Action run={() => api.analyzer.identify.$post({ json: { address } }).then(refresh, refresh)}>
                Try again
              </Action>
              <Action run={() => api.analyzer.lowered.dismiss.$post({ json: { address } }).then(refresh)}>
                I have set it by hand
              </Action>
            </Group>
          </Alert>
        ))}
    </Stack>
  );
}
