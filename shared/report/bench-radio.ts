// The bench sheet's part on the radio itself: what to set it to, and whether it bursts.

import { dutyCycleOf } from "../measurement/duty.ts";
import { trimmed } from "../model/format.ts";
import type { Run } from "../model/run.ts";
import { powerSettingOf } from "../rules/antenna-gain.ts";
import { groupBy } from "../signal/arrays.ts";
import { NOT_STATED, paragraph, table, textCell, textColumn, titled } from "./blocks.ts";
import type { Block } from "./document.ts";

export function radioBlocks({ device, configurations }: Run): Block[] {
  const rows = configurations.map((configuration) => {
    const dutyCycle = dutyCycleOf(device, configuration);
    const duty = dutyCycle === undefined ? "Measure it: ______" : dutyCycle === 1 ? "Continuous" : trimmed(dutyCycle);
    const texts = [configuration.antenna ?? "Any", powerSettingOf(device, configuration) ?? NOT_STATED, duty];
    return { id: configuration.id, texts, bursts: dutyCycle !== 1 };
  });
  return titled("The radio", [
    ...table(
      "Radio settings",
      [
        textColumn("For the antenna", 2),
        textColumn("Power setting", 1.5),
        textColumn("Duty cycle", 2),
        textColumn("Configurations", 6),
      ],
      [...groupBy(rows, ({ texts }) => JSON.stringify(texts)).values()].map((alike) =>
        [...(alike[0]?.texts ?? []), alike.length === rows.length ? "All" : alike.map(({ id }) => id).join(", ")].map(
          textCell,
        ),
      ),
    ),
    ...(rows.some(({ bursts }) => bursts)
      ? [
          paragraph(
            "If it bursts, write levels as read and note any that were gated. The duty cycle's correction is added for you.",
            "aside",
          ),
        ]
      : []),
  ]);
}
