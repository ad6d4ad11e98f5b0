import type { Host } from "./host.ts";

/** Adds to `faults` each page error, content security policy violation and request that leaves the host. */
export async function watchForFaults({ page, address }: Host, faults: string[]): Promise<void> {
  const context = page.context();
  const allowed = [new URL("/", address).href, "blob:", "data:"];
  const leaves = (url: string): boolean => !allowed.some((prefix) => url.startsWith(prefix));

  context.on("weberror", (fault) => faults.push(`Page error: ${fault.error().stack ?? fault.error()}`));
  context.on("request", (request) => leaves(request.url()) && faults.push(`Outside request: ${request.url()}`));
  page.on("websocket", (socket) => faults.push(`WebSocket: ${socket.url()}`));
  page.on("crash", () => faults.push("The page crashed."));

  await context.exposeFunction("reportViolation", (text: string) => faults.push(`CSP violation: ${text}`));
  await context.addInitScript(() => {
    document.addEventListener("securitypolicyviolation", ({ effectiveDirective, blockedURI, sourceFile, lineNumber }) =>
      Reflect.get(
        window,
        "reportViolation",
      )(`${effectiveDirective} blocked ${blockedURI} at ${sourceFile}:${lineNumber}`),
    );
  });
}
