import { fixed, trimmed } from "../../model/format.ts";
import { type Campaign, classBoundary } from "../campaign.ts";
import { enter, measure, when } from "../findings.ts";
import { atMost, type Outcome } from "../judge.ts";
import { nameSome } from "../wording.ts";

/** 5.3: equipment is low-power or high-power by its maximum power and its channel bandwidth. */
export function checkClass({ run, groups }: Campaign): Outcome[] {
  const { declaredClass } = run.device;
  return groups.map(({ bandwidthMHz, members, unmeasured, highestDbm, measured, applied }) => {
    const { quantity, lowUpToDbm } = classBoundary(bandwidthMHz);
    const [name, unit, source] =
      quantity === "power" ? (["power", "dBm", "Table 1"] as const) : (["PSD", "dBm/MHz", "5.3"] as const);
    const highest = members.find((member) => member[quantity].valueDbm === highestDbm);
    return {
      check: "class",
      bandwidthMHz,
      class: applied,
      // The boundary is a limit only for a radio that is declared to be under it.
      ...atMost(highestDbm, declaredClass === "low" ? lowUpToDbm : null),
      unit,
      limitBasis: `Low power up to ${trimmed(lowUpToDbm)} ${unit} at ${trimmed(bandwidthMHz)} MHz, ${source}`,
      working: [
        ...(highestDbm === null
          ? []
          : [
              `The highest total ${name} is ${fixed(highestDbm)} ${unit}, in ${highest?.configuration.id}: ${measured} power.`,
            ]),
        ...(declaredClass ? [`Declared: ${declaredClass} power, whose limits apply.`] : []),
      ],
      findings: [
        ...when(
          unmeasured.length > 0,
          "missing",
          () => [
            `The class rests on the ${name} of every transmitter at this bandwidth, which ${nameSome(unmeasured.map(({ configuration }) => configuration.id))} ${unmeasured.length > 1 ? "lack" : "lacks"}.`,
            "Add it there.",
          ],
          { remedy: measure(quantity) },
        ),
        ...when(
          declaredClass === "high" && measured === "low" && unmeasured.length === 0,
          "class-below-range",
          () => [
            `The radio is declared high-power, but at ${trimmed(bandwidthMHz)} MHz it measures as low-power.`,
            "Test at its highest power setting, or change the declaration.",
          ],
          { remedy: enter("device") },
        ),
      ],
    };
  });
}
