import { expect, test, vi } from "vitest";
import { contextMenuTemplate, menuTemplate } from "./menu.ts";

function menuOn(onMac: boolean) {
  const actions = { openPage: vi.fn(), openDataFolder: vi.fn(), reload: vi.fn(), pressWithControl: vi.fn() };
  const template = menuTemplate(actions, { onMac, packaged: true });
  const item = (menu, label) => template.find((top) => top.label === menu).submenu.find((one) => one.label === label);
  return { actions, item, roles: template.flatMap((top) => [top, ...(top.submenu ?? [])]).map(({ role }) => role) };
}

test.each([true, false])("items open their pages, and a release has no developer tools (macOS: %s)", (onMac) => {
  const { actions, item, roles } = menuOn(onMac);
  item("&File", "Backups…").click();
  item("&Help", "Manual").click();
  item("&Help", "Validate…").click();
  item("&Help", "About").click();
  expect(actions.openPage.mock.calls.flat()).toEqual(["/backups", "/help/manual", "/help/validation", "/help/about"]);
  expect(roles).not.toContain("toggleDevTools");
});

test("Windows and Linux leave Ctrl+Z and Ctrl+Y to the page", () => {
  const { actions, item, roles } = menuOn(false);
  for (const label of ["Undo", "Redo"]) {
    expect(item("&Edit", label).registerAccelerator).toBe(false);
    item("&Edit", label).click();
  }
  expect(actions.pressWithControl.mock.calls.flat()).toEqual(["Z", "Y"]);
  expect(roles.filter((role) => ["editMenu", "undo", "redo"].includes(role))).toEqual([]);
});

test.each([
  ["a field's selection", true, "20", ["cut", "copy", "paste", "selectAll"]],
  ["a field", true, "", ["paste", "selectAll"]],
  ["selected text", false, "20", ["copy"]],
  ["anything else", false, "", []],
])("a right click on %s offers what can be done", (_, isEditable, selectionText, roles) => {
  const selected = selectionText !== "";
  const editFlags = { canCut: selected, canCopy: selected, canPaste: true, canSelectAll: true };
  const items = contextMenuTemplate({ isEditable, selectionText, editFlags });
  expect(items.filter(({ enabled }) => enabled).map(({ role }) => role)).toEqual(roles);
});
