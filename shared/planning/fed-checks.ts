import type { CheckName, CheckResult, Evaluation, TransmitterReadings } from "../model/result.ts";
import type { TraceRole } from "../model/run.ts";
import { classBoundary } from "../rules/campaign.ts";
import { tracesRead } from "../rules/readings/sources.ts";

/** The results that rest on a transmitter's traces of one role, or on its CCDF. A typed reading displaces a trace's. */
export function checksFedBy(
  { checks }: Evaluation,
  readings: TransmitterReadings,
  source: TraceRole | "papr",
): CheckResult[] {
  const { configuration, number } = readings;
  const reads = (check: CheckName): boolean =>
    check === source || tracesRead(check, readings).some(({ use }) => use.role === source);
  return checks.filter((result) => {
    if (result.check === "class")
      return (
        result.bandwidthMHz === configuration.bandwidthMHz && reads(classBoundary(configuration.bandwidthMHz).quantity)
      );
    // A drift is laid on the outermost edges of the run.
    if (result.check === "stability") return Boolean(result.stabilityPoints?.length) && reads("obw");
    return (
      result.configuration === configuration.id && (result.transmitter ?? number) === number && reads(result.check)
    );
  });
}
