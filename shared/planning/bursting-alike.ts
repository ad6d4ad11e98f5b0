import { dutyCycleOf } from "../measurement/duty.ts";
import type { Configuration, Run } from "../model/run.ts";

/**
 * The configurations that one answer about the burst period is for: this one, and those with its duty cycle and its
 * period so far. Where only the ports state a duty cycle, the mode must be the same too.
 */
export function burstingAlike({ device, configurations }: Run, id: string): Configuration[] {
  const own = configurations.find((configuration) => configuration.id === id);
  if (!own) return [];
  const dutyCycle = dutyCycleOf(device, own);
  return configurations.filter(
    (other) =>
      other.burstPeriodMs === own.burstPeriodMs &&
      dutyCycleOf(device, other) === dutyCycle &&
      ((dutyCycle ?? 1) < 1 || other.mode === own.mode),
  );
}
