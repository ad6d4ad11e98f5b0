// The rules ask for a sweep at each bandwidth and port only, so a pass must not be read as one of every case.
import { spuriousTraces } from "../../measurement/traces.ts";
import { counted, placeText } from "../../model/format.ts";
import type { CheckResult, Evaluation, TransmitterReadings } from "../../model/result.ts";
import { distinctAscending, groupBy } from "../../signal/arrays.ts";
import { paragraph } from "../blocks.ts";
import type { Block } from "../document.ts";

const unsweptOf = ({ readings }: Evaluation): TransmitterReadings[] =>
  readings.filter((each) => spuriousTraces(each).length === 0);

/** Such as "low, mid (Tx 1, 2); high (Tx 2)". */
export function casesText(cases: readonly TransmitterReadings[]): string {
  const configurations = [...groupBy(cases, ({ configuration }) => configuration.id)].map(([id, ports]) => ({
    id,
    ports: distinctAscending(ports.map(({ number }) => number)).join(", "),
  }));
  return [...groupBy(configurations, ({ ports }) => ports)]
    .map(([ports, alike]) => `${alike.map(({ id }) => id).join(", ")} (Tx ${ports})`)
    .join("; ");
}

/** For the cover and the section alike. Undefined if every case was swept. */
export function unsweptCountText(evaluation: Evaluation): string | undefined {
  const { length } = unsweptOf(evaluation);
  if (length === 0) return undefined;
  return `Not swept for spurious emissions: ${length} of ${counted(evaluation.readings.length, "case")} (a case is one port of a configuration).`;
}

export function unsweptBlocks(evaluation: Evaluation): Block[] {
  const count = unsweptCountText(evaluation);
  return count ? [paragraph(`${count} Those cases: ${casesText(unsweptOf(evaluation))}.`)] : [];
}

/** A spurious result with no sweep stands for a whole bandwidth or port, so these are named and not counted as cases. */
export function unsweptPlacesText(untested: readonly CheckResult[]): string | undefined {
  const isWhole = ({ check, configuration }: CheckResult): boolean => check === "spurious" && !configuration;
  return untested.every(isWhole) ? untested.map(placeText).join(", ") : undefined;
}
