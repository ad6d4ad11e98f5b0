import { randomUUID } from "node:crypto";
import type { Device } from "@maskbench/rules";
import { type Database, inTransaction } from "../database/database.ts";
import {
  deleteRecord,
  getRecord,
  insertRecord,
  type RecordKind,
  type Stamp,
  type Stored,
  updateRecord,
  type Versioned,
} from "./records.ts";

export const DEVICE: RecordKind<Device> = { table: "devices", noun: "device", nameOf: ({ model }) => model };

export function getDevice(db: Database, id: string): Stored<Device> {
  return getRecord(db, DEVICE, id);
}

export function createDevice(db: Database, device: Device, id: string = randomUUID()): string {
  return inTransaction(db, () => insertRecord(db, DEVICE, device, { id }));
}

export function saveDevice(db: Database, id: string, edited: Versioned<Device>): Stamp {
  return inTransaction(db, () => updateRecord(db, DEVICE, id, edited));
}

/** Its runs go out of sight with it. */
export function deleteDevice(db: Database, id: string): void {
  inTransaction(db, () => deleteRecord(db, DEVICE, id));
}
