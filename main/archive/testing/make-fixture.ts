// node main/archive/testing/make-fixture.ts
// Writes a synthetic archive in the current format. The fixture of a released format is never written again.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openWorkbench } from "../../api/workbench.ts";
import { ARCHIVE_FORMAT } from "../format.ts";
import { approvedRun, issuedRun, runOf } from "./records.ts";

const dataDir = mkdtempSync(join(tmpdir(), "maskbench-"));
const workbench = openWorkbench({ dataDir });
const send = (path, init?) => workbench.fetch(new Request(`http://localhost/api${path}`, init));
const call = async (method, path, body?) => {
  const response = await send(path, {
    method,
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  });
  return { status: response.status, ...(await response.json()) };
};
const upload = async (file, body, kind = "trace") =>
  (
    await send(`/files/upload?ref=${encodeURIComponent(JSON.stringify({ kind, file }))}`, { method: "POST", body })
  ).json();

try {
  await call("PUT", "/operator", { name: "Synthetic operator" });
  const { deviceId } = await issuedRun({ call, upload });
  await call("POST", "/runs", { deviceId, run: runOf("Draft", { powerDbm: 30 }) });
  await approvedRun({ call, upload }, deviceId);
  const zip = new Uint8Array(await (await send(`/devices/${deviceId}/export`)).arrayBuffer());
  writeFileSync(join(import.meta.dirname, `format-${ARCHIVE_FORMAT}.zip`), zip, { flag: "wx" });
} finally {
  await workbench.close();
  rmSync(dataDir, { recursive: true });
}
