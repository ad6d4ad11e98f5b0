import { MAX_FILE_BYTES } from "@maskbench/rules/formats";

/** The size is checked here, since Electron holds a request's whole body before the main process can refuse it. */
export async function readWhole(file: File): Promise<ArrayBuffer> {
  if (file.size > MAX_FILE_BYTES) throw new Error(`${file.name} is over the limit of ${MAX_FILE_BYTES / 1e6} MB.`);
  return file.arrayBuffer().catch(() => {
    throw new Error(`${file.name} cannot be opened. It may have been moved, or be open in another program.`);
  });
}
