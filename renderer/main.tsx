import "./shell/no-eval.ts";
import "@fontsource-variable/inter/wght.css";
import "@mantine/core/styles.css";
import "@mantine/notifications/styles.css";
import "./ui/base.css";
import { MantineProvider } from "@mantine/core";
import { Notifications } from "@mantine/notifications";
import { QueryClientProvider } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { queryClient } from "./api/queries.ts";
import { guardUnsavedWork } from "./editing/open-editors.ts";
import { App } from "./shell/App.tsx";
import { cssVariablesResolver, theme } from "./ui/theme.ts";

guardUnsavedWork();
// A file dropped beside a drop zone would otherwise replace the page.
for (const type of ["dragover", "drop"]) window.addEventListener(type, (event) => event.preventDefault());

createRoot(document.getElementById("root") as HTMLElement).render(
  <MantineProvider theme={theme} cssVariablesResolver={cssVariablesResolver} defaultColorScheme="auto">
    <QueryClientProvider client={queryClient}>
      <Notifications position="bottom-left" limit={4} containerWidth={420} />
      <App />
    </QueryClientProvider>
  </MantineProvider>,
);
