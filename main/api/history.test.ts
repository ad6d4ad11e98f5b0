import { userInfo } from "node:os";
import { expect, test } from "vitest";
import { openBench, runWith } from "./testing/bench.ts";

async function withRun() {
  const bench = openBench();
  const { id } = await bench.call("POST", "/runs", { run: runWith({ powerDbm: 10 }) });
  const save = (powerDbm) => bench.call("PUT", `/runs/${id}`, { version: 1, document: runWith({ powerDbm }) });
  return { bench, id, save };
}

test("a change is logged with who, when, and both values", async () => {
  const { bench, id, save } = await withRun();
  await bench.call("PUT", "/operator", { name: "Bench 2" });
  const before = new Date().toISOString();
  await save(11);
  const [created, changed, ...rest] = await bench.get(`/history/${id}`);
  expect(created).toMatchObject({ action: "created", operator: userInfo().username });
  expect(changed).toMatchObject({ action: "changed", operator: "Bench 2", changes: [{ from: 10, to: 11 }] });
  expect(changed.at >= before).toBe(true);
  expect(rest).toEqual([]);
});

test("the log is append-only, and a change that cannot be logged is not made", async () => {
  const { bench, id, save } = await withRun();
  expect(() => bench.sql("UPDATE history SET operator = 'x'")).toThrow("cannot be changed");
  expect(() => bench.sql("DELETE FROM history")).toThrow("cannot be deleted");
  bench.sql("CREATE TRIGGER no_more BEFORE INSERT ON history BEGIN SELECT raise(ABORT, 'No room.'); END");
  expect((await save(11)).error).toBe("No room.");
  expect((await bench.get(`/runs/${id}`)).document).toEqual(runWith({ powerDbm: 10 }));
});

test("a run restored from the bin is whole, and brings its device back", async () => {
  const { bench, id } = await withRun();
  const { deviceId } = await bench.get(`/runs/${id}`);
  await bench.call("DELETE", `/runs/${id}`);
  await bench.call("DELETE", `/devices/${deviceId}`);
  expect((await bench.get("/bin")).map(({ kind }) => kind).sort()).toEqual(["device", "run"]);
  await bench.call("POST", `/bin/${id}/restore`);
  expect(await bench.get("/bin")).toEqual([]);
  expect((await bench.get(`/runs/${id}`)).document).toEqual(runWith({ powerDbm: 10 }));
  expect((await bench.get(`/history/${id}`)).map(({ action }) => action)).toEqual(["created", "deleted", "restored"]);
});
