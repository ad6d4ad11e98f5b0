import { analyzerSetups, DEFAULT_PRACTICE, forBursts } from "@maskbench/rules";
import { readTraceFile } from "@maskbench/rules/formats";
import { checksFedBy } from "@maskbench/rules/internal";
import { expect, test } from "vitest";
import { cleanPowerDbm } from "../../renderer/run/capture/clean-power.ts";
import { pathPoints } from "../../renderer/run/capture/simulated-path.ts";
import { buildRun, judged } from "../../shared/testing/runs.ts";
import { captureSetups } from "./capture.ts";
import { captureFile } from "./capture-file.ts";
import { Instruments } from "./instruments.ts";
import { openRig } from "./testing/rig.ts";
import { openSearch } from "./testing/search-rig.ts";

const HIGH = { declaredClass: "high", operation: "fixed-point-to-point" };
const SOLD = [
  { name: "Whip", gainDbi: 3, powerSetting: "20" },
  { name: "Panel", gainDbi: 19, powerSetting: "20" },
];

test.each([
  ["17 dBi", { antennaGainDbi: 17 }, {}],
  ["17 dBi, declared low, on four ports", { antennaGainDbi: 17, declaredClass: "low" }, { ports: 4 }],
  ["a configuration's own gain", {}, { antennaGainDbi: 23, bandwidthMHz: 5 }],
  ["a larger antenna at the same setting", { antennas: SOLD }, { antenna: "Whip" }],
  ["a listed antenna that is not tested", { antennas: [{ name: "Dish", gainDbi: 21 }] }, { bandwidthMHz: 10 }],
  ["17 dBi outside Table 1", { antennaGainDbi: 17 }, { bandwidthMHz: 8, ports: 2 }],
  ["17 dBi under 1 MHz", { antennaGainDbi: 17 }, { bandwidthMHz: 0.5 }],
  ["17 dBi at 1 MHz", { antennaGainDbi: 17 }, { bandwidthMHz: 1 }],
  ["17 dBi in slow bursts", { antennaGainDbi: 17, dutyCycle: 0.25 }, { burstPeriodMs: 10 }],
  ["17 dBi behind 30 dB", { antennaGainDbi: 17 }, { lossDb: 30, bandwidthMHz: 10 }],
  ["high power", HIGH, { lossDb: 30 }],
  ["high power with 36 dBi", { ...HIGH, antennaGainDbi: 36 }, { bandwidthMHz: 15 }],
  ["high power with 34 dBi on eight ports", { ...HIGH, antennaGainDbi: 34 }, { ports: 8 }],
  ["high power with 35 dBi outside Table 1", { ...HIGH, antennaGainDbi: 35 }, { bandwidthMHz: 7, ports: 2 }],
  ["high power at 1.25 MHz, in bursts", { ...HIGH, dutyCycle: 0.6 }, { bandwidthMHz: 1.25, burstPeriodMs: 1 }],
])(
  "the clean radio passes all that its mask trace feeds: %s",
  async (_, device, { ports = 1, lossDb = 20, ...own }) => {
    const draftOf = (traces) => ({
      device: { dutyCycle: 1, ...device },
      paths: [{ name: "Pad", transmitters: traces.map((_, port) => port + 1), parts: [{ name: "Pad", lossDb }] }],
      configurations: [
        { ...own, transmitters: traces.map((data) => (data ? { traces: [{ role: "mask", data }] } : {})) },
      ],
    });
    const plan = draftOf(Array(ports).fill(undefined));
    const [{ configuration, dutyCycle, loss }] = judged(plan).readings;
    const { centreMHz, bandwidthMHz, burstPeriodMs } = configuration;
    const burstPeriodS = burstPeriodMs && burstPeriodMs / 1000;
    const powerDbm = cleanPowerDbm(buildRun(plan).run, configuration);
    const rig = await openRig(ports > 1 ? "rohde-schwarz" : "keysight");
    Object.assign(rig.radio, { bandwidthMHz, powerDbm, dutyCycle, burstPeriodS, path: pathPoints(loss, centreMHz) });

    const setups = forBursts(analyzerSetups(configuration, "mask", DEFAULT_PRACTICE), burstPeriodS);
    const traces = [];
    for (let port = 0; port < ports; port++) {
      const { captures } = await new Instruments().converse(rig.address, new AbortController().signal, (analyzer) =>
        captureSetups(analyzer, setups, { expectedInputDbm: powerDbm - lossDb }),
      );
      traces.push(readTraceFile(captureFile(captures[0]), "capture.txt").traces[0]);
    }
    const evaluation = judged(draftOf(traces));
    const results = checksFedBy(evaluation, evaluation.readings[0], "mask");
    expect(results.map(({ check }) => check)).toEqual(["class", "power", "psd", "obw", "band", "mask"]);
    expect(
      results
        .filter(({ status }) => status === "fail" || status === "incomplete")
        .map(({ check, margin, findings }) => [check, margin, ...findings.map(({ message }) => message)]),
    ).toEqual([]);
  },
);

test.each([
  ["keysight", { padDb: 20 }],
  ["rohde-schwarz", { padDb: 30, filterLossDb: 2, dutyCycle: 0.25 }],
])("turned down for 17 dBi, it still passes to 40 GHz on the %s", async (dialect, bench) => {
  const { run } = buildRun({ device: { antennaGainDbi: 17 }, configurations: [{ transmitters: [{}] }] });
  const search = await openSearch(dialect, { ...bench, powerDbm: cleanPowerDbm(run, run.configurations[0]) });
  await search.clearMask();
  await search.run();
  expect([search.mask().status, search.result().status]).toEqual(["pass", "pass"]);
});
