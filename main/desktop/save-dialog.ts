import { extname, join } from "node:path";
import type { SaveDialogOptions } from "electron";

export function saveDialogOptions(fileName: string, dir: string): SaveDialogOptions {
  const ending = extname(fileName).slice(1);
  return {
    // Without a title, Electron shows the download's blob: address.
    title: `Save ${fileName}`,
    defaultPath: join(dir, fileName),
    filters: ending ? [{ name: `${ending.toUpperCase()} file`, extensions: [ending] }] : [],
    properties: ["createDirectory", "showOverwriteConfirmation"],
  };
}
