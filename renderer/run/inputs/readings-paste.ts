// How the rows of an engineer's own sheet find their configurations, and what its levels may already include.

import {
  BAND_MHZ,
  type Configuration,
  distinctAscending,
  EPSILON,
  isGated,
  parseQuantity,
  powerSettingOf,
  type Run,
  type TransmitterReadings,
} from "@maskbench/rules";
import { amount } from "../../editing/binding.ts";
import type { Codec } from "../../editing/field.ts";
import { type Chains, type Included, letters, type PasteTraits } from "../../editing/paste/target.ts";

const near = (a: number, b: number): boolean => Math.abs(a - b) < EPSILON;

export const CHAINS: Chains<TransmitterReadings> = {
  configuration: ({ configuration }) => configuration.id,
  number: ({ number }) => number,
};

/** "Pwr 19" and "19" are one setting; 1.5 and 15, or −3 and 3, are not. */
const settingKey = (text = ""): string =>
  /[-−]?\d+([.,]\d+)?/.exec(text)?.[0].replace(",", ".").replace("−", "-") ?? letters(text);

export const BANDWIDTH_NAMES: string[] = [
  "BW",
  "Channel bandwidth",
  "Channel BW",
  "Ch BW",
  "CBW",
  "Width",
  "Channel width",
];
export const FREQUENCY_NAMES: string[] = [
  "Freq",
  "Fc",
  "Centre",
  "Center",
  "Centre frequency",
  "Center frequency",
  "Centre freq",
  "Center freq",
  "Channel frequency",
  "Test frequency",
];
export const MODE_NAMES: string[] = ["Mod", "Modulation", "MCS", "Rate", "Data rate", "Test mode"];
export const SETTING_NAMES: string[] = [
  "Setting",
  "Power setting",
  "Pwr setting",
  "Tx setting",
  "Set",
  "Pwr set",
  "Power set",
];

export const BANDWIDTH: Codec = {
  ...amount("bandwidth"),
  parse: (text) => parseQuantity(text.replace(/^(V?HT|HE|BW)\s*/i, ""), "bandwidth"),
};

const PLACES = {
  low: /^(l|lo|low|lower|lowest|bottom|bot)$/,
  mid: /^(m|mid|middle|centre|center)$/,
  high: /^(h|hi|high|upper|highest|top)$/,
};

/** "low", "mid" or "high", however it is written. */
export function channelPlace(text: string): string | undefined {
  const word = letters(text).replace(/^(channel|ch)|(channel|ch)$/, "");
  return Object.entries(PLACES).find(([, words]) => words.test(word))?.[0];
}

type Planned = Pick<Run, "device" | "configurations">;

/** By the nearest of the ends and the middle: of the declared channels, else of three or more planned, else of the band. */
export function fitsPlace(
  { device, configurations }: Planned,
  { bandwidthMHz, centreMHz }: Configuration,
  place: string,
): boolean {
  const declared = device.channels?.filter((range) => range.bandwidthMHz === bandwidthMHz) ?? [];
  const planned = distinctAscending(
    configurations.flatMap((one) => (one.bandwidthMHz === bandwidthMHz ? one.centreMHz : [])),
  );
  const inBand = [BAND_MHZ.lower + bandwidthMHz / 2, BAND_MHZ.upper - bandwidthMHz / 2];
  const centres =
    declared.length > 0
      ? declared.flatMap((range) => [range.lowestMHz, range.highestMHz])
      : planned.length > 2
        ? planned
        : inBand;
  const [lowMHz, highMHz] = [Math.min(...centres), Math.max(...centres)];
  if (near(lowMHz, highMHz)) return true;
  const share = (centreMHz - lowMHz) / (highMHz - lowMHz);
  return place === (share < 0.25 ? "low" : share > 0.75 ? "high" : "mid");
}

const wordsOf = (text = ""): string[] => text.toLowerCase().match(/\p{L}+|\d+/gu) ?? [];
/** "QAM256" is "256-QAM". */
const modeKey = (text: string): string => letters(text).replace(/^qam(\d+)/, "$1qam");

export function configurationKeys(run: Planned): PasteTraits<TransmitterReadings>[] {
  const { device, configurations } = run;
  const isOnChannel = ({ configuration }: TransmitterReadings, text: string): boolean => {
    const [, word = "", figure] = /^(\p{L}[^\d(]*)?\(?(\d[^)]*)?\)?$/u.exec(text) ?? [];
    const place = channelPlace(word);
    if (word && !(place && fitsPlace(run, configuration, place))) return false;
    if (!figure) return place !== undefined;
    // No channel lies at 4.965 MHz, so a bare 4.965 is in gigahertz.
    return [1, 1000].some((scale) => near(parseQuantity(figure, "frequency") * scale, configuration.centreMHz));
  };
  /** By its name, or by words that only one antenna has in its name and type. */
  const antennaCalled = (text: string): string | undefined => {
    const { antennas = [] } = device;
    const fitting = antennas.filter(({ name, type = "" }) =>
      wordsOf(text).every((word) => wordsOf(`${name} ${type}`).includes(word)),
    );
    return (
      antennas.find(({ name }) => letters(name) === letters(text)) ?? (fitting.length === 1 ? fitting[0] : undefined)
    )?.name;
  };
  return [
    {
      heading: "Bandwidth",
      aliases: BANDWIDTH_NAMES,
      matches: ({ configuration }, text) => near(BANDWIDTH.parse(text) as number, configuration.bandwidthMHz),
    },
    { heading: "Frequency", aliases: FREQUENCY_NAMES, matches: isOnChannel },
    {
      heading: "Channel",
      aliases: ["Ch", "Chan", "Test channel", "L/M/H"],
      matches: isOnChannel,
      // Each maker numbers these channels in its own way.
      understands: (text) => !/^(ch\D*)?\d{1,3}$/i.test(text),
    },
    {
      heading: "Mode",
      aliases: MODE_NAMES,
      matches: ({ configuration: { mode = "" } }, text) => [modeKey(text), `mcs${text}`].includes(modeKey(mode)),
      understands: () => configurations.some(({ mode }) => mode),
    },
    {
      heading: "Antenna",
      aliases: ["Ant"],
      matches: ({ configuration: { antenna = "" } }, text) => letters(antenna) === letters(antennaCalled(text) ?? text),
    },
    {
      heading: "Setting",
      aliases: SETTING_NAMES,
      matches: ({ configuration }, text) => settingKey(powerSettingOf(device, configuration)) === settingKey(text),
      understands: () => configurations.some((one) => powerSettingOf(device, one)),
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
