import { hertz } from "../../model/format.ts";
import type { Header } from "./header.ts";

/**
 * Where no count is declared, only the span shows that rows were lost.
 * Given the key of the span, or those of the stop and the start.
 */
export function refuseShortSweep(header: Header, frequenciesHz: Float64Array, key: string, startKey?: string): void {
  const [endHz, startHz] = [header.number(key), startKey === undefined ? 0 : header.number(startKey)];
  if (endHz === undefined || startHz === undefined) return;
  const spanHz = endHz - startHz;
  const reachHz = (frequenciesHz.at(-1) as number) - (frequenciesHz[0] as number);
  // Points at the centres of their buckets fall one step short.
  if (spanHz - reachHz <= (1.5 * reachHz) / (frequenciesHz.length - 1)) return;
  throw header.refusal(key, `the rows cover ${hertz(reachHz)} of a span of ${hertz(spanHz)}, so the file is not whole`);
}
