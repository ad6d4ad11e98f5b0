// Close to a large antenna its beam has not formed, so less than its gain is received and the power reads low.
import { farFieldM } from "../../measurement/radiated.ts";
import type { Device } from "../../model/device.ts";
import { fixed, trimmed } from "../../model/format.ts";
import type { CheckName, TransmitterReadings } from "../../model/result.ts";
import { antennaOf } from "../antenna-gain.ts";
import { type Details, enter, finding, type Wording } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { lossOfSource } from "../readings/sources.ts";
import { type CrossCheck, isSum, perTransmitter } from "./cross-check.ts";

interface TooClose {
  /** Under half the distance, the error has no useful bound. */
  atAnyMargin: boolean;
  wording: Wording;
  details: Details;
}

export function measuredTooClose(
  device: Device,
  check: CheckName,
  readings: TransmitterReadings,
): TooClose | undefined {
  const path = isSum(check) ? lossOfSource(readings[check].source, readings)?.path : undefined;
  if (!path?.radiated) return undefined;
  const { distanceM } = path.radiated;
  const { gainDbi } = antennaOf(device, readings.configuration);
  const farM = farFieldM(gainDbi, readings.configuration.centreMHz * 1e6);
  if (!exceeds(distanceM - farM)) return undefined;
  return {
    atAnyMargin: exceeds(distanceM - farM / 2),
    wording: [
      `The path ${path.name} measures at ${trimmed(distanceM)} m, but the far field of a ${trimmed(gainDbi)} dBi antenna begins no nearer than ${fixed(farM, 1)} m.`,
      `Measure at ${fixed(Math.ceil(farM * 10) / 10, 1)} m or more, or at the antenna port.`,
    ],
    details: { cause: `distance of ${path.name} for ${gainDbi} dBi`, remedy: enter("loss") },
  };
}

export const nearField: CrossCheck =
  ({ run: { device } }) =>
  (subject) =>
    perTransmitter(subject, (readings) => {
      const close = measuredTooClose(device, subject.check, readings);
      return close?.atAnyMargin ? [finding("near-field", close.wording, close.details)] : [];
    });
