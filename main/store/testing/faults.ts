import { readFileSync, writeFileSync } from "node:fs";
import { DEVICE } from "../../api/testing/bench.ts";
import { databaseFile } from "../database/database.ts";
import { reading } from "../database/inspect.ts";

export const addDevice = (bench, model) => bench.call("POST", "/devices", { ...DEVICE, model });
export const models = async (bench) => (await bench.get("/devices")).map(({ model }) => model);
export const backUp = async (bench) => (await bench.call("POST", "/backups")).name;

/** Overwrites a table's first page, as a bad sector would. */
export function spoilTable(file, table) {
  const [page, size] = reading(file, (db) => [
    db.prepare("SELECT rootpage FROM sqlite_schema WHERE name = ?").pluck().get(table),
    db.pragma("page_size", { simple: true }),
  ]);
  writeFileSync(file, readFileSync(file).fill(0xff, (page - 1) * size, page * size));
}

/** Changes the file behind SQLite's back, wherever it holds `from`. */
export function replaceBytes(file, from, to) {
  const bytes = readFileSync(file);
  if (!bytes.includes(from)) throw new Error(`The database does not hold ${from}.`);
  for (let at = bytes.indexOf(from); at >= 0; at = bytes.indexOf(from, at + 1)) Buffer.from(to).copy(bytes, at);
  writeFileSync(file, bytes);
}

export function rot(dataDir, from, to = Buffer.alloc(from.length)) {
  replaceBytes(databaseFile(dataDir), from, to);
}
