import { expect, test } from "vitest";
import { buildRun } from "../testing/runs.ts";
import { block, sweep } from "../testing/traces.ts";
import { channelDoubts, proposePlaces } from "./proposals.ts";

const { run } = buildRun({
  configurations: [10, 20].flatMap((bandwidthMHz) =>
    [4950, 4965, 4980].flatMap((centreMHz) =>
      ["16-QAM", "64-QAM"].map((mode) => ({
        id: `${bandwidthMHz}-${centreMHz}-${mode}`,
        bandwidthMHz,
        centreMHz,
        mode,
        transmitters: [{}, {}],
      })),
    ),
  ),
});

const signal = (bandwidthMHz, centreMHz, reach = 2, settings = {}) =>
  block({
    centreMHz,
    halfWidthMHz: 0.41 * bandwidthMHz,
    fromMHz: centreMHz - reach * bandwidthMHz,
    toMHz: centreMHz + reach * bandwidthMHz,
    ...settings,
  });
const propose = (...files) =>
  proposePlaces(
    run,
    files.map(([path, trace]) => ({ path, trace })),
  );

test.each([
  ["day1/64QAM_port2.csv", signal(10, 4980), "10-4980-64-QAM", 2, "mask"],
  ["Ant A/16 qam/Trace_0007.csv", signal(20, 4950), "20-4950-16-QAM", 1, "mask"],
  ["16QAM tx1 high power.csv", signal(20, 4965), "20-4965-16-QAM", 1, "mask"],
  ["16QAM tx1.csv", signal(20, 4965, 0.75, { rbwHz: 1e6, vbwHz: 3e6 }), "20-4965-16-QAM", 1, "psd"],
  ["16QAM tx1.csv", signal(20, 4965, 1, { vbwHz: 1e6 }), "20-4965-16-QAM", 1, "obw"],
  ["16QAM tx1.csv", signal(20, 4965, 0.6, { vbwHz: 1e6 }), "20-4965-16-QAM", 1, "power"],
  ["20MHz_mid_64QAM_Tx2_1-18GHz.csv", sweep(), "20-4965-64-QAM", 2, "spurious"],
])("%s is placed without doubt", (path, trace, configuration, transmitter, role) => {
  expect(propose([path, trace])).toEqual([{ configuration, transmitter, role, doubts: [] }]);
});

test("ports count from 0 when any name does", () => {
  const proposals = propose(["64qam chain0.csv", signal(20, 4965)], ["64qam chain1.csv", signal(20, 4965)]);
  expect(proposals.map(({ transmitter }) => transmitter)).toEqual([1, 2]);
});

test("a guess is marked, and leaves a named file its place", () => {
  const [guess, named] = propose(["Trace_0001.csv", signal(20, 4965)], ["16QAM_tx1.csv", signal(20, 4965)]);
  expect(named).toMatchObject({ configuration: "20-4965-16-QAM", transmitter: 1, doubts: [] });
  expect(guess).toMatchObject({
    configuration: "20-4965-16-QAM",
    transmitter: 2,
    doubts: [expect.stringContaining("configuration is a guess"), expect.stringContaining("port is a guess")],
  });
});

test("the signal outweighs the name, and the difference is said", () => {
  expect(propose(["20-4950-64-QAM tx1.csv", signal(20, 4980)])).toMatchObject([
    { configuration: "20-4980-64-QAM", doubts: ["Its name suggests 20-4950-64-QAM, but its signal does not."] },
  ]);
});

test("a signal on no planned channel is given no place", () => {
  const [{ configuration, doubts }] = propose(["tx1.csv", signal(10, 4957)]);
  expect(configuration).toBeUndefined();
  expect(doubts[0]).toContain("4957.0 MHz");
  expect(channelDoubts(signal(10, 4957), { centreMHz: 4965, bandwidthMHz: 10 }, "mask")).toEqual([
    "Its signal is at 4957.0 MHz, not on the channel at 4965 MHz.",
  ]);
});

const portsOf = (...files) =>
  propose(...files.map(([name, centreMHz = 4965]) => [`64qam ${name}.csv`, signal(20, centreMHz)])).map(
    ({ transmitter, doubts }) => (doubts.length > 0 ? "guess" : transmitter),
  );

test.each([
  [
    [["ch1"], ["ch0"]],
    [2, 1],
  ],
  [
    [["CH2"], ["CH1"]],
    [2, 1],
  ],
  [
    [["20MHzCh1"], ["20MHzCh0"]],
    [2, 1],
  ],
  [
    [["ant1"], ["ant0"]],
    [2, 1],
  ],
  [
    [["ant 23dBi c1"], ["ant 23dBi c0"]],
    [2, 1],
  ],
  [
    [["ant1_ch1"], ["ant1_ch0"]],
    [2, 1],
  ],
  [
    [["ch1_tx2"], ["ch2_tx1", 4980]],
    [2, 1],
  ],
  [[["chain1"]], ["guess"]],
  [
    [
      ["ch1", 4950],
      ["ch2", 4980],
    ],
    ["guess", "guess"],
  ],
  [
    [["ch1", 4950], ["ch2"], ["ch3", 4980]],
    ["guess", "guess", "guess"],
  ],
  [[["ch21 p19"]], ["guess"]],
])("the ports of %j are %j", (files, ports) => {
  expect(portsOf(...files)).toEqual(ports);
});

const PEAKS = { rbwHz: 1e6, vbwHz: 3e6, detector: "peak", traceMode: "max-hold" };

test.each([
  ["pwr19.csv", signal(20, 4965), "mask"],
  ["Power 19dBm.csv", signal(20, 4965, 2, { vbwHz: 1e5 }), "mask"],
  ["tx power.csv", signal(20, 4965), "mask"],
  ["pwr19.csv", signal(20, 4965, 0.75, { rbwHz: 1e6, vbwHz: 3e6 }), "psd"],
  ["power_20MHz.csv", signal(20, 4965, 1, { vbwHz: 1e6 }), "power"],
  ["power.csv", sweep(), "spurious"],
  ["Trace 4.csv", signal(20, 4965, 1, PEAKS), "peak-excursion"],
  ["peak power.csv", signal(20, 4965, 1, PEAKS), "peak-excursion"],
  ["PkExc.csv", signal(20, 4965, 1), "peak-excursion"],
  ["Trace 5.csv", signal(20, 4965, 4, PEAKS), "spurious"],
])("the role of %s (%#)", (path, trace, role) => {
  expect(propose([path, trace])[0].role).toBe(role);
});

function placeAmongAntennas(path) {
  const antennas = [
    { name: "Sector 90°", gainDbi: 16, powerSetting: "19" },
    { name: "2 ft dish", gainDbi: 29, powerSetting: "14 dBm" },
    { name: "Omni", gainDbi: 8, powerSetting: "19" },
  ];
  const configurations = [4950, 4980].flatMap((centreMHz) =>
    ["S", "D"].map((id, index) => ({
      id: `${id}${centreMHz}x`,
      centreMHz,
      antenna: antennas[index].name,
      transmitters: [{}],
    })),
  );
  return proposePlaces(buildRun({ device: { antennas }, configurations }).run, [{ path, trace: sweep() }])[0];
}

test.each([
  ["job/DISH/low.csv", "D4950x"],
  ["sector and dish/high_dish.csv", "D4980x"],
  ["high_pwr14.csv", "D4980x"],
  ["job/14dBm/low high-pass.csv", "D4950x"],
  ["P19 high.csv", "S4980x"],
  ["low 29dBi.csv", "D4950x"],
  ["omni high.csv", "S4980x"],
])("%s goes to %s by its antenna or setting", (path, configuration) => {
  expect(placeAmongAntennas(path)).toMatchObject({ configuration, doubts: [] });
});

test.each([
  ["dish low pwr17.csv", "power setting 17"],
  ["dish low pwr19.csv", "2 ft dish"],
  ["low.csv", "a guess among 2"],
])("%s is left in doubt", (path, doubt) => {
  const { doubts, configurationInDoubt } = placeAmongAntennas(path);
  expect([doubts.join(), configurationInDoubt]).toEqual([expect.stringContaining(doubt), true]);
});

const harmonics = sweep({ fromMHz: 7000 });
const BY_FOLDER = [
  ["job/a/16QAM tx1.csv", signal(20, 4950)],
  ["job/b/16QAM tx1.csv", signal(10, 4980)],
];

test.each([
  ["job/b/tx2 spur.csv", BY_FOLDER, "10-4980-16-QAM"],
  ["job/a/spurs/tx2.csv", BY_FOLDER, "20-4950-16-QAM"],
  ["job/tx2 spur.csv", BY_FOLDER, "in doubt"],
  ["job/a/tx2 spur 20MHz 4980 16QAM.csv", BY_FOLDER, "in doubt"],
  ["job/a/tx2 spur.csv", BY_FOLDER.slice(0, 1), "in doubt"],
  ["job/a/tx2 spur.csv", [...BY_FOLDER, ["job/b/64QAM tx1.csv", signal(10, 4980)]], "in doubt"],
])(
  "a sweep takes its folder's configuration only where folders are kept by configuration: %s (%#)",
  (path, others, placed) => {
    const [{ configuration, configurationInDoubt }] = propose([path, harmonics], ...others);
    expect(configurationInDoubt ? "in doubt" : configuration).toBe(placed);
  },
);

test("a sweep's carrier settles its channel, or speaks against its name", () => {
  const trace = sweep({ centreMHz: 4980, halfWidthMHz: 4, toMHz: 6000, stepHz: 1e6 });
  const [settled, contradicted] = propose(["10MHz 16QAM tx1.csv", trace], ["10MHz low 16QAM tx1.csv", trace]);
  expect(settled).toMatchObject({ configuration: "10-4980-16-QAM", doubts: [] });
  expect(contradicted.doubts).toEqual([expect.stringContaining("not on the channel of 10-4950-16-QAM")]);
});

test.each([
  ["256QAM tx1.csv", "gives 256-QAM"],
  ["old/16QAM tx1.csv", 'says "old"'],
])("%s is doubted though its signal fits", (path, doubt) => {
  expect(propose([path, signal(20, 4965)])[0].doubts.join()).toContain(doubt);
});
