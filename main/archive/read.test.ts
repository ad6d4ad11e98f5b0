import { readSource } from "@maskbench/rules/formats";
import { expect, test } from "vitest";
import { evidenceOf } from "./read.ts";
import { runOf } from "./testing/records.ts";
import { sha256 } from "./testing/transfer.ts";

test("a loss table headed as an antenna factor is refused as a new file, and read in an archive that uses it", () => {
  const bytes = Buffer.from("Frequency (MHz),AF (dB)\n4900,33\n5000,34\n");
  const lossFile = `${sha256(bytes)}/horn.csv`;
  expect(() => readSource({ kind: "loss", file: "horn.csv" }, bytes, sha256(bytes))).toThrow("antenna factor");
  const evidence = evidenceOf([runOf("Earlier", { powerDbm: -20, lossFile })], () => bytes);
  expect([...evidence.values()]).toMatchObject([{ lossesDb: Float64Array.of(33, 34) }]);
});
