import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { preparedOnce } from "../../api/testing/prepared.ts";
import { issuedRun } from "./records.ts";

export const FIXTURE_FILE = join(import.meta.dirname, "format-1.zip");
export const FIXTURE = new Uint8Array(readFileSync(FIXTURE_FILE));

export const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
export const exportRun = (bench, id) => bench.bytes("GET", `/runs/${id}/export`);
export const importZip = (bench, zip) => bench.call("POST", "/archives/upload?name=a.zip", zip);

const TABLES = ["devices", "runs", "files", "sources", "run_files", "reports", "revisions", "history"];

export function rowCounts(bench) {
  return Object.fromEntries(TABLES.map((table) => [table, bench.sql(`SELECT count(*) FROM ${table}`)[0]]));
}

export const withIssuedRun = preparedOnce(issuedRun);
