// The power at which the simulated radio meets the limits of the run's own set-up.
import { type Configuration, evaluate, PSD_LIMIT_DBM, type Run, table1Row, toDb } from "@maskbench/rules";

/** Kept from each limit and from the class boundary, where there is room. More would sink a weak radio in the noise. */
const CLEARANCE_DB = 2.5;
const BELOW_LOW_CLASS_DB = 5;
/** The share of its channel that the simulated OFDM fills. */
const FILLED = 0.81;

/** At each port. It is low power unless the device is declared high. */
export function cleanPowerDbm(run: Run, { id, bandwidthMHz, transmitters }: Configuration): number {
  const declaredClass = run.device.declaredClass ?? "low";
  const { checks, antennas } = evaluate({
    format: run.format,
    device: { ...run.device, declaredClass },
    configurations: run.configurations.map((each) => ({ ...each, transmitters: [{}] })),
  });
  const row = table1Row(bandwidthMHz);
  const psdToPowerDb = toDb(Math.max(1, FILLED * bandwidthMHz));
  const boundDbm = (powerClass: "low" | "high"): number =>
    row?.[powerClass] ?? PSD_LIMIT_DBM[powerClass] + psdToPowerDb;
  const cutsDb = [
    ...checks.filter(({ configuration }) => configuration === id).map(({ antenna }) => antenna?.cutDb ?? 0),
    // An antenna that no configuration is judged with is held against them all.
    ...antennas.filter(({ configurations }) => configurations.includes(id)).map(({ cutDb }) => cutDb),
  ];
  const limitDbm = boundDbm(declaredClass) - Math.max(0, ...cutsDb);
  const lowDbm = boundDbm("low");
  const { powerDb = 0, psdDb = 0 } = run.uncertainty ?? {};
  const clearanceDb = Math.max(CLEARANCE_DB, powerDb + 1, psdDb + 1);
  // A gain that cuts the high limit down to the low class leaves no high power that passes.
  const totalDbm =
    limitDbm > lowDbm
      ? Math.min(lowDbm + clearanceDb, (lowDbm + limitDbm) / 2)
      : Math.min(lowDbm - BELOW_LOW_CLASS_DB, limitDbm - clearanceDb);
  return totalDbm - toDb(transmitters.length);
}
