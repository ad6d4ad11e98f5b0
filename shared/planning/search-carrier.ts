// Every carrier that is measured is held against the port's known power, less the loss of the path that is connected.
import { lossOfPath } from "../measurement/path-loss.ts";
import type { Evidence } from "../model/evidence.ts";
import { fixed } from "../model/format.ts";
import type { AppliedLoss, TransmitterReadings } from "../model/result.ts";
import { at, last } from "../signal/arrays.ts";
import type { PortPaths } from "./port-paths.ts";
import { type Question, toConfirmPath } from "./search-questions.ts";
import type { Leg } from "./segments.ts";

export interface CarrierReading {
  /** The channel's mean power at the analyzer's input, with its noise. */
  levelDbm: number;
  /** Whether it stands clear of that noise. */
  seen: boolean;
  attenuationDb: number;
  /** The reference offset less the external gain, which have been taken out of `levelDbm`. */
  offsetDb?: number;
  /** What is still in `levelDbm`, by an amount that is not known. */
  correction?: string;
}

/** Two sound readings of one carrier agree within this. */
export const CARRIER_AGREES_DB = 2;
/** A loss outside a path's pass band is this uncertain. */
const OUT_OF_BAND_DB = 6;
/** A table that rises this much at the carrier shows a filter. Deeper than the most, leakage decides what is seen. */
const STOP_BAND_DB = { least: 10, most: 50 };

/** As a trace would show it. The run's losses apply to this level, whatever the analyzer has added. */
export const shownDbm = ({ levelDbm, offsetDb = 0 }: CarrierReading): number => levelDbm + offsetDb;

export interface CarrierPlan {
  readings: TransmitterReadings;
  port?: PortPaths;
  /** Holds the paths' tables. */
  evidence?: Evidence;
  /** Whether the analyzer is. A simulated power says nothing of a real radio, nor a real one of the simulated. */
  simulated?: boolean;
}

/** Over bursts and gaps together, as the carrier is measured. */
function knownMeanDbm({ readings: { power, dutyDb, loss }, simulated }: CarrierPlan): number | undefined {
  const others = (power.others ?? []).map(({ trace, value }) => ({ source: trace, value }));
  const known = [power, ...others].find(({ source, value }) => {
    if (value === null || source === null) return false;
    // A conducted figure says too little of what an antenna receives.
    if (source === "typed") return !simulated && !loss.path?.radiated;
    return simulated === undefined || simulated === (source.settings.simulated === true);
  });
  return typeof known?.value === "number" ? known.value - dutyDb : undefined;
}

export interface LossRange {
  statedDb: number;
  leastDb: number;
  mostDb: number;
}

const around = (statedDb: number, slackDb: number): LossRange => ({
  statedDb,
  leastDb: statedDb - slackDb,
  mostDb: statedDb + slackDb,
});

/** What a path for other frequencies takes from the carrier. A single figure may hide a filter, so only tables say. */
export function tabledLoss(
  { terms, atHz }: AppliedLoss,
  passHz: readonly number[],
  carrierHz: number,
): LossRange | undefined {
  const tablesHz = terms.flatMap((term) => (typeof term === "number" ? [] : [term.frequenciesHz]));
  if (tablesHz.length === 0 || tablesHz.some((hz) => carrierHz < at(hz, 0) || carrierHz > last(hz))) return undefined;
  const statedDb = atHz(carrierHz);
  const passDb = Math.min(...passHz.map((hz) => atHz(hz)));
  if (statedDb - passDb < STOP_BAND_DB.least)
    return tablesHz.length === terms.length ? around(statedDb, CARRIER_AGREES_DB) : undefined;
  if (statedDb - passDb <= STOP_BAND_DB.most) return around(statedDb, OUT_OF_BAND_DB);
  return { statedDb, leastDb: passDb + STOP_BAND_DB.most - OUT_OF_BAND_DB, mostDb: Infinity };
}

export interface CarrierVerdict {
  /** Why nothing may be measured. */
  fault?: string;
  /** What only the engineer can settle. */
  doubt?: Question;
  /** The level to watch for, as shown. */
  expectedDbm: number;
}

/** Remembers the port's power, and what each path gave. With no power yet, the channel's own path gives it. */
export class CarrierCheck {
  readonly #plan: CarrierPlan;
  readonly #earlier: { name: string; loss: AppliedLoss; levelDbm: number }[] = [];
  #meanDbm: number | undefined;

  constructor(plan: CarrierPlan) {
    this.#plan = plan;
    this.#meanDbm = knownMeanDbm(plan);
  }

  hold(leg: Leg, carrier: CarrierReading): CarrierVerdict {
    const { centreMHz } = this.#plan.readings.configuration;
    const levelDbm = shownDbm(carrier);
    if (leg.holdsCarrier && !carrier.seen) {
      const fault = `The analyzer sees no carrier at ${centreMHz} MHz. Check that the radio is on and connected.`;
      return { fault, expectedDbm: levelDbm };
    }
    const loss = this.#lossOf(leg);
    if (!loss) return { expectedDbm: levelDbm };
    const range = leg.holdsCarrier
      ? around(loss.atHz(centreMHz * 1e6), CARRIER_AGREES_DB)
      : tabledLoss(
          loss,
          leg.setups.map(({ centreHz }) => centreHz),
          centreMHz * 1e6,
        );
    if (leg.holdsCarrier && range) this.#meanDbm ??= levelDbm + range.statedDb;
    const statedDbm = range && this.#meanDbm !== undefined ? this.#meanDbm - range.statedDb : undefined;
    const agrees = statedDbm !== undefined && Math.abs(levelDbm - statedDbm) <= CARRIER_AGREES_DB;
    const unmoved = carrier.seen && !agrees ? this.#unmoved(leg, loss, levelDbm) : undefined;
    const fault = unmoved?.fault ?? (range && this.#disagreement(leg, range, carrier));
    if (!fault && carrier.seen && leg.path) this.#earlier.push({ name: leg.path, loss, levelDbm });
    return { fault, doubt: unmoved?.doubt, expectedDbm: (leg.holdsCarrier ? statedDbm : undefined) ?? levelDbm };
  }

  #lossOf({ path: name, holdsCarrier }: Leg): AppliedLoss | undefined {
    const { readings, port, evidence } = this.#plan;
    const path = port?.paths.find((each) => each.name === name);
    if (path && !path.radiated && (evidence || path.parts.every(({ lossFile }) => lossFile === undefined)))
      return lossOfPath(path, { gainDbi: 0 }, evidence ?? new Map());
    return holdsCarrier ? readings.loss : undefined;
  }

  /** A carrier that is lost in the noise is at most what was read, so it can be too low but not too high. */
  #disagreement({ path }: Leg, { statedDb, leastDb, mostDb }: LossRange, carrier: CarrierReading): string | undefined {
    if (this.#meanDbm === undefined) return undefined;
    const lostDb = this.#meanDbm - shownDbm(carrier);
    if (lostDb <= mostDb && (lostDb >= leastDb || !carrier.seen)) return undefined;
    const { dutyDb } = this.#plan.readings;
    const sum = [
      `the port's ${fixed(this.#meanDbm + dutyDb, 1)} dBm`,
      `less ${fixed(statedDb, 1)} dB of path loss${dutyDb > 0 ? ` and ${fixed(dutyDb, 1)} dB for the duty cycle` : ""}`,
    ].join(", ");
    return `${path ? `Through ${path}, the` : "The"} carrier is ${fixed(Math.abs(lostDb - statedDb), 1)} dB too ${lostDb > statedDb ? "low" : "high"}: it measures ${fixed(shownDbm(carrier), 1)} dBm, where ${sum}, should give ${fixed(this.#meanDbm - statedDb, 1)} dBm. Check the radio's power setting and duty cycle, the path that is connected, and the analyzer's offset and corrections.`;
  }

  /** The carrier is as it was through an earlier path, whose greater loss would make these sweeps read low. */
  #unmoved({ path, setups }: Leg, own: AppliedLoss, levelDbm: number): Omit<CarrierVerdict, "expectedDbm"> | undefined {
    const [worst] = this.#earlier
      .filter((other) => Math.abs(other.levelDbm - levelDbm) <= CARRIER_AGREES_DB)
      .map(({ name, loss }) => ({
        name,
        lowDb: Math.max(...setups.map(({ centreHz }) => loss.atHz(centreHz) - own.atHz(centreHz))),
      }))
      .sort((a, b) => b.lowDb - a.lowDb);
    if (!worst || worst.lowDb <= CARRIER_AGREES_DB) return undefined;
    const fact = `Through ${path}, the carrier measures ${fixed(levelDbm, 1)} dBm, as it did through ${worst.name}. If ${worst.name} is still connected, emissions would read up to ${fixed(worst.lowDb, 1)} dB low.`;
    // One cable, entered as a figure for each band, differs from itself by a few decibels.
    if (worst.lowDb <= OUT_OF_BAND_DB) return { doubt: toConfirmPath(path, fact) };
    return {
      fault: `${fact} If ${path} is connected, give it a loss table that reaches the carrier.`,
    };
  }
}
