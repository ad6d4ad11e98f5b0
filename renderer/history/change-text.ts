// Logged changes in the words of the screens.
import { baseName } from "@maskbench/rules";

const UNITS: readonly [RegExp, string][] = [
  [/Dbm$/, "dBm"],
  [/Dbi$/, "dBi"],
  [/Db$/, "dB"],
  [/MHz$/, "MHz"],
  [/Hz$/, "Hz"],
  [/(?<=[a-z])V$/, "V"],
  [/Ppm$/, "ppm"],
  [/Percent$/, "%"],
  [/(?<=[a-z])V$/, "V"],
  [/(?<=[a-z])C$/, "°C"],
];
const INITIALS = /\b(psd|obw|papr|rbw|vbw|pmn|hvin|fvin|ic|fcc id|ised|iq|sha256)\b/g;
/** Lists whose items name themselves. */
const SILENT = new Set(["configurations", "transmitters"]);

function keyText(key: string): string {
  if (!/^[a-z][A-Za-z0-9]*$/.test(key)) return key;
  const [suffix, unit] = UNITS.find(([pattern]) => pattern.test(key)) ?? [];
  const words = key
    .replace(suffix ?? "", "")
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(INITIALS, (word) => word.toUpperCase());
  return `${words.charAt(0).toUpperCase()}${words.slice(1)}${unit ? ` (${unit})` : ""}`;
}

export function changePlaceText(place: readonly string[]): string {
  const isName = (index: number): boolean =>
    ["configurations", "paths", "parts", "antennas", "people", "instruments"].includes(place[index - 1] ?? "");
  return place
    .flatMap((step, index) =>
      isName(index) ? step : SILENT.has(step) && index < place.length - 1 ? [] : keyText(step),
    )
    .join(" › ");
}

const STORED_FILE = /^[0-9a-f]{64}\//;

export function storedFilesIn(value: unknown): string[] {
  if (typeof value === "string") return STORED_FILE.test(value) ? [value] : [];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(storedFilesIn) : [];
}

export function valueText(value: unknown): string {
  if (value === undefined) return "";
  if (typeof value === "string") return STORED_FILE.test(value) ? `${baseName(value)} (${value.slice(0, 8)}…)` : value;
  if (Array.isArray(value)) return value.map(valueText).filter(Boolean).join("; ");
  if (typeof value !== "object" || value === null) return String(value);
  return Object.entries(value)
    .flatMap(([key, item]) => (valueText(item) === "" ? [] : `${keyText(key)}: ${valueText(item)}`))
    .join(", ");
}
