import { expect, onTestFinished, test } from "vitest";
import { openBench, runWith } from "../api/testing/bench.ts";
import { CancelledError } from "../jobs/progress.ts";
import { identify } from "./input.ts";
import { Instruments } from "./instruments.ts";
import { Link } from "./link.ts";
import { CHANNEL, MASK, openRig, SPURIOUS } from "./testing/rig.ts";

test("a capture from the workbench's simulator is saved in a run, and the simulator closes with the workbench", async () => {
  const bench = openBench();
  const { address } = await bench.call("POST", "/analyzer/simulator", { dialect: "keysight" });
  expect(address.host).toBe("127.0.0.1");
  await bench.call("POST", "/analyzer/simulator/radio", { ...CHANNEL, powerDbm: 0 });
  const { files } = await bench.call("POST", "/analyzer/capture", { address, name: "20/mid", setups: MASK });
  expect(files).toEqual([expect.stringMatching(/^\w{64}\/20-mid\.txt$/)]);
  const { status, ...ccdf } = await bench.call("POST", "/analyzer/ccdf", { address, ...CHANNEL });
  expect([status, ccdf]).toMatchObject([200, { bandwidthHz: 25e6, samples: 1e6, simulated: true }]);
  const run = runWith({ ccdf, traces: [{ role: "mask", file: files[0] }] });
  expect(await bench.call("POST", "/runs", { run })).toMatchObject({ status: 200 });
  await bench.restart();
  expect((await bench.call("POST", "/analyzer/identify", { address })).error).toContain("refused the connection");
});

test("there is no default host, and an unknown model is asked nothing more", async () => {
  const [rig, bench] = [await openRig("keysight"), openBench()];
  const ask = (address) => bench.call("POST", "/analyzer/identify", { address });
  expect((await ask({ ...rig.address, host: " " })).error).toContain("IP address or host name");
  rig.on["*IDN?"] = { reply: "Keysight Technologies,N5182B,1,1" };
  expect((await ask(rig.address)).error).toContain('calls itself "Keysight Technologies,N5182B');
  expect(rig.heard).toEqual(["*IDN?"]);
});

test("a sweep shows progress, holds up others, and stops at once when cancelled", async () => {
  const [rig, bench] = [await openRig("rohde-schwarz"), openBench()];
  const { address } = rig;
  const count = (command) => rig.heard.filter((each) => each === command).length;
  rig.on["*OPC?"] = () => (count("*OPC?") > 1 ? "silence" : undefined);
  const sweep = bench.call("POST", "/analyzer/capture", { address, job: "sweep", name: "S", setups: SPURIOUS });
  await expect.poll(() => count("*OPC?")).toBe(2);
  expect(await bench.get("/jobs/sweep")).toEqual({ fraction: 1 / SPURIOUS.length });
  const [second, third] = ["second", "third"].map((job) => bench.call("POST", "/analyzer/identify", { address, job }));
  await expect.poll(() => bench.get("/jobs/second")).toEqual({ fraction: 0 });
  await bench.call("DELETE", "/jobs/second");
  expect((await second).error).toContain("cancelled");
  expect(count("*IDN?")).toBe(1);
  await bench.call("DELETE", "/jobs/sweep");
  expect((await sweep).error).toContain("cancelled");
  expect(await third).toMatchObject({ status: 200, model: "FSW-43" });
  await expect.poll(() => rig.state).toMatchObject({ continuous: 1, format: "ASC" });
  expect(rig.heard).toContain("ABOR");
});

test("cancelling works before and while connecting", async () => {
  const { address, heard } = await openRig("keysight");
  await expect(new Instruments().converse(address, AbortSignal.abort(), identify)).rejects.toThrow(CancelledError);
  const controller = new AbortController();
  const link = new Link(address, controller.signal);
  const opening = link.opened();
  controller.abort();
  await expect(opening).rejects.toThrow(CancelledError);
  link.close();
  expect(heard).toEqual([]);
});

test.each([
  ["keysight", "INP:ATT 20", "LOG"],
  ["rohde-schwarz", "POW:ATT 20", "VID"],
])(
  "the %s simulator takes long forms, presets, and rejects what it does not know",
  async (dialect, foreign, preset) => {
    const link = new Link((await openRig(dialect)).address, new AbortController().signal);
    onTestFinished(() => link.close());
    await link.opened();
    link.send(":SENSe:FREQuency:CENTer 4.965 GHz");
    expect(await link.ask("freq:cent?")).toBe("4965000000");
    for (const command of [foreign, "FREQU:CENT 1"]) {
      link.send(command);
      expect(await link.ask("SYSTem:ERRor:NEXT?")).toBe('-113,"Undefined header"');
    }
    link.send("*RST");
    expect([await link.ask("AVER:TYPE?"), await link.ask("FREQ:CENT?")]).toEqual([preset, "22000000000"]);
  },
);
