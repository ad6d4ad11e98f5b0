// Ways of working that go together in a lab. What a habit leaves open is drawn.
import type { Style } from "./styles.ts";

export const BY_THE_BOOK = {
  harmonic: "prescan, then final",
  prescanRbw: "a tenth of the channel",
  sweeps: "averaged",
  points: "half an RBW apart",
  bursts: "gated",
  loss: "pad and cable as a table",
  antennas: "one",
} as const satisfies Partial<Style>;

export const HABITS: Record<string, Partial<Style>> = {
  "By the book": BY_THE_BOOK,
  "Meter, offsets and single sweeps": {
    levels: "typed",
    loss: "offset in the instruments",
    sweeps: "single",
    points: "0.8 RBW apart",
    bursts: "corrected by the duty cycle",
    harmonic: "prescan, then final",
    papr: "typed",
  },
  "EMC lab, all at 1 MHz": {
    levels: "from their own traces",
    loss: "a pad, and a high-pass filter above it",
    prescanRbw: "1 MHz",
    harmonic: "prescan, then RMS at 1 MHz",
    sweeps: "averaged",
    bursts: "corrected by the duty cycle",
  },
  "Meter all, plot the worst": {
    ...BY_THE_BOOK,
    levels: "typed",
    loss: "a pad, and a high-pass filter above it",
    antennas: "a dish, metered only",
  },
  "Prescan only": {
    levels: "from the mask trace",
    loss: "pad as a figure",
    prescanRbw: "1 MHz",
    harmonic: "prescan alone",
  },
  Radiated: { loss: "radiated", levels: "from the mask trace", harmonic: "prescan, then final", sweeps: "averaged" },
  "Any mixture": {},
};
