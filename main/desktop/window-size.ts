import { readFileSync, writeFileSync } from "node:fs";

export interface Size {
  width: number;
  height: number;
}
export type WindowSize = Size & { maximized: boolean };

export const LEAST_SIZE: Size = { width: 960, height: 600 };
const FIRST_SIZE: Size = { width: 1440, height: 900 };

function readSaved(file: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(readFileSync(file, "utf8")) };
  } catch {
    return {};
  }
}

/** The remembered size, made to fit today's screen. */
export function recallSize(file: string, screen: Size): WindowSize {
  const saved = readSaved(file);
  const fit = (side: keyof Size): number => {
    const wanted = Number.isInteger(saved[side]) ? Number(saved[side]) : FIRST_SIZE[side];
    return Math.min(Math.max(wanted, LEAST_SIZE[side]), screen[side]);
  };
  return { width: fit("width"), height: fit("height"), maximized: saved.maximized === true };
}

export function rememberSize(file: string, size: WindowSize): void {
  try {
    writeFileSync(file, JSON.stringify(size));
  } catch {
    // A window's size is not worth an error on the way out.
  }
}
