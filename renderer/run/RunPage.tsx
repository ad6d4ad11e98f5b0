import { dataLabel } from "@maskbench/rules";
import { type ReactElement, useCallback, useMemo, useState, useSyncExternalStore } from "react";
import { navigate } from "wouter/use-hash-location";
import { EditorContext } from "../editing/binding.ts";
import { useSession } from "../editing/open-editors.ts";
import { SaveFailureBanner } from "../editing/SaveState.tsx";
import { DropZone } from "../files/DropZone.tsx";
import { History } from "../history/History.tsx";
import { Loaded, Page } from "../ui/layout.tsx";
import { type PageTab, PageTabs } from "../ui/PageTabs.tsx";
import { AdviceTab } from "./advice/AdviceTab.tsx";
import { CompareTab } from "./compare/CompareTab.tsx";
import { type OpenRun, RunContext } from "./context.ts";
import { importFiles } from "./import/ImportDialog.tsx";
import { PlaceLinks } from "./PlaceLinks.tsx";
import { locate, PLACES, type PlaceName } from "./places.ts";
import { RunHeader } from "./RunHeader.tsx";
import { LockBanner } from "./report/LockBanner.tsx";
import { ReportTab } from "./report/ReportTab.tsx";
import { Workspace } from "./results/Workspace.tsx";
import { openComments } from "./review/review-actions.tsx";
import { openRun, type RunSession } from "./run-session.ts";
import { SetupTab } from "./SetupTab.tsx";
import { StabilityTab } from "./StabilityTab.tsx";
import { type Selection, settle } from "./selection.ts";
import { failures, openItems } from "./todo/open-items.ts";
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
    const evaluation = sources.judge(run);
    return { ...session, issuing, run, evaluation, stamp: dataLabel(run, evaluation.readings), show };
  }, [session, sources, issuing, run, show]);
  const items = useMemo(() => openItems(open.evaluation), [open]);
  const failing = useMemo(() => failures(open.evaluation).size, [open]);
  const selection = settle(chosen, open.evaluation);
  // The first view is then held, so that an edit which makes another cell the worst does not move it.
  if (selection && !chosen) setChosen(selection);

  // Held, so that planning does not take the engineer out of the set-up.
  const [start] = useState(run.configurations.length === 0 ? "setup" : "results");
  const [first, ...others] = PLACES;
  const { place, part } = locate(tab) ?? locate(start) ?? { place: first, part: first };
  const contents: Record<PlaceName, ReactElement> = {
    setup: <SetupTab part={part.name} />,
    measure:
      part.name === "stability" ? (
        <StabilityTab />
      ) : (
        <Workspace view="readings" selection={selection} select={setChosen} />
      ),
    results: <Workspace view="results" selection={selection} select={setChosen} />,
    todo: <TodoTab items={items} />,
    advice: part.name === "compare" ? <CompareTab /> : <AdviceTab />,
    report: <ReportTab />,
    history: (
      <Page>
        <History id={id} editor={editor} />
      </Page>
    ),
  };
  const tabOf = ({ name, label }: (typeof PLACES)[number]): PageTab => ({
    name,
    label,
    badge: name === "todo" ? openComments(open).length + items.length + failing : undefined,
    badgeStatus: failing > 0 ? "fail" : "incomplete",
    content: contents[name],
  });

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
            tab={place.name}
            tabs={[tabOf(first), ...others.map(tabOf)]}
            beside={<PlaceLinks base={`/runs/${id}`} place={place} part={part} />}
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
