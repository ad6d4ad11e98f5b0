import { Tabs } from "@mantine/core";
import { dataLabel, evaluate } from "@maskbench/rules";
import { type ReactElement, useCallback, useMemo, useState, useSyncExternalStore } from "react";
import { navigate } from "wouter/use-hash-location";
import { EditorContext } from "../editing/binding.ts";
import { useSession } from "../editing/open-editors.ts";
import { SaveFailureBanner } from "../editing/SaveState.tsx";
import { Loaded, Panel } from "../ui/layout.tsx";
import { type OpenRun, RunContext } from "./context.ts";
import { DeviationsTab } from "./deviations/DeviationsTab.tsx";
import { RunDetailsTab } from "./RunDetailsTab.tsx";
import { RunDeviceTab } from "./RunDeviceTab.tsx";
import { RunHeader } from "./RunHeader.tsx";
import { Workspace } from "./results/Workspace.tsx";
import { openRun, type RunSession } from "./run-session.ts";
import { StabilityTab } from "./StabilityTab.tsx";
import { type Selection, settle } from "./selection.ts";
import "./run.css";

function OpenRunPage({ session, tab = "results" }: { session: RunSession; tab?: string }): ReactElement {
  const { id, editor, sources } = session;
  const run = useSyncExternalStore(editor.subscribe, () => editor.state.document);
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
    return { ...session, run, evaluation, stamp: dataLabel(run, evaluation.readings), show };
  }, [session, sources, run, show]);
  const selection = settle(chosen, open.evaluation);
  // The first view is then held, so that an edit which makes another cell the worst does not move it.
  if (selection && !chosen) setChosen(selection);

  const tabs: Record<string, [label: string, content: ReactElement]> = {
    results: ["Results", <Workspace key="results" view="results" selection={selection} select={setChosen} />],
    readings: ["Readings", <Workspace key="readings" view="readings" selection={selection} select={setChosen} />],
    stability: ["Stability", <StabilityTab key="stability" />],
    deviations: ["Deviations", <DeviationsTab key="deviations" />],
    device: ["Device", <RunDeviceTab key="device" />],
    details: ["Run details", <RunDetailsTab key="details" />],
  };
  return (
    <RunContext value={open}>
      <EditorContext value={editor}>
        <RunHeader />
        <SaveFailureBanner editor={editor} />
        <Tabs className="column" value={tab} onChange={(next) => navigate(`/runs/${id}/${next}`)} keepMounted={false}>
          <Tabs.List className="run-tabs" aria-label="Parts of the run">
            {Object.entries(tabs).map(([name, [label]]) => (
              <Tabs.Tab key={name} value={name}>
                {label}
              </Tabs.Tab>
            ))}
          </Tabs.List>
          <Tabs.Panel value={tab} className="column">
            <Panel resetOn={tab}>{tabs[tab]?.[1]}</Panel>
          </Tabs.Panel>
        </Tabs>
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
