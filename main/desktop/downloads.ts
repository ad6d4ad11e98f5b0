import { dirname, extname, join } from "node:path";
import { app, dialog, type Session } from "electron";

/** A download gets a save dialog, which opens where the last one was saved. */
export function askWhereToSave(session: Session): void {
  let lastDir: string | undefined;
  session.on("will-download", (_event, item) => {
    const name = item.getFilename();
    const ending = extname(name).slice(1);
    item.setSaveDialogOptions({
      defaultPath: join(lastDir ?? app.getPath("documents"), name),
      filters: ending ? [{ name: `${ending.toUpperCase()} file`, extensions: [ending] }] : [],
      properties: ["createDirectory", "showOverwriteConfirmation"],
    });
    item.once("done", (_done, state) => {
      if (state === "completed") lastDir = dirname(item.getSavePath());
      if (state === "interrupted") {
        dialog.showErrorBox(
          `${name} was not saved`,
          "The disk may be full, or another program may have the file open.",
        );
      }
    });
  });
}
