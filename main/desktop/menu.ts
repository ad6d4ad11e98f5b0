import { app, Menu, type MenuItemConstructorOptions, shell } from "electron";
import { softwareVersion } from "../paths.ts";

export function buildMenu(dataDir: string): Menu {
  const onMac = process.platform === "darwin";
  const when = (shown: boolean, item: MenuItemConstructorOptions): MenuItemConstructorOptions[] =>
    shown ? [item] : [];
  app.setAboutPanelOptions({ applicationName: "Maskbench", applicationVersion: softwareVersion });

  return Menu.buildFromTemplate([
    ...when(onMac, { role: "appMenu" }),
    {
      label: "&File",
      submenu: [
        { label: "Open Data Folder", click: () => void shell.openPath(dataDir) },
        { type: "separator" },
        { role: onMac ? "close" : "quit" },
      ],
    },
    { role: "editMenu" },
    {
      label: "&View",
      submenu: [
        { role: "reload" },
        ...when(!app.isPackaged, { role: "toggleDevTools" }),
        { type: "separator" },
        { role: "resetZoom" },
        { role: "zoomIn" },
        { role: "zoomOut" },
        { type: "separator" },
        { role: "togglefullscreen" },
      ],
    },
    { role: "windowMenu" },
    ...when(!onMac, { label: "&Help", submenu: [{ role: "about" }] }),
  ]);
}
