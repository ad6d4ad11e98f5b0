import { z } from "zod";
import { CHECK_NAMES } from "./checks.ts";
import { deviceSchema, MAX_TRANSMITTERS } from "./device.ts";
import {
  bandwidthMHz,
  burstPeriodMs,
  dutyCycle,
  fileName,
  frequencyMHz,
  gainDbi,
  line,
  positiveUpTo,
  prose,
  refuseRepeats,
  requiredLine,
  requiredProse,
  within,
} from "./fields.ts";
import { FINDING_CODES } from "./finding.ts";
import { FINDING_KINDS, KINDS_OF_CODE } from "./finding-kinds.ts";
import { atMostOneLoss, type LossChoice, lossFields, lossPathSchema } from "./loss.ts";
import { practiceSchema } from "./practice.ts";
import { practiceConfirmationSchema } from "./practice-confirmation.ts";
import { ccdfReadingSchema, iqRecordingSchema } from "./recording.ts";
import { labDefaultFields, reportFactsSchema } from "./reporting.ts";
import { retestSchema } from "./retest.ts";
import { reviewSchema } from "./review.ts";
import { stabilityRowSchema } from "./stability.ts";
import { benchSchema, takenByReadingSchema, takenSchema } from "./taken.ts";
import { AVERAGINGS, DETECTORS, readOptionsSchema, TRACE_MODES, TRACE_ROLES } from "./trace.ts";

export type { StabilityRow } from "./stability.ts";
export { TRACE_ROLES, type TraceRole } from "./trace.ts";

export const RUN_FORMAT = 1;

export const traceUseSchema = z
  .strictObject({
    role: z.enum(TRACE_ROLES),
    file: fileName,
    trace: z.int().min(1).optional(),
    read: readOptionsSchema.optional(),
    rbwHz: positiveUpTo(1e9, "Hz").optional(),
    vbwHz: positiveUpTo(1e9, "Hz").optional(),
    detector: z.enum(DETECTORS).optional(),
    averaging: z.enum(AVERAGINGS).optional(),
    traceMode: z.enum(TRACE_MODES).optional(),
    /** Read over the bursts only, so that the duty cycle adds nothing. */
    gated: z.boolean().optional(),
    noiseBandwidthFactor: within(0.7, 1.3).optional(),
    taken: takenSchema.optional(),
    ...lossFields,
  })
  .refine(...atMostOneLoss);
export type TraceUse = z.infer<typeof traceUseSchema>;

/** The analyzer's screen. It is printed with the results of its check, and never judged. */
export const screenshotSchema = z.strictObject({
  file: fileName,
  check: z.enum(CHECK_NAMES),
  caption: line.optional(),
  taken: takenSchema.optional(),
});
export type Screenshot = z.infer<typeof screenshotSchema>;

export const transmitterSchema = z
  .strictObject({
    powerDbm: within(-200, 100, "dBm").optional(),
    psdDbm: within(-200, 100, "dBm").optional(),
    obwMHz: bandwidthMHz.optional(),
    paprDb: within(0, 100, "dB").optional(),
    peakExcursionDb: within(0, 100, "dB").optional(),
    iq: iqRecordingSchema.optional(),
    ccdf: ccdfReadingSchema.optional(),
    dutyCycle: dutyCycle.optional(),
    /** The typed power and PSD were read over the bursts only. */
    gated: z.boolean().optional(),
    /** Where the typed PSD differs from the typed power in that. */
    psdGated: z.boolean().optional(),
    ...lossFields,
    traces: z.array(traceUseSchema).optional(),
    screenshots: z.array(screenshotSchema).optional(),
    taken: takenByReadingSchema.optional(),
    retest: z.array(retestSchema).optional(),
  })
  .refine(...atMostOneLoss)
  .superRefine(({ traces = [] }, context) => {
    refuseRepeats(
      traces,
      (use) => (use.role === "spurious" ? undefined : use.role),
      (index, role) =>
        context.addIssue({
          code: "custom",
          path: ["traces", index, "role"],
          message: `this transmitter already has a ${role} trace; only spurious may repeat`,
        }),
    );
  });
export type Transmitter = z.infer<typeof transmitterSchema>;

export const configurationSchema = z.strictObject({
  id: requiredLine,
  bandwidthMHz,
  centreMHz: frequencyMHz,
  mode: line.optional(),
  /** The name of one of the device's antennas, which gives the gain and the pattern. */
  antenna: requiredLine.optional(),
  powerSetting: line.optional(),
  dutyCycle: dutyCycle.optional(),
  /** From the start of one burst to the next. Capture dwells for it; no result depends on it. */
  burstPeriodMs: burstPeriodMs.optional(),
  antennaGainDbi: gainDbi.optional(),
  antennaDirectional: z.boolean().optional(),
  /** The plan asks for its power alone, and another configuration's plots stand for it. */
  powerOnly: z.literal(true).optional(),
  transmitters: z.array(transmitterSchema).min(1, { error: "needs at least one transmitter" }).max(MAX_TRANSMITTERS),
});
export type Configuration = z.infer<typeof configurationSchema>;

/** It lifts a finding only where all that it names match. */
export const deviationSchema = z
  .strictObject({
    code: z.enum(FINDING_CODES),
    reason: requiredProse,
    check: z.enum(CHECK_NAMES).optional(),
    configuration: requiredLine.optional(),
    bandwidthMHz: bandwidthMHz.optional(),
    transmitter: z.int().min(1).max(MAX_TRANSMITTERS).optional(),
    /** Only where nothing was measured, so that it cannot hide a gap in a sweep that is added later. */
    untested: z.literal(true).optional(),
    /** Only in the configurations that the plan marks so. */
    powerOnly: z.literal(true).optional(),
    /** Which of its code's two causes it is for. */
    kind: z.enum(FINDING_KINDS).optional(),
    /** For `other-firmware`: what the readings were taken on, and the declared firmware for which they still hold. */
    firmware: requiredLine.optional(),
    fvin: requiredLine.optional(),
  })
  .refine(
    ({ code, firmware, fvin }) =>
      [firmware, fvin].every((named) => (named !== undefined) === (code === "other-firmware")),
    {
      error: "other-firmware, and no other code, needs both firmware (as tested) and fvin (as declared)",
      path: ["code"],
    },
  )
  .refine(({ code, kind }) => kind === undefined || KINDS_OF_CODE[code]?.includes(kind), {
    error: "is not a kind of finding that this code has",
    path: ["kind"],
  });
export type Deviation = z.infer<typeof deviationSchema>;

/** The run file, which is also the form in which a run is edited and stored. */
export const runSchema = z
  .strictObject({
    format: z.literal(RUN_FORMAT, {
      error: ({ input }) =>
        typeof input === "string"
          ? `must be the number ${RUN_FORMAT}, without quotes`
          : `must be ${RUN_FORMAT}; a higher number needs a newer Maskbench`,
    }),
    name: line.optional(),
    notes: prose.optional(),
    /** The readings were computed, not measured. */
    synthetic: z.boolean().optional(),
    rssGenEdition: requiredLine.optional(),
    practice: practiceSchema.partial().optional(),
    practiceConfirmed: practiceConfirmationSchema.optional(),
    ...labDefaultFields,
    report: reportFactsSchema.optional(),
    device: deviceSchema,
    bench: benchSchema.optional(),
    paths: z.array(lossPathSchema).optional(),
    configurations: z.array(configurationSchema),
    stability: z.array(stabilityRowSchema).optional(),
    deviations: z.array(deviationSchema).optional(),
    review: reviewSchema.optional(),
  })
  .superRefine(({ device, configurations, paths = [], stability = [], deviations = [] }, context) => {
    const refuse = (path: PropertyKey[], message: string): void => context.addIssue({ code: "custom", path, message });
    refuseRepeats(
      configurations,
      ({ id }) => id,
      (index, id) => refuse(["configurations", index, "id"], `another configuration is already named "${id}"`),
    );
    refuseRepeats(
      paths,
      ({ name }) => name,
      (index, name) => refuse(["paths", index, "name"], `another path is already named "${name}"`),
    );
    const ports = paths.flatMap(({ transmitters = [], fromMHz, toMHz }, path) =>
      transmitters.map((number) => ({ number, path, range: `${fromMHz} ${toMHz}` })),
    );
    refuseRepeats(
      ports,
      ({ number, range }) => `${number} ${range}`,
      (index) =>
        refuse(
          ["paths", ports[index]?.path ?? 0, "transmitters"],
          `transmitter ${ports[index]?.number} already has a path for these frequencies; give each path its own range`,
        ),
    );
    const checkPathName = ({ lossPath }: LossChoice, at: PropertyKey[]): void => {
      if (lossPath !== undefined && !paths.some(({ name }) => name === lossPath))
        refuse([...at, "lossPath"], `no path is named "${lossPath}"`);
    };
    for (const [index, { transmitters }] of configurations.entries()) {
      for (const [port, transmitter] of transmitters.entries()) {
        const at = ["configurations", index, "transmitters", port];
        checkPathName(transmitter, at);
        for (const [position, use] of transmitter.traces?.entries() ?? [])
          checkPathName(use, [...at, "traces", position]);
      }
    }
    configurations.forEach(({ antenna, antennaGainDbi, antennaDirectional }, index) => {
      if (antenna === undefined) return;
      const at = ["configurations", index, "antenna"];
      const named = device.antennas?.filter(({ name }) => name === antenna) ?? [];
      const { gainDbi, directional = true } = named[0] ?? {};
      if (named.length !== 1)
        refuse(at, `the device has ${named.length > 1 ? "more than one" : "no"} antenna named "${antenna}"`);
      else if ((antennaGainDbi ?? gainDbi) !== gainDbi || (antennaDirectional ?? directional) !== directional)
        refuse(at, `"${antenna}" gives the gain and the pattern, so the configuration cannot give others`);
    });
    const inVolts = stability.findIndex(({ voltageV }) => voltageV !== undefined);
    if (inVolts >= 0 && device.ratedVoltageV === undefined)
      refuse(["stability", inVolts, "voltageV"], "needs the device's rated voltage, ratedVoltageV");
    deviations.forEach(({ configuration }, index) => {
      if (configuration !== undefined && !configurations.some(({ id }) => id === configuration)) {
        refuse(["deviations", index, "configuration"], `no configuration is named "${configuration}"`);
      }
    });
  });
export type Run = z.infer<typeof runSchema>;

/** How many transmitters the run speaks of, declared or tested. */
export function portCount({ device, configurations }: Run): number {
  return configurations.reduce(
    (most, { transmitters }) => Math.max(most, transmitters.length),
    device.transmitterCount ?? 1,
  );
}

export function traceUsesOf({ configurations }: Run): TraceUse[] {
  return configurations.flatMap(({ transmitters }) => transmitters.flatMap(({ traces = [] }) => traces));
}
