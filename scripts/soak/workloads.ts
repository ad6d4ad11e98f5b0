// What the soak asks of the server. The ledger gets an entry only once the server has acknowledged the change.
import { createHash } from "node:crypto";

/** An answer that is not JSON comes as its bytes. */
export type Call = <Answer>(method: string, path: string, body?: object | string) => Promise<Answer>;

export interface Ledger {
  serial: number;
  /** How many of the imports came in an archive. */
  archives: number;
  edits: { id: string; version: number; name: string }[];
  imports: { id: string; sha256: string }[];
  issues: string[];
}

const TRACE_POINTS = 401;
const SLICES = 3;

function runNamed(name: string, transmitter: object = { powerDbm: 20 }): object {
  return {
    format: 1,
    name,
    device: { model: "Synthetic soak radio", modulation: "digital", operation: "other", antennaGainDbi: 6 },
    configurations: [{ id: "20-mid", bandwidthMHz: 20, centreMHz: 4965, transmitters: [transmitter] }],
    report: { number: name },
  };
}

async function create(call: Call, run: object): Promise<string> {
  return (await call<{ id: string }>("POST", "/runs", { run })).id;
}

async function edit(call: Call, ledger: Ledger): Promise<void> {
  const id = ledger.edits.at(-1)?.id ?? (await create(call, runNamed("Edited")));
  const stored = await call<{ version: number }>("GET", `/runs/${id}`);
  const name = `Edit ${++ledger.serial}`;
  const { version } = await call<{ version: number }>("PUT", `/runs/${id}`, {
    version: stored.version,
    document: runNamed(name),
  });
  ledger.edits.push({ id, version, name });
}

async function createWithTrace(call: Call, serial: number): Promise<Ledger["imports"][number]> {
  const rows = Array.from(
    { length: TRACE_POINTS },
    (_, index) => `${4_945_000_000 + index * 100_000},${-40 - serial / 1e4}`,
  );
  const text = ["Frequency (Hz),Level (dBm)", ...rows, ""].join("\n");
  const ref = encodeURIComponent(JSON.stringify({ kind: "trace", file: "synthetic.csv" }));
  const { file } = await call<{ file: string }>("POST", `/files/upload?ref=${ref}`, text);
  const id = await create(call, runNamed(`Import ${serial}`, { traces: [{ role: "mask", file, rbwHz: 200_000 }] }));
  return { id, sha256: createHash("sha256").update(text).digest("hex") };
}

async function importTrace(call: Call, ledger: Ledger): Promise<void> {
  ledger.imports.push(await createWithTrace(call, ++ledger.serial));
}

/** A run that another workstation exported, sent in slices as the window sends it. */
async function importArchive(call: Call, ledger: Ledger, elsewhere: Call): Promise<void> {
  const run = await createWithTrace(elsewhere, ++ledger.serial);
  const archive = await elsewhere<Uint8Array>("GET", `/runs/${run.id}/export`);
  const { id: upload } = await call<{ id: string }>("POST", "/uploads");
  const sliceBytes = Math.ceil(archive.length / SLICES);
  for (let offset = 0; offset < archive.length; offset += sliceBytes)
    await call("PUT", `/uploads/${upload}?offsetBytes=${offset}`, archive.subarray(offset, offset + sliceBytes));
  await call("POST", "/archives", { upload, name: "synthetic.zip" });
  ledger.imports.push(run);
  ledger.archives++;
}

async function issue(call: Call, ledger: Ledger): Promise<void> {
  const id = await create(call, runNamed(`Issue ${++ledger.serial}`));
  await call("POST", `/runs/${id}/issue`, { version: 1, despiteWarnings: true });
  ledger.issues.push(id);
}

export const WORKLOADS: ((call: Call, ledger: Ledger, elsewhere: Call) => Promise<void>)[] = [
  edit,
  importTrace,
  importArchive,
  issue,
];
