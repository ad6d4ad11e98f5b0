/** Every check, in the order of a report. */
export const CHECKS = {
  modulation: { clause: "5.1", title: "Type of modulation" },
  bandwidth: { clause: "5.3", title: "Channel bandwidth" },
  class: { clause: "5.3", title: "Power class" },
  power: { clause: "5.3", title: "Transmit power" },
  psd: { clause: "5.3", title: "Power spectral density" },
  obw: { clause: "5.3", title: "Occupied bandwidth" },
  band: { clause: "5.2", title: "Emission inside the band" },
  papr: { clause: "5.4", title: "Peak-to-average power ratio" },
  mask: { clause: "5.5", title: "Emission mask" },
  spurious: { clause: "5.5", title: "Spurious emissions" },
  stability: { clause: "5.2", title: "Frequency stability" },
  coverage: { clause: "RSS-Gen", title: "Channels tested" },
} as const;
export type CheckName = keyof typeof CHECKS;
export const CHECK_NAMES = Object.keys(CHECKS) as CheckName[];
