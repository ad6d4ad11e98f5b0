// The known limits of the rules and of this bench. A trial that meets one is counted under it, and fails no test.
import type { Evaluation, Finding } from "../../index.ts";
import type { Fault } from "./radio.ts";
import { tooLong } from "./remedies.ts";
import type { Station } from "./session.ts";
import type { Slip } from "./slips/index.ts";
import type { Trial } from "./trial.ts";

/** What a sweep can lose of its pad and still show the carrier, by its peak detector's gain over a low reference. */
const UNSEEN_PAD_DB = 11;

/** Why a faulty radio passed, if it is by a slip that docs/rules.md says leaves no trace in the evidence. */
export function whyPassed(slips: readonly Slip[], { session, faults }: Trial): "no trace" | undefined {
  const has = (name: string): boolean => slips.some((slip) => slip.name.startsWith(name));
  const only = (fault: Fault): boolean => faults.every((each) => each === fault);
  const smallPad = session.stations.every(({ padDb }) => padDb < UNSEEN_PAD_DB);
  if (has("the mask is taken at a lower setting") && has("power and PSD are taken at a lower setting"))
    return "no trace";
  if (has("the sweeps' loss is typed") && smallPad && only("spurious")) return "no trace";
  return undefined;
}

/** Why sound work is still undecided once its remedies are followed, if the reason is a known one. */
export function whyLeft({ checks }: Evaluation, { session }: Trial): "final too long" | undefined {
  const open = checks.flatMap(({ findings }) => findings);
  const needsFinal = ({ code, remedy }: Finding): boolean =>
    code === "final-needed" &&
    remedy?.action === "measure" &&
    tooLong(remedy.rangesHz ?? [], session.stations[0] as Station);
  return open.every(needsFinal) ? "final too long" : undefined;
}
