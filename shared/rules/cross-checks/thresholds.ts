/** When evidence is taken not to fit together. These figures are Maskbench's own, from no standard. */
export const THRESHOLDS = {
  /** An averaging trace may read this much above the judged power or PSD. */
  traceAboveLevelDb: 1,
  /** The mask trace's power may lie this much under the judged power. */
  maskUnderPowerDb: 2,
  /** A trace's OBW may exceed the typed one by this fraction. */
  traceOverObwFraction: 0.02,
  /** The mask trace's OBW and the judged OBW may each lie this fraction under the other. */
  maskUnderObwFraction: 0.1,
  /** A stability edge may lie inside the outermost OBW edge by this fraction of that channel's bandwidth. */
  edgeInsideFraction: 0.05,
  /** Or by this much, if that is more: a narrow channel drifts as far as a wide one. */
  edgeInsidePpm: 50,
  /** The most that a peak reading of a noise-like signal is taken to lie above its mean. */
  peakOverMeanDb: 13,
  /** The most that one averaging sweep is taken to read an emission above another. */
  averageOverAverageDb: 3,
  /** The least doubt about a level that decides the class. */
  classDb: 0.5,
  /** A recording's OBW may be this many channel bandwidths. */
  recordingObwChannels: 1.1,
  /** A sweep may show the carrier this much under the mask's reference. */
  carrierUnderReferenceDb: 10,
  /** Where both average, a sweep's carrier may lie only this much under the mask trace's. */
  averagedCarrierUnderMaskDb: 2,
  /** Two RBWs that agree to this fraction are the same. */
  sameRbwFraction: 0.01,
  /** A sweep may fall this far short of the mask trace in both its correction and its carrier. */
  sweepShortOfMaskDb: 3,
  /** A stated duty cycle may correct by this much less than the recording's would. */
  dutyShortOfRecordingDb: 2,
  /** Ports of one configuration that differ by more than this get a note. */
  portsDifferDb: 3,
  /** A configuration's plots may stand for one with this much more power. */
  standInUnderPowerDb: 0.5,
  /** Under this, a directional gain is taken to have the wrong sign. */
  leastDirectionalGainDbi: -9,
  /** Noisy traces this close at every point are one measurement: it is the rounding to two decimals. */
  copyWithinDb: 0.005,
} as const;
