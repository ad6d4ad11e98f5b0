import { lossOfPath } from "@maskbench/rules";
import { expect, test } from "vitest";
import { pathPoints } from "./simulated-path.ts";

const pointsOf = (path, frequenciesMHz) =>
  pathPoints(lossOfPath({ name: "Path", ...path }, { gainDbi: 0 }, new Map()), 4965).filter(({ frequencyMHz }) =>
    frequenciesMHz.includes(frequencyMHz),
  );

test("a pad passes the carrier and its harmonic alike, even beyond its stated range", () => {
  expect(pointsOf({ toMHz: 6000, parts: [{ lossDb: 30 }] }, [4965, 9930])).toEqual([
    { frequencyMHz: 4965, lossDb: 30 },
    { frequencyMHz: 9930, lossDb: 30 },
  ]);
});

test("a high-pass path stops the carrier, and only the loss behind its amplifier lowers that one's noise", () => {
  const parts = [{ lossDb: 2 }, { gainDb: 30 }, { lossDb: 3 }];
  expect(pointsOf({ fromMHz: 7000, parts }, [4965, 9930])).toEqual([
    { frequencyMHz: 4965, lossDb: 60, gainDb: 27 },
    { frequencyMHz: 9930, lossDb: -25, gainDb: 27 },
  ]);
});
