import { sweptHz } from "../measurement/cells.ts";
import type { Finding, FindingCode, Remedy, TraceKey } from "../model/finding.ts";
import type { CorrectedTrace } from "../model/result.ts";
import type { TraceRole } from "../model/run.ts";

/** A report prints the fact alone; the screen adds what to do about it. */
export type Wording = [fact: string, action: string];

/** With no remedy given, a finding about a trace is closed by taking that trace again. */
export type Details = Pick<Finding, "cause" | "kind"> &
  (
    | { remedy: Remedy; traces?: readonly CorrectedTrace[] }
    | { remedy?: Remedy; traces: readonly [CorrectedTrace, ...CorrectedTrace[]] }
  );

export const enter = (subject: Extract<Remedy, { action: "enter" }>["subject"]): Remedy => ({
  action: "enter",
  subject,
});
export const measure = (role: TraceRole): Remedy => ({ action: "measure", role });
export const PLAN: Remedy = { action: "plan" };
export const DEVIATION: Remedy = { action: "deviation" };

export function retake(trace: CorrectedTrace): Extract<Remedy, { action: "measure" }> {
  const { role } = trace.use;
  return { action: "measure", role, replaces: true, ...(role === "spurious" && { rangesHz: [sweptHz(trace)] }) };
}

export function traceKey({ use: { role, file, trace } }: CorrectedTrace): TraceKey {
  return { role, file, ...(trace !== undefined && { trace }) };
}

export function finding(code: FindingCode, [fact, action]: Wording, { traces, remedy, ...rest }: Details): Finding {
  const first = traces?.[0];
  return {
    code,
    message: `${fact} ${action}`,
    fact,
    ...rest,
    ...(first && { traces: traces.map(traceKey) }),
    remedy: remedy ?? (first && retake(first)),
  };
}

/** The finding if its condition holds, else none. The wording is built only when it is needed. */
export function when(condition: boolean, code: FindingCode, wording: () => Wording, details: Details): Finding[] {
  return condition ? [finding(code, wording(), details)] : [];
}

export function missing(fact: string, action: string, details: Details): Finding {
  return finding("missing", [fact, action], details);
}

/** The same finding, with the same cause, introduced by `lead`. */
export function introduced(lead: string, found: Finding): Finding {
  const { message, fact, cause = fact } = found;
  return { ...found, message: lead + message, fact: lead + fact, cause };
}

/** A transmitter's finding as the sum over `count` transmitters carries it. */
export function ofTerm(found: Finding, transmitter: number, count: number): Finding {
  return { ...introduced(count > 1 ? `Tx ${transmitter}: ` : "", found), transmitter };
}
