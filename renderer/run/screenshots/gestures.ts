// A picture dropped on a cell of the grid, or pasted while one is chosen.
import type { ScreenshotPlace } from "@maskbench/rules";
import { hasPictureName } from "@maskbench/rules/formats";
import { type DragEvent, type HTMLAttributes, useEffect, useRef } from "react";
import { showError } from "../../api/queries.ts";
import { useRun } from "../context.ts";
import type { Selection } from "../selection.ts";
import { attachToCell } from "./attach.tsx";

const isPicture = ({ name, type }: File): boolean => type.startsWith("image/") || hasPictureName(name);

export function placeOf({ check, configuration, transmitter = 1 }: Selection): ScreenshotPlace | undefined {
  return configuration === undefined ? undefined : { check, configuration, transmitter };
}

/** Handlers for what holds a grid. Other files, and drops between the cells, are left to the import. */
export function useCellDrops(select: (cell: Selection) => void): HTMLAttributes<HTMLElement> {
  const open = useRun();
  const marked = useRef<HTMLElement>(undefined);
  const mark = (cell?: HTMLElement): void => {
    marked.current?.classList.remove("takes-screenshot");
    cell?.classList.add("takes-screenshot");
    marked.current = cell;
  };
  const cellUnder = ({ target }: DragEvent): HTMLElement | undefined =>
    (target as Element).closest<HTMLElement>("[data-cell]") ?? undefined;
  return {
    onDragOver(event) {
      const items = [...event.dataTransfer.items];
      const pictures = items.length > 0 && items.every(({ type }) => type.startsWith("image/"));
      mark(pictures ? cellUnder(event) : undefined);
      if (marked.current) event.preventDefault();
    },
    onDragLeave: () => mark(),
    onDrop(event) {
      mark();
      const files = [...event.dataTransfer.files];
      const cell = cellUnder(event);
      const place = cell && placeOf(JSON.parse(cell.dataset.cell ?? "{}"));
      if (!place || files.length === 0 || !files.every(isPicture)) return;
      event.preventDefault();
      select(place);
      attachToCell(open, place, files, (cell.closest("td")?.rowSpan ?? 1) > 1).catch(showError);
    },
  };
}

/** `inSheet` is true if a typed reading has the focus, which names its port even if its result is a sum. */
export function usePastedPictures(take: (files: File[], inSheet: boolean) => Promise<void>): void {
  useEffect(() => {
    const onPaste = (event: ClipboardEvent): void => {
      const target = event.target instanceof Element ? event.target : document.body;
      const files = [...(event.clipboardData?.files ?? [])].filter(isPicture);
      // A spreadsheet copies a picture of its cells along with their text.
      const typing = target.closest("input, textarea, select") && event.clipboardData?.getData("text/plain");
      if (files.length === 0 || typing || event.defaultPrevented || document.querySelector("[role=dialog]")) return;
      event.preventDefault();
      take(files, target.closest(".sheet") !== null).catch(showError);
    };
    document.addEventListener("paste", onPaste);
    return () => document.removeEventListener("paste", onPaste);
  }, [take]);
}
