// The next model of a family starts from the one before.
import type { Device } from "../model/device.ts";
import type { Lab } from "../model/lab.ts";
import { DEFAULT_RSS_GEN_EDITION, practiceOf } from "../model/practice.ts";
import { RUN_FORMAT, type Run } from "../model/run.ts";
import { copyPlan, kept } from "./plan.ts";

/** Only the facts named here are shared, so that nothing which identifies one model can come along. */
export function familyFacts(device: Device): Omit<Device, "model"> {
  return {
    ...kept(device, ["applicant", "applicantAddress", "manufacturer"]),
    ...kept(device, ["modulation", "emissionClass", "operation", "declaredClass"]),
    ...kept(device, ["antennaGainDbi", "antennaDirectional", "antennas", "transmitterCount", "transmitterSignals"]),
    ...kept(device, ["modes", "dutyCycle", "modeDutyCycles", "channels", "ratedVoltageV", "batteryEndPointPercent"]),
  };
}

/** A run with no reading, under the lab's facts of today. The device must have the antennas that `planned` names. */
export function firstRun(device: Device, lab: Lab, planned?: Run): Run {
  return {
    format: RUN_FORMAT,
    rssGenEdition: lab.rssGenEdition ?? DEFAULT_RSS_GEN_EDITION,
    practice: practiceOf(lab),
    ...kept(lab, ["practiceConfirmed", "lab", "uncertainty", "decisionRule"]),
    device,
    configurations: [],
    ...(planned && kept(copyPlan(planned), ["paths", "configurations", "stability"])),
  };
}

/** Numbered within the device. The number comes before the day, where a narrow list still shows it. */
export function nextRunName(kind: "Test run" | "Retest", others: readonly string[], day: string): string {
  const numbers = others.map((name) => Number(/^(?:Test run|Retest) (\d+),/.exec(name)?.[1] ?? 0));
  return `${kind} ${Math.max(others.length, ...numbers) + 1}, ${day}`;
}
