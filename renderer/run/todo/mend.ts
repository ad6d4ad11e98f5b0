import { checkOfRole, type PlacedFinding, type TransmitterReadings } from "@maskbench/rules";
import { hostOf, traceAtFault } from "@maskbench/rules/internal";
import { navigate } from "wouter/use-hash-location";
import type { OpenRun } from "../context.ts";
import { planCampaign } from "../plan/PlanDialog.tsx";
import { selectionOf } from "../selection.ts";

/** The part of the run, other than a transmitter's inputs, where the remedy is entered. */
function partFor(placed: PlacedFinding, host: TransmitterReadings | undefined): string | undefined {
  const { remedy, code } = placed.finding;
  if (remedy?.action !== "enter") return undefined;
  const { subject } = remedy;
  if (subject === "device" || subject === "report" || subject === "stability") return subject;
  if (subject === "duty-cycle") return host?.dutyCycle === undefined ? "device" : undefined;
  // Which path a sweep went through is said on the sweep.
  if (subject !== "loss" || !host || code === "setting-unknown") return undefined;
  const { path, forgotten } = (traceAtFault(host, placed) ?? host).loss;
  return path || forgotten ? "paths" : undefined;
}

/** Goes to where a finding's remedy is carried out. */
export function mend(open: OpenRun, placed: PlacedFinding): void {
  const { result } = placed;
  const { remedy } = placed.finding;
  const host = hostOf(open.evaluation, placed);
  const part = partFor(placed, host);
  if (remedy?.action === "plan") void planCampaign(open);
  else if (part) navigate(`/runs/${open.id}/${part}`);
  else if (!host || remedy?.action === "deviation") open.show(selectionOf(result));
  else {
    const measure = remedy?.action === "measure" ? remedy : undefined;
    open.show({
      check: measure ? checkOfRole(measure.role) : result.check === "class" ? "power" : result.check,
      configuration: host.configuration.id,
      transmitter: host.number,
      // Finals are captured from the result's list of emissions.
      side: measure?.final && !measure.replaces ? "result" : "inputs",
    });
  }
}
