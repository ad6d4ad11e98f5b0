import { expect, test } from "vitest";
import { openBench, runWith } from "../../api/testing/bench.ts";
import { backUp } from "../testing/faults.ts";

test("a file that only a saved path names outlasts a restart and a backup, and serves a run elsewhere", async () => {
  const [source, target] = [openBench(), openBench()];
  const { file } = await source.upload("cable.csv", "Frequency (MHz),Loss (dB)\n4000,30\n6000,30\n", "loss");
  const paths = [{ name: "Main", transmitters: [1], parts: [{ name: "Cable", lossFile: file }] }];
  const { version } = await source.get("/lab");
  expect((await source.call("PUT", "/lab", { version, document: { paths: [...paths, ...paths] } })).error).toContain(
    'already named "Main"',
  );
  await source.call("PUT", "/lab", { version, document: { paths } });
  await source.restart();
  await target.call("POST", "/backups/restore", await source.bytes("GET", `/backups/${await backUp(source)}`));

  const { document } = await target.get("/lab");
  const { id } = await target.call("POST", "/runs", { run: runWith({ powerDbm: 10 }, { paths: document.paths }) });
  // 10 dBm and 30 dB of loss are over the 33 dBm of a 20 MHz channel.
  expect((await target.get(`/runs/${id}/verdict`)).verdict).toBe("fail");
});
