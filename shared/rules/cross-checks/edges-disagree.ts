// Temperature moves an emission by kilohertz. Edges that lie well inside the run's own are something else, such as the carrier.
import { fixed } from "../../model/format.ts";
import { leastBy } from "../../signal/arrays.ts";
import { conditionText, isInward, measuredEdges } from "../checks/stability.ts";
import { enter, finding } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { nameSome } from "../wording.ts";
import { type CrossCheck, whereText } from "./cross-check.ts";
import { THRESHOLDS } from "./thresholds.ts";

const SIDES = [
  { side: "lower", edge: "lowerMHz", inward: 1 },
  { side: "upper", edge: "upperMHz", inward: -1 },
] as const;

export const edgesDisagree: CrossCheck =
  ({ run, readings: all }) =>
  ({ check }) => {
    if (check !== "stability") return [];
    return SIDES.flatMap(({ side, edge, inward }) => {
      const outermost = leastBy(
        all.flatMap((readings) => (readings.obw.edges ? [{ readings, edgeMHz: readings.obw.edges[edge] }] : [])),
        ({ edgeMHz }) => inward * edgeMHz,
      );
      if (!outermost) return [];
      const mostMHz = Math.max(
        THRESHOLDS.edgeInsideFraction * outermost.readings.configuration.bandwidthMHz,
        (THRESHOLDS.edgeInsidePpm * outermost.edgeMHz) / 1e6,
      );
      const inside = (run.stability ?? []).flatMap((row) => {
        const edges = measuredEdges(row);
        if (!edges || isInward(edges, run) || !exceeds(mostMHz - inward * (edges[edge] - outermost.edgeMHz))) return [];
        return `${fixed(edges[edge], 3)} MHz for ${conditionText(row)}`;
      });
      if (inside.length === 0) return [];
      const fact = `The ${side} OBW edge of ${whereText(outermost.readings)} is ${fixed(outermost.edgeMHz, 3)} MHz, but the stability readings give ${nameSome(inside)}.`;
      const action = "Enter the edges of that channel's occupied bandwidth, or give the carrier's drift instead.";
      return finding("readings-disagree", [fact, action], { cause: "stability edges", remedy: enter("stability") });
    });
  };
