// A test plan from the engineer's own sheet: a line for each configuration.
import {
  type Configuration,
  configurationSchema,
  freeName,
  InputError,
  powerSettingOf,
  type Run,
} from "@maskbench/rules";
import { amount, TEXT } from "../../editing/binding.ts";
import type { Codec } from "../../editing/field.ts";
import { type Item, type PasteList, sameName } from "../../editing/paste/list.ts";
import { setAt } from "../../editing/paths.ts";
import {
  BANDWIDTH,
  BANDWIDTH_NAMES,
  channelPlace,
  FREQUENCY_NAMES,
  fitsPlace,
  MODE_NAMES,
  SETTING_NAMES,
} from "../inputs/readings-paste.ts";

const FREQUENCY = amount("frequency");
/** A centre, or low, mid or high. */
const CHANNEL: Codec = { show: String, parse: (text) => channelPlace(text) ?? FREQUENCY.parse(text) };

export function planOf(run: Run): PasteList {
  const { device } = run;
  const centreOf = ({ centreMHz, channel, bandwidthMHz }: Item): unknown => {
    if (centreMHz !== undefined || typeof channel !== "string") return centreMHz ?? channel;
    const range = device.channels?.find((each) => each.bandwidthMHz === bandwidthMHz);
    if (!range) return undefined;
    return { low: range.lowestMHz, mid: (range.lowestMHz + range.highestMHz) / 2, high: range.highestMHz }[channel];
  };
  const complete = ({ channel, ...given }: Item, others: readonly Item[]): Item => {
    const item: Item = { ...given, centreMHz: centreOf({ ...given, channel }) };
    if (item.centreMHz === undefined)
      throw new InputError("Give its frequency, or declare the device's channels at this bandwidth.");
    const agrees =
      typeof channel === "string"
        ? fitsPlace({ device, configurations: [] }, item as Configuration, channel)
        : channel === undefined || Number(channel) < 1000 || channel === item.centreMHz;
    if (!agrees) throw new InputError(`Channel ${channel} is not at ${item.centreMHz} MHz.`);
    if (Number(item.centreMHz) < 1000) throw new InputError("Give its centre frequency in MHz.");
    if (item.mode) item.mode = device.modes?.find((mode) => sameName(mode, item.mode)) ?? item.mode;
    if (item.antenna) {
      const listed = device.antennas?.find(({ name }) => sameName(name, item.antenna));
      if (!listed) throw new InputError(`The device lists no antenna "${item.antenna}".`);
      item.antenna = listed.name;
      // A new configuration follows its antenna's setting unless it has another.
      if (!item.id && item.powerSetting === listed.powerSetting) delete item.powerSetting;
    }
    const name = [item.bandwidthMHz, item.centreMHz, item.mode, item.antenna, item.powerSetting].filter(Boolean);
    const count = device.transmitterCount ?? run.configurations.at(-1)?.transmitters.length ?? 1;
    return {
      id: freeName(name.join("-"), new Set(others.map(({ id }) => String(id)))),
      transmitters: Array.from({ length: count }, () => ({})),
      ...item,
    };
  };
  return {
    label: "the plan",
    items: run.configurations,
    schema: configurationSchema,
    columns: [
      { key: "bandwidthMHz", heading: "Bandwidth", aliases: BANDWIDTH_NAMES, codec: BANDWIDTH, merges: true },
      { key: "centreMHz", heading: "Frequency", aliases: FREQUENCY_NAMES, codec: FREQUENCY, merges: true },
      { key: "mode", heading: "Mode", aliases: MODE_NAMES, codec: TEXT, merges: true },
      { key: "antenna", heading: "Antenna", aliases: ["Ant"], codec: TEXT, merges: true },
      { key: "powerSetting", heading: "Setting", aliases: SETTING_NAMES, codec: TEXT },
      { key: "channel", heading: "Channel", aliases: ["Ch"], codec: CHANNEL, merges: true },
    ],
    isSame: (item, values) =>
      item.bandwidthMHz === values.bandwidthMHz &&
      item.centreMHz === centreOf(values) &&
      ["mode", "antenna"].every((key) => values[key] === undefined || sameName(item[key], values[key])) &&
      (values.powerSetting === undefined || values.powerSetting === powerSettingOf(device, item)),
    nameOf: ({ id }) => String(id),
    complete,
    store: (draft: Run, configurations) => setAt(draft, ["configurations"], configurations),
  };
}
