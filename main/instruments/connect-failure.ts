const CAUSES: Record<string, string> = {
  ECONNREFUSED: "refused the connection: check the port, and that the analyzer's SCPI socket is on",
  ENOTFOUND: "is not a known name: check the address",
  EAI_AGAIN: "is not a known name: check the address",
};

/** Why a connection failed, in words that follow the analyzer's address. */
export function connectFailure(code: string, platform: NodeJS.Platform = process.platform): string {
  const cause = CAUSES[code] ?? `cannot be reached (${code}): check the address and the cable`;
  // From macOS 15, a program that may not use the local network is told that there is no route.
  if (platform !== "darwin" || code !== "EHOSTUNREACH") return cause;
  return `${cause}, and that Maskbench is allowed under System Settings → Privacy & Security → Local Network`;
}
