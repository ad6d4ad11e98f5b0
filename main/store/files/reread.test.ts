import { floatBytes, unpack } from "@maskbench/rules";
import { READERS_REVISION } from "@maskbench/rules/formats";
import Sqlite from "better-sqlite3";
import { expect, test } from "vitest";
import { POINTS, rsAscii, rsTrace } from "../../../shared/formats/testing/fixtures.ts";
import { openBench } from "../../api/testing/bench.ts";
import { sha256Of } from "../../sha256.ts";
import { databaseFile } from "../database/database.ts";
import { keptDatabase } from "../testing/kept.ts";

const HELD = rsAscii({ "Trace Mode": "MAXHOLD;", Detector: "RMS;" }, ["Trace 1:;;", ...rsTrace().slice(3)]);
const AS_FIRST_READ = { name: "Trace 1", rbwHz: 200e3 };

/** The released database, holding `text` as the released reader stored it: with no mode and no detector. */
function benchWith(text) {
  const bytes = Buffer.from(text);
  const sha256 = sha256Of(bytes);
  const bench = openBench(
    keptDatabase(4, (db) => {
      db.prepare("INSERT INTO files VALUES (?, ?)").run(sha256, bytes);
      db.prepare("INSERT INTO sources VALUES (99, ?, 'trace', '{}', 'R&S ASCII export')").run(sha256);
      const points = [POINTS.frequenciesHz, POINTS.levelsDbm].map((values) => floatBytes(Float64Array.from(values)));
      db.prepare("INSERT INTO traces VALUES (99, 1, ?, ?, ?)").run(JSON.stringify(AS_FIRST_READ), ...points);
    }),
  );
  const file = `${sha256}/old.dat`;
  const traces = async () => unpack(await bench.bytes("POST", "/files/sources", [{ kind: "trace", file }]))[0].traces;
  const stored = () => JSON.parse(bench.sql("SELECT settings FROM traces WHERE source_id = 99")[0]);
  return { bench, file, traces, stored };
}

test("a file stored by the released reader is read again, and the new reading is kept", async () => {
  const { bench, traces, stored } = benchWith(HELD);
  expect(await traces()).toMatchObject([{ settings: { traceMode: "max-hold", detector: "rms" } }]);
  expect(stored().traceMode).toBe("max-hold");
  expect(bench.sql("SELECT readers_revision FROM sources WHERE id = 99")).toEqual([READERS_REVISION]);
});

test.each([
  ["refuses it", HELD.replace("Values;3;", "Values;4;")],
  ["would number its traces anew", HELD + rsTrace("Trace 2:").join("\n")],
])("the stored reading stays if today's reader %s", async (_, text) => {
  const { bench, file, traces, stored } = benchWith(text);
  const [trace, ...others] = await traces();
  expect([trace.settings, [...trace.levelsDbm], others]).toEqual([AS_FIRST_READ, POINTS.levelsDbm, []]);
  expect(stored()).toEqual(AS_FIRST_READ);
  expect(Buffer.from(await bench.bytes("GET", `/files/original?file=${file}`)).toString()).toBe(text);
});

test("today's reading is used even while it cannot be stored", async () => {
  const { bench, traces, stored } = benchWith(HELD);
  const other = new Sqlite(databaseFile(bench.dataDir)).exec("BEGIN IMMEDIATE");
  expect((await traces())[0].settings.traceMode).toBe("max-hold");
  other.close();
  expect(stored()).toEqual(AS_FIRST_READ);
});
