import { once } from "node:events";
import { readdirSync } from "node:fs";
import { type IncomingHttpHeaders, request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { InputError } from "@maskbench/rules";
import { MAX_FILE_BYTES } from "@maskbench/rules/formats";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { openBench, runWith } from "../api/testing/bench.ts";
import { rendererDir } from "../paths.ts";
import { type BrowserHost, startBrowserHost } from "./browser-host.ts";

interface Answer {
  status?: number;
  headers: IncomingHttpHeaders;
  body: string;
}

let host: BrowserHost;
let address: URL;
let cookie: string;
let handled: number;

async function echo(incoming: Request): Promise<Response> {
  handled += 1;
  const body = await incoming.text();
  if (body === "slow") await setTimeout(300);
  return new Response(`${incoming.method} ${new URL(incoming.url).pathname} ${body}`);
}

/** Not fetch, which will not send a Host header of our choosing. */
function send(path: string, headers: Record<string, string> = {}, body?: string): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const options = { host: "127.0.0.1", port: address.port, path, headers, method: body ? "POST" : "GET" };
    request(options, async (answer) => {
      resolve({ status: answer.statusCode, headers: answer.headers, body: await text(answer) });
    })
      .on("error", reject)
      .end(body);
  });
}

async function start(handler: (incoming: Request) => Promise<Response>): Promise<void> {
  host = await startBrowserHost(handler, 0);
  address = new URL(host.address);
  cookie = `maskbench-${address.port}=${address.searchParams.get("key")}`;
}

beforeEach(async () => {
  handled = 0;
  await start(echo);
});
afterEach(() => host.close());

test("the printed address is exchanged for a cookie, and the secret leaves the address bar", async () => {
  expect(address.hostname).toBe("127.0.0.1");
  const { status, headers } = await send(`/${address.search}`);
  expect([status, headers.location]).toEqual([303, "/"]);
  expect(headers["set-cookie"]?.[0]?.split("; ").sort()).toEqual(["HttpOnly", "Path=/", "SameSite=Strict", cookie]);
});

test("the application's own page reaches the handler with its body", async () => {
  const headers = { Cookie: `other=1; ${cookie}`, Origin: address.origin, "Sec-Fetch-Site": "same-origin" };
  expect(await send("/api/runs", headers, "20 dBµV")).toMatchObject({ status: 200, body: "POST /api/runs 20 dBµV" });
});

test.each<[string, () => Promise<Answer>]>([
  ["no cookie", () => send("/api/runs")],
  ["a wrong key", () => send(`/?key=${"0".repeat(48)}`)],
  ["an empty key", () => send("/?key=")],
  ["a key in place of the cookie", () => send(`/api/runs${address.search}`, {}, "x")],
  ["a wrong cookie", () => send("/", { Cookie: `${cookie}0` })],
  ["another host name", () => send("/", { Cookie: cookie, Host: `other.invalid:${address.port}` })],
  ["another host name with the key", () => send(`/${address.search}`, { Host: `other.invalid:${address.port}` })],
  ["another port's origin", () => send("/api/runs", { Cookie: cookie, Origin: "http://127.0.0.1:1" }, "x")],
  ["an opaque origin", () => send("/api/runs", { Cookie: cookie, Origin: "null" }, "x")],
  ["another port's image or frame", () => send("/api/runs", { Cookie: cookie, "Sec-Fetch-Site": "same-site" })],
])("refuses %s", async (_case, attempt) => {
  const { status, headers } = await attempt();
  expect([status, headers["set-cookie"], handled]).toEqual([403, undefined, 0]);
});

test("a secret dies with its launch", async () => {
  await host.close();
  host = await startBrowserHost(echo, Number(address.port));
  const [page, api] = [await send("/", { Cookie: cookie }), await send("/api/runs", { Cookie: cookie })];
  expect([page.status, api.status]).toEqual([403, 403]);
  expect(page.body).toMatch(/^Open the whole address/);
  expect(JSON.parse(api.body)).toEqual({ error: page.body });
});

test("a port in use is the user's to change", async () => {
  await expect(startBrowserHost(echo, Number(address.port))).rejects.toThrow(
    new InputError(`Port ${address.port} is in use. Choose another, or leave out --port.`),
  );
});

test("closing lets a request under way finish", async () => {
  const answer = send("/api/runs", { Cookie: cookie }, "slow");
  await expect.poll(() => handled, { interval: 5 }).toBe(1);
  await host.close();
  expect((await answer).body).toBe("POST /api/runs slow");
});

describe("in front of the real handler", () => {
  const JSON_TYPE = { "Content-Type": "application/json" };
  const MAX_JSON_BYTES = 16e6;
  const newRun = JSON.stringify({ run: runWith() });

  async function serveBench() {
    const bench = openBench();
    await host.close();
    await start(bench.fetch);
    return { runCount: () => bench.sql("SELECT count(*) FROM runs")[0] };
  }

  /** Never finishes the request, so an answer shows that the host did not wait for the whole body. */
  async function statusBeforeEnd(path: string, headers: Record<string, string>, start: string): Promise<number> {
    const options = { host: "127.0.0.1", port: address.port, path, method: "POST", agent: false };
    const outgoing = request({ ...options, headers: { Cookie: cookie, Connection: "keep-alive", ...headers } });
    outgoing.write(start);
    const [answer] = await once(outgoing, "response");
    outgoing.on("error", () => undefined).destroy();
    return answer.statusCode;
  }

  test("a change is stored only with the secret, our Host and our Origin", async () => {
    const { runCount } = await serveBench();
    const post = async (headers) => (await send("/api/runs", { ...JSON_TYPE, ...headers }, newRun)).status;
    expect(await post({})).toBe(403);
    expect(await post({ Cookie: cookie, Host: `other.invalid:${address.port}` })).toBe(403);
    expect(await post({ Cookie: cookie, Origin: "http://other.invalid" })).toBe(403);
    expect(runCount()).toBe(0);
    expect(await post({ Cookie: cookie, Origin: address.origin })).toBe(200);
    expect(runCount()).toBe(1);
  });

  test("the renderer's files are served, and none beside or above them", async () => {
    await serveBench();
    const [asset] = readdirSync(join(rendererDir, "assets"));
    expect((await send(`/assets/${asset}`, { Cookie: cookie })).status).toBe(200);
    for (const path of [
      "/../main/cli.js",
      "/../../package.json",
      "/assets/../../../package.json",
      "/assets/%2e%2e/%2e%2e/main/cli.js",
      "/assets/..%2f..%2f..%2fpackage.json",
      "/assets/..%252f..%252f..%252fpackage.json",
      "/assets/..%5c..%5c..%5cpackage.json",
      "/assets/..\\..\\..\\package.json",
      `/assets/${asset}%00`,
      "/assets/",
      encodeURI(`/${join(rendererDir, "../../package.json")}`),
    ]) {
      expect((await send(path, { Cookie: cookie })).status, path).toBeOneOf([400, 404]);
    }
    const stored = await send("/api/files/original?file=package.json", { Cookie: cookie });
    expect(stored.status).toBeOneOf([404, 422]);
  });

  test.each([
    ["/api/runs", MAX_JSON_BYTES],
    ["/api/files/upload", MAX_FILE_BYTES],
  ])("a body declared too large for %s is refused unread", async (path, mostBytes) => {
    await serveBench();
    expect(await statusBeforeEnd(path, { ...JSON_TYPE, "Content-Length": `${mostBytes + 1}` }, newRun)).toBe(413);
  });

  test("a chunked body is refused once it passes the limit, and one at the limit is taken", async () => {
    const { runCount } = await serveBench();
    const chunked = { ...JSON_TYPE, Cookie: cookie, "Transfer-Encoding": "chunked" };
    expect(await statusBeforeEnd("/api/runs", chunked, newRun.padEnd(MAX_JSON_BYTES + 1))).toBe(413);
    expect(runCount()).toBe(0);
    expect((await send("/api/runs", chunked, newRun.padEnd(MAX_JSON_BYTES))).status).toBe(200);
    expect(runCount()).toBe(1);
  });
});
