import { z } from "zod";
import {
  bandwidthMHz,
  dutyCycle,
  frequencyMHz,
  gainDbi,
  line,
  positiveUpTo,
  prose,
  requiredLine,
  voltageV,
} from "./fields.ts";

export const OPERATIONS = ["fixed-point-to-point", "fixed-point-to-multipoint", "other"] as const;
export const POWER_CLASSES = ["low", "high"] as const;
export type PowerClass = (typeof POWER_CLASSES)[number];
export const MAX_TRANSMITTERS = 64;

export const channelRangeSchema = z
  .strictObject({ bandwidthMHz, lowestMHz: frequencyMHz, highestMHz: frequencyMHz })
  .refine((range) => range.lowestMHz <= range.highestMHz, {
    error: "must not be below the lowest centre",
    path: ["highestMHz"],
  });
export type ChannelRange = z.infer<typeof channelRangeSchema>;

export const antennaSchema = z.strictObject({
  name: requiredLine,
  type: line.optional(),
  gainDbi,
  directional: z.boolean().optional(),
  /** The radio's setting with this antenna, as its software names it. */
  powerSetting: line.optional(),
});
export type Antenna = z.infer<typeof antennaSchema>;

export const deviceSchema = z.strictObject({
  model: requiredLine,
  applicant: line.optional(),
  applicantAddress: prose.optional(),
  manufacturer: line.optional(),
  description: prose.optional(),
  /** Product marketing name, and hardware and firmware version identification numbers. */
  pmn: line.optional(),
  hvin: line.optional(),
  fvin: line.optional(),
  icNumber: line.optional(),
  fccId: line.optional(),
  serialNumbers: z.array(requiredLine).optional(),
  modulation: z.enum(["digital", "analog"]),
  /** The three symbols that end an emission designator. */
  emissionClass: z
    .string()
    .regex(/^[A-Z][0-9X][A-Z]$/, { error: "must be three symbols, such as D1D or W7D" })
    .optional(),
  operation: z.enum(OPERATIONS),
  /** The gain that is judged where a configuration gives none. */
  antennaGainDbi: gainDbi,
  antennaDirectional: z.boolean().optional(),
  antennas: z.array(antennaSchema).optional(),
  transmitterCount: z.int().min(1).max(MAX_TRANSMITTERS).optional(),
  /** What several transmitters send. Where it is correlated, as in beamforming, each gain includes the array's. */
  transmitterSignals: z.enum(["uncorrelated", "correlated"]).optional(),
  modes: z.array(requiredLine).optional(),
  /** 1 for a radio that transmits continuously under test. */
  dutyCycle: dutyCycle.optional(),
  /** For the modes whose duty cycle is not the device's. */
  modeDutyCycles: z.array(z.strictObject({ mode: requiredLine, dutyCycle })).optional(),
  ratedVoltageV: voltageV.optional(),
  declaredClass: z.enum(POWER_CLASSES).optional(),
  batteryEndPointPercent: positiveUpTo(100, "%").optional(),
  channels: z.array(channelRangeSchema).optional(),
});
export type Device = z.infer<typeof deviceSchema>;
