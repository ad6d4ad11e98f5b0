import { readImageFile } from "@maskbench/rules/formats";
import { describe, expect, test } from "vitest";
import { openBench } from "../api/testing/bench.ts";
import { captureSetups } from "./capture.ts";
import { DIALECT_NAMES } from "./dialects.ts";
import { Instruments } from "./instruments.ts";
import { Camera } from "./screenshot.ts";
import { CHANNEL, MASK, openRig } from "./testing/rig.ts";

const PATIENCE_MS = 1500;

/** File names are random, so a fault is named by how its command starts. */
function failAt(rig, start, fault) {
  const { inject } = rig.simulator;
  rig.simulator.inject = (command) => inject(command) ?? (command.startsWith(start) ? fault() : undefined);
}

async function shoot(rig, setups = MASK, signal = new AbortController().signal) {
  const camera = new Camera();
  const { captures } = await new Instruments(PATIENCE_MS).converse(rig.address, signal, (analyzer) =>
    captureSetups(analyzer, setups, { camera }),
  );
  return { captures, said: camera.remarks.join(" "), disk: rig.simulator.machine.hardcopy.files };
}

describe.each(DIALECT_NAMES)("%s", (dialect) => {
  test("the screen is taken while the trace stands still, and the disk is left as it was", async () => {
    const rig = await openRig(dialect);
    const { hardcopy } = rig.simulator.machine;
    const own = ["C:\\R_S\\INSTR\\USER\\Screenshot.png", Uint8Array.of(1)];
    hardcopy.files.set(...own);
    const sweeping = [];
    failAt(rig, "MMEM:DATA?", () => void sweeping.push(rig.state.continuous));
    rig.simulator.packetBytes = 97;
    const { captures, said, disk } = await shoot(rig);
    expect(readImageFile(captures[0].screenshot, "s.png")).toMatchObject({ format: "png", widthPx: 800 });
    expect(Buffer.from(captures[0].screenshot).includes("Simulated")).toBe(true);
    expect([said, sweeping, [...disk], hardcopy.displayOn]).toEqual(["", [0], [own], false]);
  });

  test.each([
    ["silence", "did not answer"],
    ["drop", "dropped"],
    ["cut-block", "stopped short"],
    [{ reply: "0" }, "other than a block"],
    [{ reply: `#79999999${"x".repeat(5e6)}` }, "without end"],
  ])("fault %#: the trace is kept, the next is swept, and the file is deleted", async (fault, cause) => {
    const rig = await openRig(dialect);
    failAt(rig, "MMEM:DATA?", () => fault);
    const { captures, said, disk } = await shoot(rig, [...MASK, ...MASK]);
    expect(captures.map(({ levelsDbm, screenshot }) => [levelsDbm.length, screenshot])).toEqual(
      Array(2).fill([MASK[0].points, undefined]),
    );
    expect(said).toMatch(new RegExp(`kept, but without its screenshot.*${cause}`));
    expect(rig.heard.filter((command) => command.startsWith("MMEM:DATA?"))).toHaveLength(1);
    expect([disk.size, rig.state.continuous, rig.state.format]).toEqual([0, 1, "ASC"]);
  });

  test("an analyzer that hangs for good still gives up its trace, and the file is named", async () => {
    const rig = await openRig(dialect);
    failAt(rig, "MMEM:DATA?", () => {
      rig.simulator.inject = () => "silence";
      return "silence";
    });
    const { captures, said, disk } = await shoot(rig);
    expect(captures).toHaveLength(1);
    expect(said).toContain(`${[...disk.keys()][0]} may be left`);
  });

  test("a refused delete is told, and the picture is kept", async () => {
    const rig = await openRig(dialect);
    failAt(rig, "MMEM:DEL", () => {
      rig.simulator.machine.errors.push('-258,"Media protected"');
      return "silence";
    });
    const { captures, said } = await shoot(rig);
    expect(captures[0].screenshot).toBeDefined();
    expect(said).toMatch(/^\S+maskbench-\w+\.png may be left/);
  });

  test("cancelling deletes the file", async () => {
    const [rig, stop] = [await openRig(dialect), new AbortController()];
    failAt(rig, "MMEM:DATA?", () => {
      stop.abort();
      return "silence";
    });
    await expect(shoot(rig, MASK, stop.signal)).rejects.toThrow(/cancel/i);
    await expect.poll(() => rig.simulator.machine.hardcopy.files.size).toBe(0);
  });
});

test("R&S prints nothing unless it has taken the new name", async () => {
  const rig = await openRig("rohde-schwarz");
  failAt(rig, "MMEM:NAME", () => "error");
  expect((await shoot(rig)).said).toContain("without its screenshot");
  expect(rig.heard).not.toContain("HCOP:IMM");
});

test("the routes take a screenshot only when asked, and a damaged one costs a remark", async () => {
  const [rig, { call }] = [await openRig("keysight"), openBench()];
  const { address } = rig;
  const request = { address, name: "mask 4942.5", setups: MASK };
  expect((await call("POST", "/analyzer/capture", request)).screenshots).toEqual([]);
  expect(rig.heard.join()).not.toContain("MMEM");
  const { screenshots } = await call("POST", "/analyzer/capture", { ...request, screenshot: true });
  expect(screenshots).toEqual([{ file: expect.stringMatching(/mask 4942\.5\.png$/) }]);
  expect((await call("POST", "/analyzer/ccdf", { address, ...CHANNEL, screenshot: true })).screenshots).toHaveLength(1);
  failAt(rig, "MMEM:DATA?", () => "short-block");
  const damaged = await call("POST", "/analyzer/capture", { ...request, screenshot: true });
  expect([damaged.files.length, damaged.screenshots]).toEqual([1, []]);
  expect(damaged.remarks.join()).toContain("without its screenshot");
});
