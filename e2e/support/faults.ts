import type { Request, WebError, WebSocket } from "@playwright/test";
import type { Host } from "./host.ts";

/**
 * Adds to `faults` each page error, content security policy violation and request that leaves the host, until the
 * function that it returns is called.
 */
export async function watchForFaults({ page, address }: Host, faults: string[]): Promise<() => Promise<void>> {
  const context = page.context();
  const allowed = [new URL("/", address).href, "blob:", "data:"];
  const leaves = (url: string): boolean => !allowed.some((prefix) => url.startsWith(prefix));

  const onError = (fault: WebError) => faults.push(`Page error: ${fault.error().stack ?? fault.error()}`);
  const onRequest = (request: Request) => leaves(request.url()) && faults.push(`Outside request: ${request.url()}`);
  const onSocket = (socket: WebSocket) => faults.push(`WebSocket: ${socket.url()}`);
  const onCrash = () => faults.push("The page crashed.");
  context.on("weberror", onError).on("request", onRequest);
  page.on("websocket", onSocket).on("crash", onCrash);

  const binding = await context.exposeFunction("reportViolation", (text: string) =>
    faults.push(`CSP violation: ${text}`),
  );
  const script = await context.addInitScript(() => {
    document.addEventListener("securitypolicyviolation", ({ effectiveDirective, blockedURI, sourceFile, lineNumber }) =>
      Reflect.get(
        window,
        "reportViolation",
      )(`${effectiveDirective} blocked ${blockedURI} at ${sourceFile}:${lineNumber}`),
    );
  });

  return async () => {
    await script.dispose();
    await binding.dispose();
    context.off("weberror", onError).off("request", onRequest);
    page.off("websocket", onSocket).off("crash", onCrash);
  };
}
