import type { Finding, FindingCode } from "../model/finding.ts";

/** The finding if its condition holds, else none. The message is built only when it is needed. */
export function when(condition: boolean, code: FindingCode, message: () => string): Finding[] {
  return condition ? [{ code, message: message() }] : [];
}

export function missing(message: string): Finding {
  return { code: "missing", message };
}
