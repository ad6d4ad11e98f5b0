// Loaded ahead of Electron's installer, which prints "fetch failed" and leaves out the cause.
import { subscribe } from "node:diagnostics_channel";

subscribe("undici:request:error", (message) => {
  const { error } = message as { error: NodeJS.ErrnoException };
  console.error(`Network error: ${error.message || error.code}`);
});
