import { dataLabel, evaluate } from "@maskbench/rules";
import { type ReactElement, useCallback, useMemo, useState, useSyncExternalStore } from "react";
import { navigate } from "wouter/use-hash-location";
import { EditorContext } from "../editing/binding.ts";
import { useSession } from "../editing/open-editors.ts";
import { SaveFailureBanner } from "../editing/SaveState.tsx";
import { DropZone } from "../files/DropZone.tsx";
import { History } from "../history/History.tsx";
import { Loaded, Page } from "../ui/layout.tsx";
import { PageTabs } from "../ui/PageTabs.tsx";
import { AdviceTab } from "./advice/AdviceTab.tsx";
import { CompareTab } from "./compare/CompareTab.tsx";
import { type OpenRun, RunContext } from "./context.ts";
import { importFiles } from "./import/ImportDialog.tsx";
import { PathsTab } from "./paths/PathsTab.tsx";
import { RunDetailsTab } from "./RunDetailsTab.tsx";
import { RunDeviceTab } from "./RunDeviceTab.tsx";
import { RunHeader } from "./RunHeader.tsx";
import { LockBanner } from "./report/LockBanner.tsx";
import { ReportTab } from "./report/ReportTab.tsx";
import { Workspace } from "./results/Workspace.tsx";
import { openRun, type RunSession } from "./run-session.ts";
import { StabilityTab } from "./StabilityTab.tsx";
import { type Selection, settle } from "./selection.ts";
import { openItems } from "./todo/open-items.ts";
import { TodoTab } from "./todo/TodoTab.tsx";
import "./run.css";

function OpenRunPage({ session, tab }: { session: RunSession; tab?: string }): ReactElement {
  const { id, editor, sources } = session;
  const run = useSyncExternalStore(editor.subscribe, () => editor.state.document);
  const issuing = useSyncExternalStore(editor.subscribe, () => session.issuing);
  const [chosen, setChosen] = useState<Selection>();
  const show = useCallback(
    (selection: Selection) => {
      if (selection.check !== "stability") setChosen(selection);
      navigate(`/runs/${id}/${selection.check === "stability" ? "stability" : "results"}`);
    },
    [id],
  );
  const open = useMemo((): OpenRun => {
    const evaluation = evaluate(run, sources.evidence);
    return { ...session, issuing, run, evaluation, stamp: dataLabel(run, evaluation.readings), show };
  }, [session, sources, issuing, run, show]);
  const items = useMemo(() => openItems(open.evaluation), [open]);
  const selection = settle(chosen, open.evaluation);
  // The first view is then held, so that an edit which makes another cell the worst does not move it.
  if (selection && !chosen) setChosen(selection);

  return (
    <RunContext value={open}>
      <EditorContext value={editor}>
        <RunHeader />
        <SaveFailureBanner editor={editor} />
        <LockBanner />
        <DropZone
          label="Run"
          hint="Drop files or a folder to import"
          className="column"
          onFiles={(files) => importFiles(session, files)}
        >
          <PageTabs
            base={`/runs/${id}`}
            tab={tab}
            tabs={[
              {
                name: "results",
                label: "Results",
                content: <Workspace view="results" selection={selection} select={setChosen} />,
              },
              {
                name: "readings",
                label: "Readings",
                content: <Workspace view="readings" selection={selection} select={setChosen} />,
              },
              { name: "stability", label: "Stability", content: <StabilityTab /> },
              { name: "paths", label: "Path loss", content: <PathsTab /> },
              { name: "todo", label: "What is left", badge: items.length, content: <TodoTab items={items} /> },
              { name: "advice", label: "Advice", content: <AdviceTab /> },
              { name: "compare", label: "Compare", content: <CompareTab /> },
              { name: "report", label: "Report", content: <ReportTab /> },
              { name: "device", label: "Device", content: <RunDeviceTab /> },
              { name: "details", label: "Run details", content: <RunDetailsTab /> },
              {
                name: "history",
                label: "History",
                content: (
                  <Page>
                    <History id={id} editor={editor} />
                  </Page>
                ),
              },
            ]}
          />
        </DropZone>
      </EditorContext>
    </RunContext>
  );
}

export function RunPage({ id, tab }: { id: string; tab?: string }): ReactElement {
  return (
    <Loaded query={useSession(id, () => openRun(id))}>
      {(session) => <OpenRunPage session={session} tab={tab} />}
    </Loaded>
  );
}
