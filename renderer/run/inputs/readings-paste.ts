// How the rows of an engineer's own sheet find their configurations, and what its levels may already include.
import { EPSILON, isGated, parseQuantity, powerSettingOf, type Run, type TransmitterReadings } from "@maskbench/rules";
import { type Chains, type Included, letters, type PasteTraits } from "../../editing/paste/target.ts";

const near = (a: number, b: number): boolean => Math.abs(a - b) < EPSILON;

export const CHAINS: Chains<TransmitterReadings> = {
  configuration: ({ configuration }) => configuration.id,
  number: ({ number }) => number,
};

/** "Pwr 19" and "19" are one setting; 1.5 and 15, or −3 and 3, are not. */
const settingKey = (text = ""): string =>
  /[-−]?\d+([.,]\d+)?/.exec(text)?.[0].replace(",", ".").replace("−", "-") ?? letters(text);

export function configurationKeys({ device }: Pick<Run, "device">): PasteTraits<TransmitterReadings>[] {
  return [
    {
      heading: "Bandwidth",
      aliases: ["BW", "Channel bandwidth", "Channel BW", "Ch BW", "CBW", "Width", "Channel width"],
      matches: ({ configuration }, text) =>
        near(parseQuantity(text.replace(/^(V?HT|HE|BW)\s*/i, ""), "bandwidth"), configuration.bandwidthMHz),
    },
    {
      heading: "Frequency",
      aliases: ["Freq", "Fc", "Centre", "Center", "Centre frequency", "Center frequency", "Center freq", "Channel"],
      // No channel lies at 4.965 MHz, so a bare 4.965 is in gigahertz.
      matches: ({ configuration }, text) =>
        [1, 1000].some((scale) => near(parseQuantity(text, "frequency") * scale, configuration.centreMHz)),
    },
    {
      heading: "Mode",
      aliases: ["Mod", "Modulation", "MCS", "Rate", "Data rate"],
      matches: ({ configuration: { mode = "" } }, text) => [letters(text), `mcs${text}`].includes(letters(mode)),
    },
    {
      heading: "Antenna",
      aliases: ["Ant"],
      matches: ({ configuration: { antenna = "" } }, text) => letters(antenna) === letters(text),
    },
    {
      heading: "Setting",
      aliases: ["Power setting", "Pwr setting", "Tx setting", "Set"],
      matches: ({ configuration }, text) => settingKey(powerSettingOf(device, configuration)) === settingKey(text),
    },
  ];
}

export function includedDb(
  { loss, dutyDb, configuration, transmitter }: TransmitterReadings,
  included: Included,
  quantity: "power" | "psd" = "power",
): number {
  if (included === "nothing") return 0;
  return (
    loss.atHz(configuration.centreMHz * 1e6) +
    (included === "loss" || isGated("typed", transmitter, quantity) ? 0 : dutyDb)
  );
}
