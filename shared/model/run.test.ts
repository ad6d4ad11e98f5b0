import { expect, test } from "vitest";
import { InputError } from "./input-error.ts";
import { runSchema } from "./run.ts";
import { validated } from "./validate.ts";

const device = { model: "Test radio", modulation: "digital", operation: "other", antennaGainDbi: 0 };
const configuration = { id: "a", bandwidthMHz: 20, centreMHz: 4965, transmitters: [{}] };
const mask = { role: "mask", file: "a.csv" };
const spurious = { role: "spurious", file: "a.csv" };

const read = (change: object) =>
  validated(runSchema, { format: 1, device, configurations: [configuration], ...change }, "Run");
const inDevice = (change: object) => ({ device: { ...device, ...change } });
const inConfiguration = (change: object) => ({ configurations: [{ ...configuration, ...change }] });
const inTransmitter = (change: object) => inConfiguration({ transmitters: [change] });
const inTrace = (change: object) => inTransmitter({ traces: [{ ...mask, ...change }] });
const inRow = (change: object) => ({ stability: [{ temperatureC: 20, voltagePercent: 100, ...change }] });
const inDeviation = (change: object) => ({ deviations: [{ code: "log-average", reason: "Why.", ...change }] });

test.each([
  ["format: must be 1", { format: 2 }],
  ['unknown key "stabilty"', { stabilty: [] }],
  ['practice: unknown key "cold"', { practice: { cold: -40 } }],
  ["device: is required", { device: undefined }],
  ["device.model: must not be empty", inDevice({ model: " " })],
  ["device.operation: must be one of", inDevice({ operation: "mobile" })],
  ["device.antennaGainDbi: is required", inDevice({ antennaGainDbi: undefined })],
  [
    "channels[0].highestMHz: must not be below",
    inDevice({ channels: [{ bandwidthMHz: 5, lowestMHz: 4980, highestMHz: 4950 }] }),
  ],
  ["configurations[1].id: another configuration", { configurations: [configuration, configuration] }],
  ["configurations[0].bandwidthMHz: must be above 0", inConfiguration({ bandwidthMHz: 0 })],
  ["configurations[0].centreMHz: must be above 0 and at most", inConfiguration({ centreMHz: 4.965e9 })],
  ["transmitters: needs at least one", inConfiguration({ transmitters: [] })],
  ['configurations[0].transmitters[0]: unknown key "lossdB"', inTransmitter({ lossdB: 10 })],
  ["powerDbm: must be a number", inTransmitter({ powerDbm: "20" })],
  ["powerDbm: must be a number", inTransmitter({ powerDbm: Number.NaN })],
  ["dutyCycle: must be above 0 and at most 1", inTransmitter({ dutyCycle: 50 })],
  ["dutyCycle: must be above 0 and at most 1", inTransmitter({ dutyCycle: 0 })],
  ["paprDb: must be from 0", inTransmitter({ paprDb: -1 })],
  [
    "transmitters[0].lossDb: give only one of lossDb, lossFile and lossPath",
    inTransmitter({ lossDb: 1, lossFile: "a.csv" }),
  ],
  ["traces[1].role: this transmitter already has a mask trace", inTransmitter({ traces: [mask, mask] })],
  ["traces[0].lossDb: give only one of lossDb, lossFile and lossPath", inTrace({ lossDb: 1, lossFile: "a.csv" })],
  ["trace: must be at least 1", inTrace({ trace: 0 })],
  ["rbwHz: must be above 0", inTrace({ rbwHz: 0 })],
  ["detector: must be one of", inTrace({ detector: "RMS" })],
  ["noiseBandwidthFactor: must be from 0.7 to 1.3", inTrace({ noiseBandwidthFactor: 1.31 })],
  ["stability[0].driftPpm: give driftPpm", inRow({ lowerEdgeMHz: 4941 })],
  [
    "driftPpm: give only one of a drift, a frequency and edges",
    inRow({ driftPpm: 1, lowerEdgeMHz: 4941, upperEdgeMHz: 4989 }),
  ],
  ["upperEdgeMHz: must be above the lower edge", inRow({ lowerEdgeMHz: 4960, upperEdgeMHz: 4960 })],
  ["deviations[0].code: must be one of", inDeviation({ code: "everything" })],
  ["deviations[0].reason: must not be empty", inDeviation({ reason: " " })],
  ['no configuration is named "b"', inDeviation({ configuration: "b" })],
])("a run is refused with %s", (message, change) => {
  expect(() => read(change)).toThrow(InputError);
  expect(() => read(change)).toThrow(message);
});

test.each([
  inTransmitter({ dutyCycle: 1, lossDb: -10, traces: [mask, spurious, spurious] }),
  inConfiguration({ bandwidthMHz: 40, centreMHz: 5800 }),
  inRow({ planned: true }),
  inDeviation({ configuration: "a" }),
])("what the checks should judge is kept as it is: %#", (change) => {
  expect(read(change)).toMatchObject(change);
});
