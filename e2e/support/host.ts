import type { Page } from "@playwright/test";

export const VIEWPORT = { width: 1366, height: 768 };
export const ACTION_TIMEOUT_MS = 60_000;

export interface SavedFile {
  name: string;
  bytes: Buffer;
}

/** One launch of the application. */
export interface Host {
  page: Page;
  /** Where the application starts. */
  address: string;
  download(action: () => Promise<void>): Promise<SavedFile>;
  stop(): Promise<void>;
}
