import type { ReactElement } from "react";
import { Route, Router, Switch } from "wouter";
import { useHashLocation } from "wouter/use-hash-location";
import { DevicePage } from "../devices/DevicePage.tsx";
import { LabPage } from "../lab/LabPage.tsx";
import { RunPage } from "../run/RunPage.tsx";
import { DialogHost } from "../ui/dialogs.tsx";
import { Panel } from "../ui/layout.tsx";
import { Home } from "./Home.tsx";
import { Sidebar } from "./Sidebar.tsx";
import "./shell.css";

export function App(): ReactElement {
  const [location] = useHashLocation();
  return (
    <Router hook={useHashLocation}>
      <div className="shell">
        <Panel>
          <Sidebar />
        </Panel>
        <main className="column">
          <Panel resetOn={location}>
            <Switch>
              <Route path="/devices/:id">{({ id }) => <DevicePage key={id} id={id} />}</Route>
              <Route path="/runs/:id/:tab?">{({ id, tab }) => <RunPage key={id} id={id} tab={tab} />}</Route>
              <Route path="/lab/:tab?">{({ tab }) => <LabPage tab={tab} />}</Route>
              <Route component={Home} />
            </Switch>
          </Panel>
        </main>
      </div>
      <DialogHost />
    </Router>
  );
}
