// What the kept databases hold. All of it is synthetic.
import { join } from "node:path";

export function fixtureFile(version: number): string {
  return join(import.meta.dirname, `version-${version}.sqlite.gz`);
}

/** Flat at -40 dBm, from 4945 to 4985 MHz. */
export const FIXTURE_TRACE: Buffer = Buffer.from(
  ["Frequency (Hz),Level (dBm)", ...Array.from({ length: 201 }, (_, index) => `${4945e6 + index * 2e5},-40`), ""].join(
    "\n",
  ),
);

/** A grey square. */
export const FIXTURE_PICTURE: Buffer = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAgAAAAICAIAAABLbSncAAAAFUlEQVQI12Osq6tjwAaYGHCAwSkBACtzAYqVw4VKAAAAAElFTkSuQmCC",
  "base64",
);
