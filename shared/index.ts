export { type BackOff, backOff, emissionBackOff } from "./advice/back-off.ts";
export { designators, emissionDesignator } from "./advice/designator.ts";
export { directionalGainDbi } from "./advice/directional-gain.ts";
export { type Emission, emissionsOf } from "./advice/emissions.ts";
export { type Headroom, headroom } from "./advice/headroom.ts";
export * from "./model/changes.ts";
export * from "./model/device.ts";
export * from "./model/differences.ts";
export * from "./model/evidence.ts";
export * from "./model/finding.ts";
export * from "./model/format.ts";
export * from "./model/input-error.ts";
export * from "./model/lab.ts";
export * from "./model/loss.ts";
export * from "./model/pack.ts";
export * from "./model/paste-layout.ts";
export * from "./model/practice.ts";
export * from "./model/quantity.ts";
export * from "./model/recording.ts";
export * from "./model/recording-doubts.ts";
export * from "./model/reporting.ts";
export * from "./model/result.ts";
export * from "./model/run.ts";
export * from "./model/screenshots.ts";
export * from "./model/stability.ts";
export * from "./model/trace.ts";
export * from "./model/validate.ts";
export { type AnalyzerSetup, analyzerSetups } from "./planning/analyzer-setup.ts";
export { antennaAndSetting, plannedAntennas } from "./planning/antennas.ts";
export { type CaptureStep, classPowerDbm, expectedInput, openCaptureSteps } from "./planning/capture-steps.ts";
export * from "./planning/device-changes.ts";
export { looksCopied } from "./planning/name-words.ts";
export { copyPlan, plannedCondition, proposePlan } from "./planning/plan.ts";
export { knownSpans, type PortPaths, portPaths } from "./planning/port-paths.ts";
export { channelDoubts, type Proposal, proposePlaces } from "./planning/proposals.ts";
export { checkOfRole, namesakes } from "./planning/screenshot-pairs.ts";
export { freeName } from "./planning/short-names.ts";
export { proposeRole, roleInName } from "./planning/trace-role.ts";
export { fieldStrengthRefusal, findingsAbout, pathOfTrace } from "./planning/trace-trial.ts";
export { type Assumption, assumedWhere, assumptions } from "./report/assumptions.ts";
export { CONVERTED_CHECKS, conversionsOf, RADIATED_BASIS } from "./report/conversion.ts";
export { dutySource, dutyText, restsOnContinuous } from "./report/duty-text.ts";
export { verdictText } from "./report/standing.ts";
export { antennaOf, powerSettingOf } from "./rules/antenna-gain.ts";
export {
  type Calibration,
  calibrations,
  type PartCalibration,
  partCalibrations,
  sameSerial,
} from "./rules/calibration.ts";
export { conditionText, neededConditions } from "./rules/checks/stability.ts";
export * from "./rules/deviation-scope.ts";
export { evaluate } from "./rules/evaluate.ts";
export { INSTRUMENT_KINDS, type InstrumentUse, instrumentUse } from "./rules/instrument-use.ts";
export { exceeds, statusOf, worstOf } from "./rules/judge.ts";
export * from "./rules/lookup.ts";
export { attenuationDb, maskLimitDbm } from "./rules/mask-limit.ts";
export { NEAR_LIMIT_DB } from "./rules/noise.ts";
export { averages, hidesAveraging, hidesTraceMode } from "./rules/readings/detection.ts";
export { dutyCorrectionDb, dutyCycleOf, isGated } from "./rules/readings/duty.ts";
export { isStrayFieldStrength } from "./rules/readings/loss-findings.ts";
export { lossInSeries, lossOfPath, pathFor, stepAtDb } from "./rules/readings/path-loss.ts";
export * from "./rules/standard.ts";
export { warmRun, warmTrace } from "./rules/warm.ts";
export { megahertzRange } from "./rules/wording.ts";
export { distinctAscending, extent, groupBy, indexOfHighest } from "./signal/arrays.ts";
export { fromDb, sumDb, toDb } from "./signal/decibels.ts";
export { lossAtDb } from "./signal/loss.ts";
