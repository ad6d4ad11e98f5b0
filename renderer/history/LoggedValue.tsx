import { baseName } from "@maskbench/rules";
import type { ReactElement } from "react";
import { api } from "../api/client.ts";
import { showError } from "../api/queries.ts";
import { saveFile } from "../files/disk.ts";
import { storedFilesIn, valueText } from "./change-text.ts";

async function saveOriginal(file: string): Promise<void> {
  const response = await api.files.original.$get({ query: { file } });
  saveFile(await response.blob(), baseName(file));
}

/** A value of the history. The files that it names are still kept, though the record may no longer use them. */
export function LoggedValue({ value }: { value: unknown }): ReactElement {
  return (
    <>
      <span className="prose">{valueText(value)}</span>
      {[...new Set(storedFilesIn(value))].map((file) => (
        <div key={file}>
          <button type="button" className="link" onClick={() => saveOriginal(file).catch(showError)}>
            Save {baseName(file)}
          </button>
        </div>
      ))}
    </>
  );
}
