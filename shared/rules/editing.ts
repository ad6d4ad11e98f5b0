// Judging a run again and again while it is edited. An edit replaces the objects that it changes and shares the rest, so
// the readings of the other configurations need not be worked out anew. Every check is still made each time.
import type { Evidence } from "../model/evidence.ts";
import type { Evaluation, Measured } from "../model/result.ts";
import type { Configuration, Run } from "../model/run.ts";
import { campaignOf, readConfiguration, type SharedInputs, sharedInputsOf } from "./campaign.ts";
import { judgeCampaign } from "./evaluate.ts";

/** Gives what `evaluate` gives, provided that no run is changed in place and that `evidence` is only added to. */
export function editEvaluator(evidence: Evidence): (run: Run) => Evaluation {
  const known = new WeakMap<Configuration, { inputs: SharedInputs; measured: Measured }>();
  const readOnce = (configuration: Configuration, inputs: SharedInputs): Measured => {
    const kept = known.get(configuration);
    const keys = Object.keys(inputs) as (keyof SharedInputs)[];
    if (kept && keys.every((key) => kept.inputs[key] === inputs[key])) return kept.measured;
    const measured = readConfiguration(configuration, inputs, evidence);
    known.set(configuration, { inputs, measured });
    return measured;
  };
  return (run) => {
    // `readConfiguration` is given nothing of the run but what is compared.
    const inputs = sharedInputsOf(run);
    const all = run.configurations.map((configuration) => readOnce(configuration, inputs));
    return judgeCampaign(campaignOf(run, evidence, all));
  };
}
