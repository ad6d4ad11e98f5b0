import { type IncomingHttpHeaders, request } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { InputError } from "@maskbench/rules";
import { afterEach, beforeEach, expect, test } from "vitest";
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

beforeEach(async () => {
  handled = 0;
  host = await startBrowserHost(echo, 0);
  address = new URL(host.address);
  cookie = `maskbench-${address.port}=${address.searchParams.get("key")}`;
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
  await expect.poll(() => handled, { interval: 5, timeout: 10_000 }).toBe(1);
  await host.close();
  expect((await answer).body).toBe("POST /api/runs slow");
});
