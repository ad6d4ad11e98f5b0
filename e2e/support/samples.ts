// Synthetic inputs whose results follow from closed forms.

export const DEVICE = { model: "AP-49", modulation: "digital", operation: "other", antennaGainDbi: 6 } as const;

export function runOf(transmitters: object[], rest: object = {}): object {
  return {
    format: 1,
    name: "Bench run",
    device: DEVICE,
    configurations: [{ id: "20-mid", bandwidthMHz: 20, centreMHz: 4965, transmitters }],
    ...rest,
  };
}

/** 801 points over 4925–5005 MHz: −10 dBm within 8 MHz of 4965, else −70 dBm, but for a spike at 5000 MHz (175 %). */
export function blockTable(spikeDbm: number): string {
  const rows = Array.from({ length: 801 }, (_, index) => {
    const level = index === 750 ? spikeDbm : Math.abs(index - 400) <= 80 ? -10 : -70;
    return `${4925e6 + index * 1e5},${level}`;
  });
  return ["Frequency (Hz),Level (dBm)", ...rows, ""].join("\n");
}
