import { expect, it } from "vitest";
import { read } from "../../shared/report/testing/pdf.ts";
import { inputOf } from "../../shared/report/testing/runs.ts";
import { readEvidence } from "../../shared/testing/files.ts";
import { campaignOf27, oneChannel } from "./report-runs.ts";

it.each([
  ["27 configurations", 25, campaignOf27, 27],
  ["one channel", 10, oneChannel, 1],
])("reports %s on two ports in %d pages", async (_, mostPages, build, count) => {
  const { run, files } = build();
  expect(run.configurations.map(({ transmitters }) => transmitters.length)).toEqual(Array(count).fill(2));
  const { pages, text } = await read({ ...inputOf(run), evidence: readEvidence(run, files) });
  expect(pages[0]).toMatch(/Verdict\s+Pass/);
  // Both ports' power, then their total, its limit and its margin.
  for (const { id, bandwidthMHz } of run.configurations)
    expect(text).toMatch(new RegExp(`${id} ${bandwidthMHz} MHz 1 2( \\d+\\.\\d\\d){5} `));
  expect(pages.length).toBeLessThanOrEqual(mostPages);
});
