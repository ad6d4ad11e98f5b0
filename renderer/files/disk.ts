// Files in and out, by the means that act alike in the desktop window and in a browser.

/** A file that the user chose, with its path inside the chosen folder. */
export interface ChosenFile {
  file: File;
  path: string;
}

export function chooseFiles(
  options: { multiple?: boolean; folder?: boolean; accept?: string } = {},
): Promise<ChosenFile[]> {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    multiple: options.multiple ?? false,
    webkitdirectory: options.folder ?? false,
    accept: options.accept ?? "",
  });
  return new Promise((resolve) => {
    input.addEventListener("change", () =>
      resolve([...(input.files ?? [])].map((file) => ({ file, path: file.webkitRelativePath || file.name }))),
    );
    input.addEventListener("cancel", () => resolve([]));
    input.click();
  });
}

async function filesUnder(entry: FileSystemEntry): Promise<ChosenFile[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ file, path: entry.fullPath.slice(1) }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: ChosenFile[] = [];
  // A reader hands over at most 100 entries at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found;
    for (const child of batch) found.push(...(await filesUnder(child)));
  }
}

/** Must be called during the drop event, after which the browser empties the list. */
export async function droppedFiles({ items }: DataTransfer): Promise<ChosenFile[]> {
  const found = [...items].map((item) => {
    const entry = item.webkitGetAsEntry();
    if (entry?.isDirectory) return filesUnder(entry);
    const file = item.getAsFile();
    return file ? [{ file, path: file.name }] : [];
  });
  return (await Promise.all(found)).flat();
}

const BLOB_LIFETIME_MS = 10 * 60_000;

export function saveFile(contents: Blob, name: string): void {
  const href = URL.createObjectURL(contents);
  Object.assign(document.createElement("a"), { href, download: name.replace(/[\\/:*?"<>|]+/g, "-") }).click();
  setTimeout(() => URL.revokeObjectURL(href), BLOB_LIFETIME_MS);
}
