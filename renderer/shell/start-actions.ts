// Loaded on use: the schemas and forms behind them are not needed to paint the first screen.
import { api, json } from "../api/client.ts";
import type { ChosenFile } from "../files/disk.ts";
import { showAfterChange } from "./navigation.ts";

export async function newDevice(): Promise<void> {
  await (await import("../devices/new-device.tsx")).newDevice();
}

export async function importRun(chosen: readonly ChosenFile[]): Promise<void> {
  await (await import("../files/import-run.ts")).importRun(chosen);
}

export async function openExample(): Promise<void> {
  const { id } = await json(api.example.$post());
  await showAfterChange(`/runs/${id}`);
}
