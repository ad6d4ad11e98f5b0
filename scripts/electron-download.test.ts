// Every installer here is a stand-in, in a folder of its own. None fetches Electron.
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterEach, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { downloadElectron, proxySettings } from "./electron-download.ts";
import { electronPackageDir, findElectron } from "./electron-runtime.ts";

/** The copy that Electron's own installer loads. */
const INSTALLERS_LIBRARY = createRequire(join(electronPackageDir, "install.js")).resolve("@electron/get");

const STEPS = `
  const fs = require("node:fs"), { join } = require("node:path");
  const sleep = require("node:timers/promises").setTimeout;
  const zip = join(require("node:os").tmpdir(), "runtime.zip");
  const write = (name, text) => fs.writeFileSync(join(__dirname, name), text);
  const receive = () => fs.appendFileSync(zip, Buffer.alloc(100000));
  const unpack = () => {
    fs.mkdirSync(join(__dirname, "dist"));
    write("dist/electron", "");
    write("dist/version", "45.0.0");
  };
  const finish = () => write("path.txt", "electron");
`;

describe.runIf(process.platform === "linux")("getting the runtime", () => {
  let dir: string;
  let said: string[];
  beforeEach(() => {
    dir = mkdtempSync(join(tmpdir(), "stand-in-"));
    said = [];
    writeFileSync(join(dir, "package.json"), '{"version":"45.0.0"}');
  });
  afterEach(() => rmSync(dir, { recursive: true }));

  function install(script: string, { env = {}, stalledAfterMs = 60_000 } = {}) {
    writeFileSync(join(dir, "install.js"), `${STEPS} (async () => { ${script} })();`);
    return downloadElectron(dir, env, { everyMs: 50, stalledAfterMs, say: (line) => said.push(line) });
  }

  test("a slow download shows its progress, and outlasts the limit on silence", async () => {
    const slowly = "for (let i = 0; i < 40; i++) { receive(); await sleep(100); } unpack(); finish();";
    expect(await install(slowly, { stalledAfterMs: 3000 })).toBe(join(dir, "dist", "electron"));
    expect(said.filter((line) => /\d\.\d MB downloaded/.test(line)).length).toBeGreaterThan(1);
  });

  test("a download that has stopped is given up", async () => {
    expect(await install("receive(); await sleep(600000);", { stalledAfterMs: 500 })).toEqual({
      reason: "Nothing of Electron's runtime arrived for 0.5 s",
      remedy: expect.stringContaining("HTTPS_PROXY"),
    });
  });

  test("an interrupted download ends the start, and leaves no partial file", async () => {
    expect(await install("receive(); write('zip', zip); process.kill(process.pid, 'SIGINT');")).toBe(130);
    expect(existsSync(readFileSync(join(dir, "zip"), "utf8"))).toBe(false);
  });

  test("a half-unpacked runtime is not taken, even after an earlier whole one, and is then replaced", async () => {
    writeFileSync(join(dir, "path.txt"), "electron");
    expect(await install("unpack(); process.exit(1);")).toMatchObject({ reason: expect.stringContaining("could not") });
    expect(findElectron(dir, {})).toBeUndefined();
    expect(await install("unpack(); finish();")).toBe(join(dir, "dist", "electron"));
  });

  test("a runtime of another version is not taken", async () => {
    await install("unpack(); finish(); write('dist/version', '44.0.0');");
    expect(findElectron(dir, {})).toBeUndefined();
  });

  test("the user's own runtime is taken as it is, and nothing is downloaded if it is missing", async () => {
    const env = { ELECTRON_OVERRIDE_DIST_PATH: join(dir, "own") };
    expect(await install("unpack();", { env })).toMatchObject({ reason: `Electron is not in ${join(dir, "own")}` });
    expect(existsSync(join(dir, "dist"))).toBe(false);
    mkdirSync(join(dir, "own"));
    writeFileSync(join(dir, "own", "electron"), "");
    expect(findElectron(dir, env)).toBe(join(dir, "own", "electron"));
  });

  test("the installer's library goes through npm's proxy, and a refusal's cause is printed", async () => {
    const tunnels: unknown[] = [];
    const proxy = createServer().on("connect", (request, socket) => {
      tunnels.push(request.url);
      socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
    });
    await once(proxy.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void proxy.close());
    const address = `127.0.0.1:${(proxy.address() as AddressInfo).port}`;
    await install(
      `console.error = (line) => write("printed", line);
       await import("${pathToFileURL(INSTALLERS_LIBRARY).href}");
       await fetch("https://${address}/stand-in").catch(() => process.exit(1));`,
      { env: { npm_config_https_proxy: `http://${address}` } },
    );
    expect(tunnels).toEqual([address]);
    expect(readFileSync(join(dir, "printed"), "utf8")).toMatch(/^Network error: .*403/);
  });
});

test("the environment's proxy comes before npm's, and without either none is used", () => {
  const npm = { npm_config_proxy: "http://npm.invalid", npm_config_noproxy: "mirror.invalid" };
  expect(proxySettings({ ...npm, HTTPS_PROXY: "http://lab.invalid" })).toEqual({ ELECTRON_GET_USE_PROXY: "1" });
  expect(proxySettings(npm)).toMatchObject({ https_proxy: "http://npm.invalid", no_proxy: "mirror.invalid" });
  expect(proxySettings({})).toEqual({});
});
