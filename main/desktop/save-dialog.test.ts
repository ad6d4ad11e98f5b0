import { join } from "node:path";
import { expect, test } from "vitest";
import { saveDialogOptions } from "./save-dialog.ts";

test("a save dialog is titled with the file's name, and offers its type in the given folder", () => {
  expect(saveDialogOptions("TR-4.9 rev 2.pdf", "reports")).toMatchObject({
    title: "Save TR-4.9 rev 2.pdf",
    defaultPath: join("reports", "TR-4.9 rev 2.pdf"),
    filters: [{ name: "PDF file", extensions: ["pdf"] }],
  });
});

test("a file with no ending has a title too, and no filter", () => {
  expect(saveDialogOptions("TRACE01", "reports")).toMatchObject({ title: "Save TRACE01", filters: [] });
});
