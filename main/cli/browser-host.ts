import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { InputError } from "@maskbench/rules";
import { parse, serialize } from "hono/utils/cookie";
import type { Failure } from "../api/edge.ts";

type Handler = (request: Request) => Promise<Response>;

export interface BrowserHost {
  /** What the user opens. It carries this launch's secret. */
  address: string;
  /** Lets requests under way finish, for a few seconds at most. */
  close(): Promise<void>;
}

const LOOPBACK = "127.0.0.1";
const GRACE_MS = 5000;

/** A page left open across a restart shows the reason, so the API's refusals take the API's shape. */
function refuse(request: Request, error: string): Response {
  const init = { status: 403, headers: { "Cache-Control": "no-store" } };
  if (new URL(request.url).pathname.startsWith("/api/")) return Response.json({ error } satisfies Failure, init);
  return new Response(error, init);
}

/** Only a page of this launch gets through to `handler`. */
function guarded(handler: Handler, port: number, secret: string): Handler {
  const hosts = [LOOPBACK, "localhost"].map((name) => new URL(`http://${name}:${port}`).host);
  // Browsers share cookies among a host's ports, so two workbenches need two names.
  const cookieName = `maskbench-${port}`;
  const expected = Buffer.from(secret);
  const isSecret = (text: string | null | undefined): boolean => {
    const given = Buffer.from(text ?? "");
    return given.length === expected.length && timingSafeEqual(given, expected);
  };

  return async (request) => {
    const { headers } = request;
    const host = headers.get("Host") ?? "";
    if (!hosts.includes(host)) return refuse(request, `Maskbench answers only at ${hosts[0]}.`);

    if (request.method === "GET" && isSecret(new URL(request.url).searchParams.get("key"))) {
      const cookie = serialize(cookieName, secret, { httpOnly: true, sameSite: "Strict", path: "/" });
      return new Response(null, {
        status: 303,
        headers: { Location: "/", "Set-Cookie": cookie, "Cache-Control": "no-store" },
      });
    }

    // A page on another local port is the same site, and so is sent the cookie. It is not the same origin.
    const origin = headers.get("Origin");
    const fromElsewhere = ["same-site", "cross-site"].includes(headers.get("Sec-Fetch-Site") ?? "");
    if (fromElsewhere || (origin !== null && origin !== `http://${host}`)) {
      return refuse(request, "Maskbench does not answer other pages. Paste its address into the address bar.");
    }
    if (!isSecret(parse(headers.get("Cookie") ?? "", cookieName)[cookieName])) {
      return refuse(request, "Open the whole address that Maskbench printed when it last started.");
    }
    return handler(request);
  };
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "EADDRINUSE" && code !== "EACCES") throw error;
    const cause = code === "EADDRINUSE" ? "is in use" : "is not open to this user";
    throw new InputError(`Port ${port} ${cause}. Choose another, or leave out --port.`);
  }
  return (server.address() as AddressInfo).port;
}

/** Serves `handler` to browsers on this computer. Port 0 takes a free one. */
export async function startBrowserHost(handler: Handler, wantedPort: number): Promise<BrowserHost> {
  const secret = randomBytes(24).toString("hex");
  const server = createServer();
  const port = await listen(server, wantedPort);
  server.on("request", getRequestListener(guarded(handler, port, secret)));

  return {
    address: `http://${LOOPBACK}:${port}/?key=${secret}`,
    async close() {
      const sweep = setInterval(() => server.closeIdleConnections(), 50);
      const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS);
      await once(server.close(), "close");
      clearInterval(sweep);
      clearTimeout(deadline);
    },
  };
}
