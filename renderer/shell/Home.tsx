import { Text, Title } from "@mantine/core";
import { FlaskConical, FolderInput, RadioTower } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { useCatalog } from "../api/queries.ts";
import { RunFinder } from "../devices/RunFinder.tsx";
import { DropZone } from "../files/DropZone.tsx";
import { chooseFiles } from "../files/disk.ts";
import { Action, Page, Section } from "../ui/layout.tsx";
import { importRun, newDevice, openExample } from "./start-actions.ts";

function Start({
  icon,
  title,
  text,
  children,
}: {
  icon: ReactNode;
  title: string;
  text: string;
  children: ReactNode;
}): ReactElement {
  return (
    <div className="start">
      {icon}
      <Title order={2}>{title}</Title>
      <Text c="dimmed" flex={1}>
        {text}
      </Text>
      <div className="start-actions">{children}</div>
    </div>
  );
}

export function Home(): ReactElement {
  const recent = (useCatalog().data ?? [])
    .flatMap(({ runs, model }) => runs.map((run) => ({ ...run, model })))
    .sort((a, b) => b.updatedAt.localeCompare(a.updatedAt));
  return (
    <DropZone
      label="Start"
      hint="Drop an exported .zip, or a run file with its traces"
      className="column"
      onFiles={importRun}
    >
      <Page>
        <div className="welcome">
          <Title order={1} fz={26}>
            Test a radio against RSS-111 Issue 5
          </Title>
          <Text c="dimmed" size="lg" mt={4}>
            For 4940–4990 MHz public-safety equipment. Everything stays on this computer.
          </Text>
        </div>
        <div className="starts">
          <Start
            icon={<RadioTower />}
            title="Describe a radio"
            text="Enter its facts once, then open a test run and bring in readings and analyzer files."
          >
            <Action variant="filled" run={newDevice}>
              New device
            </Action>
          </Start>
          <Start
            icon={<FlaskConical />}
            title="Look around first"
            text="A full run of a two-transmitter radio, on synthetic data, with one failure to find."
          >
            <Action run={openExample}>Open the example</Action>
          </Start>
          <Start
            icon={<FolderInput />}
            title="Import a run"
            text="Choose a .zip exported on another workstation, or a run file with the files that it names."
          >
            <Action run={() => chooseFiles({ multiple: true }).then(importRun)}>Choose files</Action>
            <Action run={() => chooseFiles({ folder: true }).then(importRun)}>Choose a folder</Action>
          </Start>
        </div>
        {recent.length > 0 && (
          <Section title="Runs" hint="Of every device, the last changed first.">
            <RunFinder runs={recent} />
          </Section>
        )}
      </Page>
    </DropZone>
  );
}
