import { Title } from "@mantine/core";
import type { ReactElement } from "react";
import { EditorContext } from "../editing/binding.ts";
import { LAB_KEY } from "../editing/open-editors.ts";
import { SaveFailureBanner, SaveState } from "../editing/SaveState.tsx";
import { History } from "../history/History.tsx";
import { Loaded, Page } from "../ui/layout.tsx";
import { PageTabs } from "../ui/PageTabs.tsx";
import { ConfirmPractice } from "./ConfirmPractice.tsx";
import { InstrumentRegister } from "./Instruments.tsx";
import { LabFactsFields, People } from "./LabFacts.tsx";
import { useLabSession } from "./lab-session.ts";
import { PartsLibrary } from "./PartsLibrary.tsx";
import { PracticeFields } from "./PracticeFields.tsx";
import { SavedPaths } from "./SavedPaths.tsx";
import { UncertaintyFields } from "./UncertaintyFields.tsx";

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
              {
                name: "facts",
                label: "Facts and people",
                content: (
                  <Page>
                    <LabFactsFields
                      sources={lab.sources}
                      hint="Each new run starts with a copy, which its report prints."
                    />
                    <People sources={lab.sources} />
                  </Page>
                ),
              },
              {
                name: "instruments",
                label: "Instruments",
                content: (
                  <Page>
                    <InstrumentRegister />
                  </Page>
                ),
              },
              { name: "parts", label: "Cables and attenuators", content: <PartsLibrary lab={lab} /> },
              { name: "paths", label: "Saved paths", content: <SavedPaths lab={lab} /> },
              {
                name: "practice",
                label: "Uncertainty and practice",
                content: (
                  <Page>
                    <UncertaintyFields hint="Each new run starts with a copy." />
                    <PracticeFields hint="Each new run starts with a copy." actions={<ConfirmPractice />} />
                  </Page>
                ),
              },
              {
                name: "history",
                label: "History",
                content: (
                  <Page>
                    <History id={LAB_KEY} editor={lab.editor} />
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
