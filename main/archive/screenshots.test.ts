import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { readImageFile } from "../../shared/formats/image.ts";
import { syntheticPhotograph } from "../../shared/report/testing/photographs.ts";
import { para, templateOf } from "../../shared/report/testing/templates.ts";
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
});

const screens = async () => ({
  "mask.png": readImageFile(analyzerScreen(), "screen.bmp").bytes,
  "power.jpg": await syntheticPhotograph(320, 240),
});

test("the Word file issued from a template, with its screenshots, travels byte for byte", async () => {
  const [here, there] = [await openBench(), await openBench()];
  const pictures = Object.entries(await screens());
  const template = templateOf(para("House cover of {{reportNumber}}") + para("{{body}}"));
  const wordTemplate = (await here.upload("house.dotx", template, "template")).file;
  const screenshots = [];
  for (const [name, bytes] of pictures)
    screenshots.push({ file: (await here.upload(name, bytes, "image")).file, check: name.split(".")[0] });
  const run = { ...runOf("House", { powerDbm: 10, screenshots }), lab: { wordTemplate } };
  const { id } = await here.call("POST", "/runs", { run });
  expect((await here.call("POST", `/runs/${id}/issue`, { version: 1, despiteWarnings: true })).status).toBe(200);
  const issued = await here.bytes("GET", `/runs/${id}/reports/1?format=docx`);
  const parts = unzipSync(issued);
  const text = strFromU8(parts["word/document.xml"]).replace(/<[^>]*>/g, "");
  expect(text).toContain("House cover of R-1");
  expect(text).toContain("Analyzer screen: Transmit power, 20-mid, Tx 1");
  for (const [, bytes] of pictures) expect(Object.values(parts).map(sha256)).toContain(sha256(bytes));

  await importZip(there, await exportRun(here, id));
  expect(sha256(await there.bytes("GET", `/runs/${id}/reports/1?format=docx`))).toBe(sha256(issued));
  expect(sha256(await there.bytes("POST", `/runs/${id}/report`, { format: "docx" }))).toBe(sha256(issued));
  expect(sha256(await there.bytes("GET", `/files/original?file=${wordTemplate}`))).toBe(sha256(template));
});

test("a PNG or JPEG that was cut short is refused when it is added", async () => {
  const bench = await openBench();
  for (const [name, bytes] of Object.entries(await screens())) {
    for (const length of [bytes.length >> 1, bytes.length - 13]) {
      const { error } = await bench.upload(name, bytes.slice(0, length), "image");
      expect(error).toContain(`${name}: the picture is cut short`);
    }
    expect((await bench.upload(name, bytes, "image")).file).toContain(name);
  }
});
