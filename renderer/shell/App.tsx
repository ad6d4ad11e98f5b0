import { type ReactElement, useDeferredValue, useEffect } from "react";
import { Route, Router, Switch } from "wouter";
import { useHashLocation } from "wouter/use-hash-location";
import { useCatalog } from "../api/queries.ts";
import { DamageBanner } from "../backups/DamageBanner.tsx";
import { RecordsWarnings } from "../backups/RecordsWarnings.tsx";
import { useRecovering } from "../backups/recovering.ts";
import { PlotCanvas } from "../plot/Plot.tsx";
import { Panel } from "../ui/layout.tsx";
import { onDemand } from "../ui/on-demand.tsx";
import { Home } from "./Home.tsx";
import { Sidebar } from "./Sidebar.tsx";
import "./shell.css";

const Overlays = onDemand(async () => (await import("./Overlays.tsx")).Overlays);
const RunPage = onDemand(async () => (await import("../run/RunPage.tsx")).RunPage);
const DevicePage = onDemand(async () => (await import("../devices/DevicePage.tsx")).DevicePage);
const BinPage = onDemand(async () => (await import("../history/BinPage.tsx")).BinPage);
const HelpPage = onDemand(async () => (await import("../help/HelpPage.tsx")).HelpPage);
const BackupsPage = onDemand(async () => (await import("../backups/BackupsPage.tsx")).BackupsPage);
const RecoveryScreen = onDemand(async () => (await import("../backups/RecoveryScreen.tsx")).RecoveryScreen);
const LabPage = onDemand(async () => (await import("../lab/LabPage.tsx")).LabPage);

/** The first screen paints without them, and they are ready by the time a run is chosen. */
function preloadRunPage(): () => void {
  const timer = setTimeout(() => Promise.allSettled([RunPage.preload(), PlotCanvas.preload()]), 50);
  return () => clearTimeout(timer);
}

export function App(): ReactElement {
  const ready = useDeferredValue(!useCatalog().isPending, false);
  useEffect(() => (ready ? preloadRunPage() : undefined), [ready]);
  const [location] = useHashLocation();
  if (useRecovering())
    return (
      <Panel>
        <RecoveryScreen />
      </Panel>
    );
  return (
    <Router hook={useHashLocation}>
      <div className="shell">
        <Panel>
          <Sidebar />
        </Panel>
        <main className="column">
          <DamageBanner hidden={location === "/backups"} />
          <RecordsWarnings />
          <Panel resetOn={location}>
            <Switch>
              <Route path="/devices/:id">{({ id }) => <DevicePage key={id} id={id} />}</Route>
              <Route path="/runs/:id/:tab?">{({ id, tab }) => <RunPage key={id} id={id} tab={tab} />}</Route>
              <Route path="/lab/:tab?">{({ tab }) => <LabPage tab={tab} />}</Route>
              <Route path="/bin">
                <BinPage />
              </Route>
              <Route path="/help/:tab?/:page?/:anchor?">{(address) => <HelpPage {...address} />}</Route>
              <Route path="/backups">{() => <BackupsPage />}</Route>
              <Route component={Home} />
            </Switch>
          </Panel>
        </main>
      </div>
      <Panel>{ready && <Overlays />}</Panel>
    </Router>
  );
}
