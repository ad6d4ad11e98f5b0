// Synthetic records for the archive's tests and for its fixture.
import { bytePng } from "../../../shared/formats/png.ts";

export const DEVICE = { model: "Synthetic AP-49", modulation: "digital", operation: "other", antennaGainDbi: 6 };
export const PHOTOGRAPH = bytePng(2, 2, Uint8Array.of(0, 0, 255, 0, 255, 0), [
  ["tEXt", Buffer.from("Comment\0synthetic")],
]);
const LOSS = "Frequency (MHz),Loss (dB)\n4900,10\n5000,10\n";
export const traceAt = (levelDbm) => `Frequency (MHz),Level (dBm)\n4960,-30.5\n4965,${levelDbm}\n4970,-31\n`;

export function runOf(name, transmitter = {}, report = {}) {
  const configurations = [{ id: "20-mid", bandwidthMHz: 20, centreMHz: 4965, transmitters: [transmitter] }];
  return { format: 1, name, synthetic: true, device: DEVICE, configurations, report: { number: "R-1", ...report } };
}

/** A run that has had a trace replaced and is locked by its report. 24 dBm and 10 dB of loss are 1 dB over Table 1. */
export async function issuedRun({ call, upload }, traceName = "mid.csv") {
  const stored = async (...file) => (await upload(...file)).file;
  const lossFile = await stored("cable.csv", LOSS, "loss");
  const photographs = [{ file: await stored("set-up.png", PHOTOGRAPH, "image"), caption: "Synthetic" }];
  const using = (file) =>
    runOf("Issued", { powerDbm: 24, lossFile, traces: [{ role: "mask", file }] }, { photographs });
  const takenOut = await stored("first try.csv", traceAt(-12));
  const { id } = await call("POST", "/runs", { run: using(takenOut) });
  await call("PUT", `/runs/${id}`, { version: 1, document: using(await stored(traceName, traceAt(-10))) });
  const { status, error } = await call("POST", `/runs/${id}/issue`, { version: 2, despiteWarnings: true });
  if (status !== 200) throw new Error(error);
  return { id, takenOut, deviceId: (await call("GET", `/runs/${id}`)).deviceId };
}

/** A draft with a comment, approved by its own tester, whose signature the lab keeps. */
export async function approvedRun({ call, upload }, deviceId?) {
  const name = "Synthetic operator";
  await call("PUT", "/operator", { name });
  const { file: signature } = await upload("signature.png", PHOTOGRAPH, "image");
  const { version, document } = await call("GET", "/lab");
  await call("PUT", "/lab", { version, document: { ...document, people: [{ name, signature }] } });
  const run = runOf(
    "Approved",
    { powerDbm: 20 },
    { number: "R-2", testedBy: { name }, approvedBy: { name: "Typed name" } },
  );
  const { id } = await call("POST", "/runs", { deviceId, run });
  await call("POST", `/runs/${id}/comments`, {
    text: "Synthetic comment",
    on: { check: "power", configuration: "20-mid" },
  });
  const { status, error } = await call("POST", `/runs/${id}/review`, { action: "approved", version: 2 });
  if (status !== 200) throw new Error(error);
  return { id };
}
