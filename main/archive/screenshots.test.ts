import { expect, test } from "vitest";
import { analyzerScreen } from "../../shared/testing/bmp.ts";
import { openBench } from "../api/testing/bench.ts";
import { runOf } from "./testing/records.ts";
import { exportRun, importZip, sha256 } from "./testing/transfer.ts";

test("a BMP screenshot is frozen by issuing, and travels as it came", async () => {
  const [here, there] = [await openBench(), await openBench()];
  const bmp = analyzerScreen();
  const { file } = await here.upload("SCREEN.BMP", bmp, "image");
  const screenshots = [{ file, check: "stability", caption: "Synthetic" }];
  const { id } = await here.call("POST", "/runs", { run: runOf("Screens", { powerDbm: 10, screenshots }) });
  expect((await here.call("POST", `/runs/${id}/issue`, { version: 1, despiteWarnings: true })).status).toBe(200);
  const { version } = await here.get(`/runs/${id}`);
  const edit = await here.call("PUT", `/runs/${id}`, { version, document: runOf("Screens", { powerDbm: 10 }) });
  expect(edit.error).toMatch(/locked/);

  await importZip(there, await exportRun(here, id));
  const { document } = await there.get(`/runs/${id}`);
  expect(document.configurations[0].transmitters[0].screenshots).toEqual(screenshots);
  expect(sha256(await there.bytes("GET", `/files/original?file=${file}`))).toBe(sha256(bmp));
  expect(String.fromCharCode(...(await there.bytes("GET", `/files/picture?file=${file}`)).subarray(1, 4))).toBe("PNG");
}, 60_000);
