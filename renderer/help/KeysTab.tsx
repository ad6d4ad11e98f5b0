import type { ReactElement } from "react";
import { DataTable } from "../ui/DataTable.tsx";
import { Page, Section } from "../ui/layout.tsx";

const MOD = navigator.userAgent.includes("Macintosh") ? "⌘" : "Ctrl";

const KEYS = [
  ["F1", "Open the manual at the place in view"],
  [`${MOD} + K`, "Search the devices and runs; Enter opens the only hit"],
  [`${MOD} + Z`, "Undo the last edit"],
  [`${MOD} + Y, or ${MOD} + Shift + Z`, "Redo it"],
  ["Arrows", "Move through the results grid, or between the fields of a table"],
  ["← and →, on the splitter", "Share the width between the grid and the plot; Enter resets it"],
  ["↑ and ↓, in the marker's field", "Move the marker by one point"],
  ["Enter", "Accept a field, and in a table move down"],
  ["Shift + Enter", "Accept a field in a table, and move up"],
  [`${MOD} + V`, "Paste a block from a spreadsheet into a table"],
  [`${MOD} + D`, "Fill down: copy a table's field into the empty ones below it"],
  ["Esc", "Give up what was typed, or close a dialog, a menu or a full-window plot"],
] as const;

export function KeysTab(): ReactElement {
  return (
    <Page>
      <Section title="Keys">
        <DataTable
          label="Keys"
          rows={KEYS}
          columns={[
            { heading: "Press", width: 180, show: ([keys]) => keys },
            { heading: "To", show: ([, action]) => action },
          ]}
        />
      </Section>
    </Page>
  );
}
