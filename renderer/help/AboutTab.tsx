import { STANDARD } from "@maskbench/rules";
import { useQuery } from "@tanstack/react-query";
import type { ReactElement } from "react";
import { api, json } from "../api/client.ts";
import { DataTable } from "../ui/DataTable.tsx";
import { Loaded, Page, Section } from "../ui/layout.tsx";

export function AboutTab(): ReactElement {
  const query = useQuery({ queryKey: ["about"], queryFn: () => json(api.help.about.$get()) });
  return (
    <Loaded query={query}>
      {(about) => (
        <Page>
          <Section title="About Maskbench" hint="Copy this table when you report a fault.">
            <DataTable
              label="This installation"
              rows={Object.entries({
                Maskbench: about.softwareVersion,
                Standard: STANDARD,
                Electron: about.electron,
                Chromium: about.chromium,
                Node: about.node,
                SQLite: about.sqlite,
                "Database format": about.databaseFormat,
                "Data folder": about.dataDir,
                "Log file": about.logFile,
              }).filter(([, value]) => value !== undefined)}
              columns={[
                { heading: "Item", width: 180, show: ([item]) => item },
                { heading: "Version or place", show: ([, value]) => value },
              ]}
            />
          </Section>
        </Page>
      )}
    </Loaded>
  );
}
