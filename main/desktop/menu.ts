import type { ContextMenuParams, MenuItemConstructorOptions as Item } from "electron";

export interface MenuActions {
  openPage(route: string): void;
  openDataFolder(): void;
  reload(): void;
  /** Gives the page Ctrl and this key, as if they were typed. */
  pressWithControl(key: string): void;
}

type Clicked = Pick<ContextMenuParams, "isEditable" | "selectionText" | "editFlags">;

/** Electron has no right-click menu of its own. */
export function contextMenuTemplate({ isEditable, selectionText, editFlags }: Clicked): Item[] {
  const copy: Item = { role: "copy", enabled: editFlags.canCopy };
  if (!isEditable) return selectionText ? [copy] : [];
  return [
    { role: "cut", enabled: editFlags.canCut },
    copy,
    { role: "paste", enabled: editFlags.canPaste },
    { type: "separator" },
    { role: "selectAll", enabled: editFlags.canSelectAll },
  ];
}

export function menuTemplate(actions: MenuActions, { onMac, packaged }: { onMac: boolean; packaged: boolean }): Item[] {
  const when = (shown: boolean, ...items: Item[]): Item[] => (shown ? items : []);
  const page = (label: string, route: string): Item => ({ label, click: () => actions.openPage(route) });
  // The shortcut is shown but not taken, since the page has an undo of its own.
  const pageKey = (label: string, key: string): Item => ({
    label,
    accelerator: `Ctrl+${key}`,
    registerAccelerator: false,
    click: () => actions.pressWithControl(key),
  });
  const separator: Item = { type: "separator" };

  return [
    ...when(onMac, { role: "appMenu" }),
    {
      label: "&File",
      submenu: [
        page("Backups…", "/backups"),
        { label: "Open Data Folder", click: () => actions.openDataFolder() },
        separator,
        { role: onMac ? "close" : "quit" },
      ],
    },
    {
      label: "&Edit",
      submenu: [
        // macOS offers a shortcut to the page first, and its text fields undo only through these roles.
        ...when(onMac, { role: "undo" }, { role: "redo" }),
        ...when(!onMac, pageKey("Undo", "Z"), pageKey("Redo", "Y")),
        separator,
        { role: "cut" },
        { role: "copy" },
        { role: "paste" },
        { role: "selectAll" },
      ],
    },
    {
      label: "&View",
      submenu: [
        { label: "Reload", accelerator: "CmdOrCtrl+R", click: () => actions.reload() },
        ...when(!packaged, { role: "toggleDevTools" }),
        separator,
        { role: "resetZoom" },
        { role: "zoomIn" },
        { role: "zoomOut" },
        separator,
        { role: "togglefullscreen" },
      ],
    },
    { role: "windowMenu" },
    {
      label: "&Help",
      role: "help",
      submenu: [page("Manual", "/help/manual"), page("Validate…", "/help/validation"), page("About", "/help/about")],
    },
  ];
}
