import type { Finding, FindingCode } from "../model/finding.ts";

/** A report prints the fact alone; the screen adds what to do about it. */
export type Wording = [fact: string, action: string];

export function finding(code: FindingCode, [fact, action]: Wording, cause?: string): Finding {
  return { code, message: `${fact} ${action}`, fact, ...(cause !== undefined && { cause }) };
}

/** The finding if its condition holds, else none. The wording is built only when it is needed. */
export function when(condition: boolean, code: FindingCode, wording: () => Wording, cause?: string): Finding[] {
  return condition ? [finding(code, wording(), cause)] : [];
}

export function missing(...wording: Wording): Finding {
  return finding("missing", wording);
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
