import { expect, it } from "vitest";
import { namesakes, putTraces } from "./screenshot-pairs.ts";

it.each<[picture: string, traces: string[], others: string[], paired: string[]]>([
  ["job/MASK.PNG", ["job/mask.csv", "job/mask2.csv"], [], ["job/mask.csv"]],
  ["mask.dat.bmp", ["mask.DAT"], [], ["mask.DAT"]],
  ["4942.5.jpeg", ["4942.5", "4942.7", "4942.csv"], [], ["4942.5"]],
  ["tx2/mask.png", ["tx1/mask.csv", "tx2/mask.csv"], [], ["tx2/mask.csv"]],
  ["tx2/mask.png", ["tx1/mask.csv", "tx2/psd.csv"], [], []],
  ["screens/mask.png", ["traces/mask.csv"], [], ["traces/mask.csv"]],
  ["screens/mask.png", ["tx1/mask.csv", "tx2/mask.csv"], [], []],
  ["tx2/mask.png", ["tx1/mask.csv"], ["tx1/mask.png"], []],
])("pairs %s among %j", (picture, traces, others, paired) => {
  const found = namesakes(
    picture,
    traces.map((path) => ({ path })),
    [picture, ...others],
  );
  expect(found.map(({ path }) => path)).toEqual(paired);
});

it("a replaced trace takes only its own screenshot with it", () => {
  const kept = [
    { file: "a/bench.png", check: "mask" },
    { file: "b/tx 4942.5.png", check: "power" },
  ];
  const transmitter = {
    traces: [{ role: "mask", file: "c/tx 4942.5.txt" }],
    screenshots: [...kept, { file: "d/tx 4942.5.png", check: "mask" }],
  };
  putTraces(transmitter, "mask", { files: ["e/new.txt"], screenshots: [] });
  expect(transmitter).toEqual({ traces: [{ role: "mask", file: "e/new.txt" }], screenshots: kept });
});
