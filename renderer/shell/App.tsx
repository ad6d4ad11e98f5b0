import { lazy, type ReactElement, Suspense, useEffect } from "react";
import { Route, Router, Switch } from "wouter";
import { useHashLocation } from "wouter/use-hash-location";
import { DialogHost } from "../ui/dialogs.tsx";
import { Panel } from "../ui/layout.tsx";
import { Home } from "./Home.tsx";
import { Sidebar } from "./Sidebar.tsx";
import "./shell.css";

const loadRunPage = (): Promise<typeof import("../run/RunPage.tsx")> => import("../run/RunPage.tsx");
const RunPage = lazy(async () => ({ default: (await loadRunPage()).RunPage }));
const DevicePage = lazy(async () => ({ default: (await import("../devices/DevicePage.tsx")).DevicePage }));
const LabPage = lazy(async () => ({ default: (await import("../lab/LabPage.tsx")).LabPage }));

/** The first screen paints without them, and they are ready by the time a run is chosen. */
function preloadRunPage(): () => void {
  const timer = setTimeout(
    () =>
      loadRunPage()
        .then(() => import("../plot/PlotCanvas.tsx"))
        .catch(() => undefined),
    400,
  );
  return () => clearTimeout(timer);
}

export function App(): ReactElement {
  useEffect(preloadRunPage, []);
  const [location] = useHashLocation();
  return (
    <Router hook={useHashLocation}>
      <div className="shell">
        <Panel>
          <Sidebar />
        </Panel>
        <main className="column">
          <Panel resetOn={location}>
            <Suspense>
              <Switch>
                <Route path="/devices/:id">{({ id }) => <DevicePage key={id} id={id} />}</Route>
                <Route path="/runs/:id/:tab?">{({ id, tab }) => <RunPage key={id} id={id} tab={tab} />}</Route>
                <Route path="/lab/:tab?">{({ tab }) => <LabPage tab={tab} />}</Route>
                <Route component={Home} />
              </Switch>
            </Suspense>
          </Panel>
        </main>
      </div>
      <DialogHost />
    </Router>
  );
}
