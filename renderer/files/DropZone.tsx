import { type DragEvent, type ReactElement, type ReactNode, useState } from "react";
import { showError } from "../api/queries.ts";
import { type ChosenFile, droppedFiles } from "./disk.ts";
import "./drop-zone.css";

interface DropZoneProps {
  label: string;
  /** Shown while files are held over it. */
  hint: string;
  className?: string;
  onFiles(files: ChosenFile[]): Promise<void>;
  children: ReactNode;
}

export function DropZone({ label, hint, className = "", onFiles, children }: DropZoneProps): ReactElement {
  const [over, setOver] = useState(false);
  const take = (event: DragEvent): boolean => {
    // A zone inside this one has the first claim.
    if (!event.dataTransfer.types.includes("Files") || event.defaultPrevented) return false;
    event.preventDefault();
    return true;
  };
  return (
    <section
      aria-label={label}
      className={`drop-zone ${className}`}
      data-hint={over ? hint : undefined}
      onDragOver={(event) => setOver(take(event))}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        setOver(false);
        if (take(event)) droppedFiles(event.dataTransfer).then(onFiles).catch(showError);
      }}
    >
      {children}
    </section>
  );
}
