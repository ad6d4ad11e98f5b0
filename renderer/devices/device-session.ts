import { type Device, deviceSchema } from "@maskbench/rules";
import type { UseQueryResult } from "@tanstack/react-query";
import type { Versioned } from "../../main/api/contract.ts";
import { api, json } from "../api/client.ts";
import { refreshCatalog } from "../api/queries.ts";
import { useSession } from "../editing/open-editors.ts";
import { SavingEditor } from "../editing/saving-editor.ts";

export interface DeviceSession {
  id: string;
  editor: SavingEditor<Device>;
}

async function openDevice(id: string): Promise<DeviceSession> {
  const route = api.devices[":id"];
  const load = (): Promise<Versioned<Device>> => json(route.$get({ param: { id } }));
  const save = (edited: Versioned<Device>): Promise<Omit<Versioned<Device>, "document">> =>
    json(route.$put({ param: { id }, json: edited }));
  return { id, editor: new SavingEditor(deviceSchema, await load(), { load, save, saved: refreshCatalog }) };
}

export function useDeviceSession(id: string): UseQueryResult<DeviceSession> {
  return useSession(id, () => openDevice(id));
}
