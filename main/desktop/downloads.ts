import { dirname } from "node:path";
import { app, dialog, type Session } from "electron";
import { saveDialogOptions } from "./save-dialog.ts";

/** A download gets a save dialog, which opens where the last one was saved. */
export function askWhereToSave(session: Session): void {
  let lastDir: string | undefined;
  session.on("will-download", (_event, item) => {
    const name = item.getFilename();
    item.setSaveDialogOptions(saveDialogOptions(name, lastDir ?? app.getPath("documents")));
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
