// A final's name seldom says where it belongs, but the results say which cells are waiting for one.
import { type Evaluation, megahertzRange, placeText } from "@maskbench/rules";
import { rangesNeedingFinals, sweptHz } from "@maskbench/rules/internal";
import { type ImportRow, traceOf } from "./import-plan.ts";

/** A wider sweep is a search, and overlaps every need. */
const WIDEST_FINAL_HZ = 1e9;

/**
 * Moves each final whose place is open to a cell that needs one at its frequencies. It stays a guess: a final sets
 * part of a prescan aside, so one from another port or mode could pass a cell that fails.
 */
export function placeFinals(rows: readonly ImportRow[], { checks }: Evaluation): readonly ImportRow[] {
  const needs = checks.flatMap(({ configuration, transmitter, findings }) =>
    findings.flatMap(rangesNeedingFinals).map((rangeHz) => ({ configuration, transmitter, rangeHz })),
  );
  const served = new Set<(typeof needs)[number]>();
  const placed = rows.map((row) => {
    const trace = traceOf(row);
    const [fromHz, toHz] = sweptHz(trace);
    const isFinal = row.role === "spurious" && trace.settings.detector !== "peak" && toHz - fromHz <= WIDEST_FINAL_HZ;
    if (!isFinal || !row.guessed || row.included || row.sameAs) return row;
    const met = needs.filter(
      ({ configuration, transmitter, rangeHz }) =>
        rangeHz[0] < toHz &&
        rangeHz[1] > fromHz &&
        row.places?.some((place) => place.configuration === configuration && place.transmitter === transmitter),
    );
    const need = met.find((one) => !served.has(one)) ?? met[0];
    if (!need) return row;
    served.add(need);
    const cells = new Set(met.map((one) => placeText(one))).size;
    const which = cells > 1 ? `One of ${cells} cells that need` : "This cell needs";
    const doubt = `${which} a final at ${megahertzRange(need.rangeHz)}. Tick the file if it was measured for this configuration and port.`;
    return {
      ...row,
      configuration: need.configuration,
      transmitter: need.transmitter ?? 1,
      doubts: [doubt],
    };
  });
  return served.size > 0 ? placed : rows;
}
