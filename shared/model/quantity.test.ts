import { expect, test } from "vitest";
import { parseQuantity } from "./quantity.ts";

test.each([
  ["4,965 GHz", "frequency", 4965],
  ["4.9425GHz", "frequency", 4942.5],
  ["4965", "frequency", 4965],
  ["4,965", "frequency", 4965],
  ["4 942,5 MHz", "frequency", 4942.5],
  ["4,942.5", "frequency", 4942.5],
  ["4.942,5", "frequency", 4942.5],
  ["4.965e9 Hz", "frequency", 4965],
  ["4,965", "bandwidth", 4.965],
  ["830 kHz", "bandwidth", 0.83],
  ["200k", "filterWidth", 200_000],
  ["30,000", "filterWidth", 30_000],
  ["1 MHz", "filterWidth", 1e6],
  ["100 mW", "power", 20],
  ["0,1 W", "power", 20],
  ["1000 µW", "power", 0],
  ["−10 dBW", "power", 20],
  ["−3.5", "power", -3.5],
  ["\u00a017,250 dBm ", "power", 17.25],
  ["10 mW/MHz", "density", 10],
  ["95 %", "fraction", 0.95],
  ["−30 °C", "temperature", -30],
  ["１２.５", "decibels", 12.5],
] as const)("%s as %s is %d", (text, quantity, value) => {
  expect(parseQuantity(text, quantity)).toBeCloseTo(value, 12);
});

test.each([
  ["1,000 mW", "power", /could be 1 or 1000/],
  ["1,000 kHz", "filterWidth", /could be 1 or 1000/],
  ["0 mW", "power", /not a possible value/],
  ["-5 mW", "power", /not a possible value/],
  ["-50 dBm/Hz", "density", /not in dBm\/MHz/],
  ["20 MHz", "power", /not in dBm/],
  ["5 constructor", "power", /not in dBm/],
  ["1.2.3", "power", /not a number/],
  ["12 13", "power", /not a number/],
  ["<5", "power", /not a number/],
  ["1e999", "power", /not a possible value/],
] as const)("%s as %s is refused", (text, quantity, message) => {
  expect(() => parseQuantity(text, quantity)).toThrow(message);
});
