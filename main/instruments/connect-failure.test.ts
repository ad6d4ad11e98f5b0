import { expect, test } from "vitest";
import { connectFailure } from "./connect-failure.ts";

test("only macOS, and only with no route, points to the Local Network setting", () => {
  expect(connectFailure("EHOSTUNREACH", "darwin")).toMatch(/the cable, and .* Privacy & Security → Local Network$/);
  expect(connectFailure("EHOSTUNREACH", "win32")).toMatch(/the cable$/);
  expect(connectFailure("ECONNREFUSED", "darwin")).toMatch(/SCPI socket is on$/);
});
