import { localDay, type Run } from "@maskbench/rules";
import { nextRunName } from "@maskbench/rules/internal";
import { api, json } from "../api/client.ts";

/** Files the run under a name that none of the device's others has, and gives its id. */
export async function createNamedRun(deviceId: string, kind: "Test run" | "Retest", run: Run): Promise<string> {
  const others = (await json(api.devices.$get())).find(({ id }) => id === deviceId)?.runs ?? [];
  const names = others.map(({ name }) => name);
  const named = { ...run, name: nextRunName(kind, names, localDay()) };
  return (await json(api.runs.$post({ json: { deviceId, run: named } }))).id;
}
