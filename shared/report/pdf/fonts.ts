/// <reference path="./pdfmake.d.ts" />
import base64ByName from "pdfmake/build/vfs_fonts.js";

function fontFile(name: string): Uint8Array {
  const text = atob(base64ByName[name] ?? "");
  return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
}

export const FONT = "Roboto";
export const FONT_FILES: Record<"normal" | "bold", Uint8Array> = {
  normal: fontFile("Roboto-Regular.ttf"),
  bold: fontFile("Roboto-Medium.ttf"),
};
