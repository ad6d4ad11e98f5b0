import type { PreviewRequest, TablePreview } from "@maskbench/rules/formats";
import { api, json } from "../../api/client.ts";
import { readWhole } from "../whole-file.ts";

export async function previewOf(
  file: File,
  request: Omit<PreviewRequest, "file">,
  signal?: AbortSignal,
): Promise<TablePreview> {
  const body = new Blob([await readWhole(file)]);
  const query = { request: JSON.stringify({ ...request, file: file.name }) };
  return json(api.files.preview.$post({ query }, { init: { body, signal } }));
}
