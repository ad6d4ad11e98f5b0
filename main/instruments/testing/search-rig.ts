import {
  analyzerSetups,
  clearMaskNoise,
  DEFAULT_PRACTICE,
  forBursts,
  openCaptureSteps,
  searchSpurious,
} from "@maskbench/rules";
import { readTraceFile } from "@maskbench/rules/formats";
import { buildRun, judged, wholeRun } from "../../../shared/testing/runs.ts";
import { captureSetups, measureCarrier, measureTopHz } from "../capture.ts";
import { captureFile } from "../capture-file.ts";
import { Instruments } from "../instruments.ts";
import { BURST_PERIOD_S } from "../simulator/radio.ts";
import { openRig } from "./rig.ts";

const FILTER_MHZ = 7000;
const STOP_BAND_DB = 70;

/**
 * The search over a socket, after a mask trace. With `filterLossDb`, the port has a high-pass path above 7 GHz.
 * `filterTable` enters that path as [MHz, dB] rows, and `prepare` sets the analyzer up before the mask.
 * `mostDbm` is the power feared before any is measured. The engineer says yes to each question but those that `refuses` matches.
 */
export async function openSearch(
  dialect,
  { model, padDb = 20, filterLossDb, toMHz = 40_000, mostDbm, filterTable, prepare, ...radio },
) {
  const rig = await openRig(dialect, model);
  const flat = (name, lossDb, range) => ({ name, transmitters: [1], parts: [{ name, lossDb }], ...range });
  const filtered = filterLossDb !== undefined;
  const paths = filtered
    ? [flat("Main", padDb, { toMHz: FILTER_MHZ }), flat("High-pass", filterLossDb, { fromMHz: FILTER_MHZ })]
    : [flat("Main", padDb, { fromMHz: 30, toMHz: 40_000 })];
  const loss = filterTable && {
    format: "Test",
    frequenciesHz: Float64Array.from(filterTable, ([mhz]) => mhz * 1e6),
    lossesDb: Float64Array.from(filterTable, ([, db]) => db),
  };
  const { evidence } = buildRun({ configurations: [{ transmitters: [{ loss }] }] });
  const tabled = paths.map((path) =>
    loss && path.name === "High-pass" ? { ...path, parts: [{ name: "Filter", lossFile: "loss-1.csv" }] } : path,
  );
  prepare?.(rig);
  const connect = (name) => {
    const highPass = [
      { frequencyMHz: FILTER_MHZ - 1, lossDb: radio.stopBandDb ?? STOP_BAND_DB },
      { frequencyMHz: FILTER_MHZ, lossDb: filterLossDb },
    ];
    rig.radio.path = name === "Main" ? [{ frequencyMHz: 0, lossDb: padDb }] : highPass;
  };
  const { centreMHz, bandwidthMHz, powerDbm, dutyCycle } = Object.assign(rig.radio, radio);
  const channel = { centreMHz, bandwidthMHz };
  const burstPeriodS = dutyCycle && BURST_PERIOD_S;
  const expectedInputDbm = (mostDbm ?? powerDbm) - padDb;
  const talk = (work) => new Instruments().converse(rig.address, new AbortController().signal, work);
  const sweep = async (setups, options) =>
    (await talk((analyzer) => captureSetups(analyzer, setups, options))).captures.map(
      (each) => readTraceFile(captureFile(each), "capture.txt").traces[0],
    );
  connect("Main");
  const practice = { ...DEFAULT_PRACTICE, spuriousToMHz: toMHz };
  const takeMask = async (attenuationDb) =>
    (
      await sweep(forBursts(analyzerSetups(channel, "mask", practice), burstPeriodS), {
        expectedInputDbm,
        attenuationDb,
      })
    )[0];
  let mask = await takeMask();
  const judge = (files) => {
    const traces = [{ role: "mask", data: mask }, ...files.map((data) => ({ role: "spurious", data }))];
    return judged({
      ...wholeRun(),
      paths,
      practice: { spuriousToMHz: toMHz },
      device: { channels: [{ bandwidthMHz, lowestMHz: centreMHz, highestMHz: centreMHz }] },
      configurations: [{ ...channel, dutyCycle, transmitters: [{ traces }] }],
    });
  };
  const [readings] = judge([]).readings;
  const port = { number: 1, paths: tabled };
  const prescan = analyzerSetups(channel, "spurious", practice, readings.obw.value, port);
  const ask = async (question) => search.asked.push(question) > 0 && !search.refuses.test(question.title);
  const carrier = () =>
    talk((analyzer) => measureCarrier(analyzer, { ...channel, dwellS: burstPeriodS }, expectedInputDbm));
  const retake = async (attenuationDb) => {
    mask = await takeMask(attenuationDb);
  };
  const search = {
    clearMask: () => clearMaskNoise({ ask, carrier, retake, judge: () => judge([]) }, readings),
    mask: () => judge([]).checks.find(({ check }) => check === "mask"),
    openSteps: () => openCaptureSteps(judge(search.kept)).map(({ check }) => check),
    rig,
    asked: [],
    stages: [],
    kept: [],
    refuses: /^$/,
    connect,
    readings,
    beforeSweep: (_stage, _setups) => undefined,
    result: () => judge(search.kept).checks.find(({ check }) => check === "spurious"),
    run: () =>
      searchSpurious(
        {
          ask,
          topHz: (wantedHz) => talk((analyzer) => measureTopHz(analyzer, wantedHz)),
          carrier: ({ path }) => {
            search.connect(path);
            return carrier();
          },
          sweep: (stage, setups, input) => {
            search.stages.push(stage);
            search.beforeSweep(stage, setups);
            return sweep(setups, input);
          },
          judge,
          keep: async (files) => {
            search.kept = [...files];
          },
        },
        { readings: search.readings, port, evidence, simulated: true, prescan, portDbm: powerDbm, burstPeriodS },
      ),
  };
  return search;
}
