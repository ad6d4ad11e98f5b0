import { expect, test, vi } from "vitest";
import { DIALECT_NAMES } from "./dialects.ts";
import { openSearch } from "./testing/search-rig.ts";

vi.setConfig({ testTimeout: 60_000 });
const [KEYSIGHT, ROHDE] = DIALECT_NAMES;

test.each(DIALECT_NAMES)("%s: attenuation set for the worst case is lowered only on agreement", async (dialect) => {
  const search = await openSearch(dialect, { powerDbm: 10, mostDbm: 33, padDb: 20, dutyCycle: 0.25 });
  search.refuses = /Lower/;
  expect(await search.clearMask()).toMatch(/What would help: less input attenuation/);
  expect(search.mask().status).toBe("fail");
  search.refuses = /^$/;
  expect(await search.clearMask()).toBeUndefined();
  expect(search.mask().margin).toBeGreaterThan(0);
  // 33 dBm, less 20 dB of pad, and 13 dB for peaks
  await expect.poll(() => search.rig.state.attenuationDb).toBe(26);
});

test.each([
  [KEYSIGHT, { bandwidthMHz: 1, powerDbm: 0, padDb: 30 }],
  [ROHDE, { bandwidthMHz: 5, powerDbm: 27, padDb: 40, dutyCycle: 0.1 }],
  [KEYSIGHT, { bandwidthMHz: 10, powerDbm: 30, padDb: 20, dutyCycle: 0.5 }],
  [ROHDE, { bandwidthMHz: 20, powerDbm: 33, padDb: 40 }],
  [ROHDE, { bandwidthMHz: 40, powerDbm: 20, padDb: 10 }],
])("a clean mask is inside its limit on the %s: %o", async (dialect, radio) => {
  const search = await openSearch(dialect, { mostDbm: 33, ...radio });
  expect(await search.clearMask()).toBeUndefined();
  expect(search.mask().margin).toBeGreaterThan(0);
});

test.each([
  [{ powerDbm: 33, padDb: 30, dutyCycle: 0.05 }, /transmits continuously \(13\.0 dB\)/],
  [{ powerDbm: 30, padDb: 60 }, /less path loss/],
])("noise that no attenuation clears is named, with what would help: %o", async (radio, remedy) => {
  const search = await openSearch(KEYSIGHT, radio);
  expect(await search.clearMask()).toMatch(remedy);
  expect(search.mask().status).toBe("fail");
});

test("noise is named where it fails only the 50 dB just inside 150 %", async () => {
  // −147 + 2.5 dBm/Hz of noise lies some 48 dB under this carrier, and 55 + 10 log(p) asks for 46 dB.
  const search = await openSearch(KEYSIGHT, { powerDbm: 21, padDb: 44 });
  expect(await search.clearMask()).toMatch(/less path loss/);
  expect(Math.abs(search.mask().atMHz - 4965)).toBeLessThanOrEqual(30);
});
