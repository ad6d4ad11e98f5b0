// Dates as registers hold them. One that could be read in two ways is never guessed.
import { InputError } from "@maskbench/rules";
import type { Codec } from "../field.ts";

export const DATE_ORDERS = ["Day first", "Month first"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const MONTHS = "january february march april may june july august september october november december".split(" ");

function isoDate(year: string, month: number, day: number): string | undefined {
  const date = new Date(Date.UTC(Number(year.padStart(4, "20")), month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.toISOString().slice(0, 10) : undefined;
}

/** What the text means in each of the orders, where that is a day of the calendar. */
function meanings(text: string): (string | undefined)[] {
  const plain = text.toLowerCase().replace(/[ t]\d\d?:\d\d.*$/, "");
  const parts = plain.replace(/(?<=\d)(st|nd|rd|th)\b/, "").match(/\d+|\p{L}+/gu) ?? [];
  const [a = "", b = "", c = ""] = parts;
  const month = (part: string): number =>
    part.length < 3 ? Number(part) : MONTHS.findIndex((name) => name.startsWith(part)) + 1;
  const only = (date?: string): (string | undefined)[] => [date, date];
  if (parts.length !== 3) return [];
  if (/^\d{4}$/.test(a)) return only(isoDate(a, month(b), Number(c)));
  // 26-03-04 may well begin with its year.
  if (!/^(\d\d){1,2}$/.test(c) || /^\d+-\d+-\d\d$/.test(plain)) return [];
  const [dayFirst, monthFirst] = [isoDate(c, month(b), Number(a)), isoDate(c, month(a), Number(b))];
  return /\p{L}/u.test(a + b) ? only(dayFirst ?? monthFirst) : [dayFirst, monthFirst];
}

export function isAmbiguousDate(text: string): boolean {
  const [dayFirst, monthFirst] = meanings(text);
  return Boolean(dayFirst && monthFirst && dayFirst !== monthFirst);
}

export function parseDate(text: string, order?: DateOrder): string {
  const dates = meanings(text.trim());
  if (!order && isAmbiguousDate(text.trim()))
    throw new InputError(`"${text}" could be ${dates.join(" or ")}. Write the one that you mean.`);
  const date = order ? dates[DATE_ORDERS.indexOf(order)] : dates.find(Boolean);
  if (date) return date;
  throw new InputError(
    dates.some(Boolean) ? `"${text}" is not written ${order?.toLowerCase()}.` : "Must be a date written as 2026-01-31.",
  );
}

export const DATE: Codec = { show: String, parse: (text) => parseDate(text) };
