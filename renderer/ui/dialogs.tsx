// Dialogs that are opened from plain code and awaited.
import { Button, Group, Modal, Stack, Text } from "@mantine/core";
import { type ReactElement, type ReactNode, useEffect } from "react";
import { Observable, useObserved } from "./observable.ts";

interface DialogLook {
  title: string;
  size?: string;
  /** Where F1 opens the manual, if not at the place underneath. */
  help?: string;
}

interface OpenDialog extends DialogLook {
  key: number;
  content: ReactNode;
  dismiss(): void;
}

const dialogs = new Observable<readonly OpenDialog[]>([]);
let opened = 0;

export const isDialogOpen = (): boolean => dialogs.get().length > 0;

/** Resolves with what `close` is given, or undefined if the dialog is dismissed. */
export function openDialog<Result>(
  look: DialogLook,
  render: (close: (result?: Result) => void) => ReactNode,
): Promise<Result | undefined> {
  const key = opened++;
  const opener = document.activeElement;
  return new Promise((resolve) => {
    const close = (result?: Result): void => {
      dialogs.set(dialogs.get().filter((dialog) => dialog.key !== key));
      if (opener instanceof HTMLElement) setTimeout(() => document.activeElement === document.body && opener.focus());
      resolve(result);
    };
    dialogs.set([...dialogs.get(), { ...look, key, content: render(close), dismiss: () => close() }]);
  });
}

export function DialogHost(): ReactElement {
  const open = useObserved(dialogs);
  useEffect(() => void document.body.toggleAttribute("data-dialog", open.length > 0), [open]);
  return (
    <>
      {open.map(({ key, title, size, help, content, dismiss }, index) => {
        const onTop = index === open.length - 1;
        return (
          <Modal
            key={key}
            opened
            title={title}
            size={size}
            data-help={help}
            onClose={dismiss}
            closeOnEscape={onTop}
            trapFocus={onTop}
            // The body never scrolls, and locking it restyles every element of the page.
            lockScroll={false}
            closeOnClickOutside={false}
            closeButtonProps={{ "aria-label": "Close" }}
            transitionProps={{ duration: 0 }}
            zIndex={200 + index}
          >
            {content}
          </Modal>
        );
      })}
    </>
  );
}

export async function confirm(title: string, message: string, action: string): Promise<boolean> {
  const answer = await openDialog<boolean>({ title }, (close) => (
    <Stack>
      <Text className="prose">{message}</Text>
      <Group justify="flex-end" gap="xs">
        <Button variant="default" data-autofocus onClick={() => close()}>
          Cancel
        </Button>
        <Button onClick={() => close(true)}>{action}</Button>
      </Group>
    </Stack>
  ));
  return answer === true;
}
