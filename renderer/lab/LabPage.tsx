import { Title } from "@mantine/core";
import type { ReactElement } from "react";
import { EditorContext } from "../editing/binding.ts";
import { SaveFailureBanner, SaveState } from "../editing/SaveState.tsx";
import { Loaded, Page } from "../ui/layout.tsx";
import { PageTabs } from "../ui/PageTabs.tsx";
import { useLabSession } from "./lab-session.ts";
import { PartsLibrary } from "./PartsLibrary.tsx";
import { PracticeFields } from "./PracticeFields.tsx";

export function LabPage({ tab }: { tab?: string }): ReactElement {
  return (
    <Loaded query={useLabSession()}>
      {(lab) => (
        <EditorContext value={lab.editor}>
          <header className="toolbar above-tabs">
            <Title order={1}>Lab</Title>
            <span className="spacer" />
            <SaveState editor={lab.editor} />
          </header>
          <SaveFailureBanner editor={lab.editor} />
          <PageTabs
            base="/lab"
            tab={tab}
            tabs={[
              { name: "parts", label: "Cables and attenuators", content: <PartsLibrary lab={lab} /> },
              {
                name: "practice",
                label: "Practice",
                content: (
                  <Page>
                    <PracticeFields hint="Each new run starts with a copy." />
                  </Page>
                ),
              },
            ]}
          />
        </EditorContext>
      )}
    </Loaded>
  );
}
