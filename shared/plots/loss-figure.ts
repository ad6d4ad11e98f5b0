import type { AppliedLoss } from "../model/result.ts";
import { BAND_MHZ } from "../rules/standard.ts";
import { distinctAscending, extent } from "../signal/arrays.ts";
import { frequencyAxis } from "./axes.ts";
import type { Figure, Series } from "./figure.ts";

const BAND_HZ = [BAND_MHZ.lower * 1e6, BAND_MHZ.upper * 1e6];

/** Each loss is drawn only where it is known. */
export function lossFigure(
  title: string,
  total: AppliedLoss,
  parts: readonly AppliedLoss[] = [],
  stamp?: string,
): Figure {
  const tables = total.terms.filter((term) => typeof term !== "number");
  const gridHz = distinctAscending([...BAND_HZ, ...tables.flatMap(({ frequenciesHz }) => [...frequenciesHz])]);
  const seriesOf = (loss: AppliedLoss, kind: Series["kind"]): Series => {
    const knownHz = gridHz.filter((hz) => hz >= loss.fromHz && hz <= loss.toHz);
    return { kind, name: loss.label, x: knownHz.map((hz) => hz / 1e6), y: knownHz.map(loss.atHz) };
  };
  const series = [seriesOf(total, "trace"), ...(parts.length > 1 ? parts.map((part) => seriesOf(part, "trace")) : [])];
  const [leastDb, mostDb] = extent([0, 1, ...series.flatMap(({ y }) => extent(y).filter(Number.isFinite))]);
  return {
    title,
    x: frequencyAxis(extent(gridHz.map((hz) => hz / 1e6))),
    y: { title: "Loss (dB)", unit: "dB", range: [Math.floor(leastDb), Math.ceil(mostDb * 1.15)] },
    series,
    guides: [],
    shaded: { from: BAND_MHZ.lower, to: BAND_MHZ.upper, label: "The band" },
    stamp,
  };
}
