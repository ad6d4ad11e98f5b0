// A mode that was never measured may be the one with the widest skirts or the highest peaks.
import { finding, PLAN } from "../findings.ts";
import { nameSome } from "../wording.ts";
import type { CrossCheck } from "./cross-check.ts";

export const modeNotTested: CrossCheck =
  ({ run: { device, configurations } }) =>
  ({ check }) => {
    if (check !== "modulation") return [];
    const tested = [...new Set(configurations.flatMap(({ mode }) => mode || []))];
    const others =
      tested.length > 0 ? `the configurations have only ${nameSome(tested)}` : "no configuration names a mode";
    return (device.modes ?? [])
      .filter((mode) => !tested.includes(mode))
      .map((mode) =>
        finding(
          "mode-not-tested",
          [
            `The device declares the mode ${mode}, but ${others}.`,
            "Add a configuration in that mode, or record why the tested ones are the worst cases.",
          ],
          { remedy: PLAN },
        ),
      );
  };
