import type { Evaluation, Run } from "@maskbench/rules";
import { type Context, createContext, useContext } from "react";
import type { RunSession } from "./run-session.ts";
import type { Selection } from "./selection.ts";

/** The open run as it stands, judged. */
export interface OpenRun extends RunSession {
  run: Run;
  evaluation: Evaluation;
  /** Such as "Synthetic data". */
  stamp: string | undefined;
  /** Brings a check into view, on whichever tab shows it. */
  show(selection: Selection): void;
}

export const RunContext: Context<OpenRun | undefined> = createContext<OpenRun | undefined>(undefined);

export function useRun(): OpenRun {
  const open = useContext(RunContext);
  if (!open) throw new Error("No run is open.");
  return open;
}
