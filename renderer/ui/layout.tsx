import { Alert, Button, type ButtonProps, Center, Group, Loader, Stack, Text, Title } from "@mantine/core";
import { type UseQueryResult, useMutation } from "@tanstack/react-query";
import { type Context, createContext, type ReactElement, type ReactNode, useContext } from "react";
import { ErrorBoundary } from "react-error-boundary";
import { messageOf } from "../api/client.ts";

interface SectionProps {
  title: string;
  hint?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

export function Section({ title, hint, actions, children }: SectionProps): ReactElement {
  return (
    <Stack component="section" aria-label={title} gap={8}>
      <Group justify="space-between" align="flex-end" wrap="nowrap">
        <div>
          <Title order={2}>{title}</Title>
          {hint && (
            <Text size="xs" c="dimmed">
              {hint}
            </Text>
          )}
        </div>
        <Group gap="xs" wrap="nowrap" flex="none">
          {actions}
        </Group>
      </Group>
      {children}
    </Stack>
  );
}

/** Where true, a page gives its sections to the page around it. */
export const InsidePage: Context<boolean> = createContext(false);

/** A scrolling page of sections. */
export function Page({ children }: { children: ReactNode }): ReactNode {
  if (useContext(InsidePage)) return children;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a page with no control must still scroll by keyboard.
    <div className="scroll" tabIndex={0}>
      <div className="page">{children}</div>
    </div>
  );
}

/** Says what to do where there is nothing yet. */
export function Empty({
  title,
  children,
  actions,
}: {
  title: string;
  children: ReactNode;
  actions?: ReactNode;
}): ReactElement {
  return (
    <Stack align="center" gap={6} p="xl" ta="center">
      <Text fw={600} size="lg">
        {title}
      </Text>
      <Text c="dimmed" maw={440}>
        {children}
      </Text>
      <Group gap="xs" mt={6} justify="center">
        {actions}
      </Group>
    </Stack>
  );
}

/** A fault inside leaves the rest of the window working. It clears when `resetOn` changes. */
export function Panel({ resetOn, children }: { resetOn?: unknown; children: ReactNode }): ReactElement {
  return (
    <ErrorBoundary
      resetKeys={[resetOn]}
      fallbackRender={({ error, resetErrorBoundary }) => (
        <Alert color="red" m="sm" className="banner">
          <Text size="sm">This panel could not be shown: {messageOf(error)}</Text>
          <Button variant="default" mt="xs" onClick={resetErrorBoundary}>
            Try again
          </Button>
        </Alert>
      )}
    >
      {children}
    </ErrorBoundary>
  );
}

export function Loaded<Data>({
  query,
  children,
}: {
  query: UseQueryResult<Data>;
  children(data: Data): ReactNode;
}): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (query.error) return <Empty title="This could not be opened">{query.error.message}</Empty>;
  return (
    <Center flex={1} p="xl">
      <Loader size="sm" role="status" aria-label="Loading" />
    </Center>
  );
}

/** A button that is busy while its action runs, and shows the action's error. */
export function Action({ run, ...button }: ButtonProps & { run(): unknown; "aria-label"?: string }): ReactElement {
  const { mutate, isPending } = useMutation({ mutationFn: async () => run() });
  return (
    <Button
      variant="default"
      {...button}
      aria-busy={isPending}
      data-busy={isPending || undefined}
      onClick={() => isPending || mutate()}
    />
  );
}
