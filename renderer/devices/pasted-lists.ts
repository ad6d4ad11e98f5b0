// A device's lists as a data sheet names their columns.
import { antennaSchema, channelRangeSchema, type Device, deviceSchema, InputError, type Run } from "@maskbench/rules";
import { type AnyEditor, amount, TEXT } from "../editing/binding.ts";
import type { Codec } from "../editing/field.ts";
import { type PasteList, sameName } from "../editing/paste/list.ts";
import { setAt } from "../editing/paths.ts";
import { BANDWIDTH, BANDWIDTH_NAMES, MODE_NAMES, SETTING_NAMES } from "../run/inputs/readings-paste.ts";
import { type DevicePath, settle } from "./device-edits.ts";

const PATTERN: Codec = {
  show: (directional) => (directional ? "Directional" : "Omnidirectional"),
  parse(text) {
    if (/^(omni|no$)/i.test(text)) return false;
    if (/^(dir|sector|yes$)/i.test(text)) return true;
    throw new InputError(`"${text}" is neither directional nor omnidirectional.`);
  },
};

export const antennaList = (editor: AnyEditor, at: DevicePath, { antennas = [] }: Device): PasteList => ({
  label: "Antennas",
  items: antennas,
  schema: antennaSchema,
  columns: [
    {
      key: "name",
      heading: "Antenna",
      aliases: ["Name", "Model", "Antenna model", "Part number", "Part no", "P/N"],
      codec: TEXT,
    },
    { key: "type", heading: "Type", aliases: ["Antenna type", "Description"], codec: TEXT },
    {
      key: "gainDbi",
      heading: "Gain",
      aliases: ["Antenna gain", "Peak gain", "Max gain", "dBi"],
      codec: amount("gain"),
    },
    { key: "powerSetting", heading: "Power setting", aliases: SETTING_NAMES, codec: TEXT },
    { key: "directional", heading: "Pattern", aliases: ["Directional"], codec: PATTERN },
  ],
  isSame: (item, { name }) => sameName(item.name, name),
  nameOf: ({ name }) => String(name),
  // The sheet's own choice leaves the key out for a directional antenna.
  complete: ({ directional, ...rest }) => (directional === false ? { ...rest, directional } : rest),
  store(draft: Device | Run, items) {
    setAt(draft, [...at, "antennas"], items);
    settle(editor, at, draft);
  },
});

const ofCentre = (...ends: string[]): string[] =>
  ends.flatMap((end) => ["", "channel", "ch", "centre", "center", "freq", "frequency"].map((noun) => `${end} ${noun}`));

export const channelList = (path: readonly [...DevicePath, "channels"], items: Device["channels"] = []): PasteList => ({
  label: "Channel ranges",
  items,
  schema: channelRangeSchema,
  columns: [
    { key: "bandwidthMHz", heading: "Bandwidth", aliases: BANDWIDTH_NAMES, codec: BANDWIDTH },
    {
      key: "lowestMHz",
      heading: "Lowest centre",
      aliases: ofCentre("low", "lowest", "first", "min", "bottom"),
      codec: amount("frequency"),
    },
    {
      key: "highestMHz",
      heading: "Highest centre",
      aliases: ofCentre("high", "highest", "last", "max", "top"),
      codec: amount("frequency"),
    },
  ],
  isSame: (item, { bandwidthMHz }) => item.bandwidthMHz === bandwidthMHz,
  nameOf: ({ bandwidthMHz }) => `${bandwidthMHz} MHz`,
  store: (draft: Device | Run, ranges) => setAt(draft, path, ranges),
});

export function modeList(at: DevicePath, { modes = [], modeDutyCycles = [] }: Device): PasteList {
  const names = new Set([...modes, ...modeDutyCycles.map(({ mode }) => mode)]);
  return {
    label: "Modes and duty cycles",
    items: [...names].map((mode) => modeDutyCycles.find((one) => one.mode === mode) ?? { mode }),
    schema: deviceSchema.shape.modeDutyCycles.unwrap().element.partial({ dutyCycle: true }),
    columns: [
      { key: "mode", heading: "Mode", aliases: ["Modes", ...MODE_NAMES], codec: TEXT },
      { key: "dutyCycle", heading: "Duty cycle", aliases: ["Duty", "DC"], codec: amount("fraction") },
    ],
    isSame: (item, { mode }) => sameName(item.mode, mode),
    nameOf: ({ mode }) => String(mode),
    store(draft: Device | Run, items) {
      const stated = items.filter(({ dutyCycle }) => dutyCycle !== undefined);
      setAt(
        draft,
        [...at, "modes"],
        items.map(({ mode }) => mode),
      );
      setAt(draft, [...at, "modeDutyCycles"], stated.length > 0 ? stated : undefined);
    },
  };
}
