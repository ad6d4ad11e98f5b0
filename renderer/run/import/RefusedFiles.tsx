import { counted } from "@maskbench/rules";
import { hasPictureName } from "@maskbench/rules/formats";
import type { ReactElement } from "react";
import type { RefusedFile } from "./import-plan.ts";

export function RefusedFiles({
  refused,
  answer,
  point,
}: {
  refused: readonly RefusedFile[];
  answer(file: RefusedFile): void;
  point(file: RefusedFile): void;
}): ReactElement {
  return (
    <section className="callout refused-files" data-status="fail" aria-label="Files that were not read">
      <b>{counted(refused.length, "file")} could not be read, and will be left out.</b>
      {refused.map((file) => (
        <div key={file.path}>
          {file.question ? `${file.file.name}: ${file.question.prompt}` : file.refusal}{" "}
          {file.question && (
            <button type="button" className="link" onClick={() => answer(file)}>
              Answer…
            </button>
          )}
          {file.question && file.question.option !== "sheet" && " or "}
          {!hasPictureName(file.file.name) && file.question?.option !== "sheet" && (
            <button type="button" className="link" onClick={() => point(file)}>
              Point at the table…
            </button>
          )}
        </div>
      ))}
    </section>
  );
}
