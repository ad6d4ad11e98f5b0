// The two synthetic runs by which a report's length is held: a campaign, and one channel. Both have two ports.
import type { Run } from "@maskbench/rules";
import { buildExample, type Example } from "@maskbench/rules/example";
import { buildCampaign, MODES } from "./campaign-run.ts";

const shortest = (report: Run["report"]): Run["report"] => ({ ...report, plots: "worst", photographs: [] });

/** 3 bandwidths × 3 channels × 3 modes with typed levels, under the example's lab and facts. */
export function campaignOf27(): Example {
  const example = buildExample();
  const [modes, bandwidthsMHz] = [MODES.slice(0, 3), [5, 10, 20]];
  const { run, files } = buildCampaign(
    1,
    ({ bandwidthMHz, mode = "" }) => modes.includes(mode) && bandwidthsMHz.includes(bandwidthMHz),
  );
  const { configurations } = run;
  const channels = run.device.channels?.filter(({ bandwidthMHz }) => bandwidthsMHz.includes(bandwidthMHz));
  const { device, report } = example.run;
  return {
    run: { ...example.run, device: { ...device, modes, channels }, configurations, report: shortest(report) },
    files: new Map([...example.files, ...files]),
  };
}

/** The example's swept 10 MHz channel, with its levels read from traces. */
export function oneChannel(): Example {
  const { run, files } = buildExample();
  const configurations = run.configurations.filter(({ id }) => id === "10-mid");
  const channels = configurations.map(({ bandwidthMHz, centreMHz }) => ({
    bandwidthMHz,
    lowestMHz: centreMHz,
    highestMHz: centreMHz,
  }));
  return { run: { ...run, device: { ...run.device, channels }, configurations, report: shortest(run.report) }, files };
}
