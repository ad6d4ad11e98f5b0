import "@fontsource-variable/inter/wght.css";
import "./ui/mantine.css";
import "@mantine/notifications/styles.css";
import "./ui/colours.css";
import "./ui/base.css";
import "./ui/table.css";
import "./ui/status.css";
import { MantineProvider } from "@mantine/core";
import { QueryClientProvider } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { prefetchCatalog, queryClient, showError } from "./api/queries.ts";
import { guardUnsavedWork } from "./editing/open-editors.ts";
import { steadyClicks } from "./editing/steady-clicks.ts";
import { listenForF1 } from "./help/open-help.tsx";
import { App } from "./shell/App.tsx";
import { cssVariablesResolver, theme } from "./ui/theme.ts";
import { watchForPastErrors } from "./ui/toasts.ts";

// Read by zod when it loads. It would otherwise probe for eval, which the content security policy reports.
Object.assign(globalThis, { __zod_globalConfig: { jitless: true } });
guardUnsavedWork();
listenForF1();
prefetchCatalog();
// An edit that is refused away from any field, such as on a locked run, still gets its message.
steadyClicks();
watchForPastErrors();
window.addEventListener("error", ({ error }) => error instanceof Error && showError(error));
// A file dropped beside a drop zone would otherwise replace the page.
for (const type of ["dragover", "drop"]) window.addEventListener(type, (event) => event.preventDefault());
if (location.hash === "#/self-test") void import("./self-test/run.ts").then(({ followSelfTest }) => followSelfTest());

createRoot(document.getElementById("root") as HTMLElement).render(
  <MantineProvider theme={theme} cssVariablesResolver={cssVariablesResolver} defaultColorScheme="auto">
    <QueryClientProvider client={queryClient}>
      <App />
    </QueryClientProvider>
  </MantineProvider>,
);
