import { ActionIcon, Button, Menu } from "@mantine/core";
import type { ReactElement } from "react";
import { showError } from "../api/queries.ts";

/** A choice with its action, or a heading. */
export type MenuEntry = readonly [label: string, run: () => unknown] | string;

interface MenuButtonProps {
  label: string;
  icon: ReactElement;
  /** Shows the icon alone, which the label then names. */
  bare?: boolean;
  entries: readonly MenuEntry[];
}

/** A menu of actions. An action's error is shown. */
export function MenuButton({ label, icon, bare, entries }: MenuButtonProps): ReactElement {
  return (
    <Menu>
      <Menu.Target>
        {bare ? (
          <ActionIcon aria-label={label}>{icon}</ActionIcon>
        ) : (
          <Button variant="default" px={10} leftSection={icon}>
            {label}
          </Button>
        )}
      </Menu.Target>
      <Menu.Dropdown mah={380} style={{ overflowY: "auto" }}>
        {[...entries.entries()].map(([position, entry]) =>
          typeof entry === "string" ? (
            <Menu.Label key={position}>{entry}</Menu.Label>
          ) : (
            <Menu.Item key={position} onClick={() => Promise.resolve().then(entry[1]).catch(showError)}>
              {entry[0]}
            </Menu.Item>
          ),
        )}
      </Menu.Dropdown>
    </Menu>
  );
}
