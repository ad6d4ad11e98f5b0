import { Tabs } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { navigate } from "wouter/use-hash-location";
import { Panel } from "./layout.tsx";

export interface PageTab {
  name: string;
  label: string;
  /** A count beside the label. */
  badge?: number;
  badgeStatus?: "fail" | "incomplete";
  content: ReactNode;
}

/** Tabs that are addresses under `base`. Only the open one is rendered. */
export function PageTabs({
  base,
  tab,
  tabs,
  beside,
}: {
  base: string;
  tab?: string;
  tabs: readonly [PageTab, ...PageTab[]];
  /** Shares the tabs' row. */
  beside?: ReactNode;
}): ReactElement {
  const open = tabs.find(({ name }) => name === tab) ?? tabs[0];
  return (
    <Tabs className="column" value={open.name} onChange={(next) => navigate(`${base}/${next}`)}>
      <div className="tab-row">
        <Tabs.List className="page-tabs">
          {tabs.map(({ name, label, badge, badgeStatus = "incomplete" }) => (
            <Tabs.Tab
              key={name}
              value={name}
              rightSection={
                badge ? (
                  <span className="badge count" data-status={badgeStatus} aria-hidden>
                    {badge}
                  </span>
                ) : undefined
              }
            >
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {beside}
      </div>
      <Tabs.Panel key={open.name} value={open.name} className="column">
        <Panel resetOn={open.content}>{open.content}</Panel>
      </Tabs.Panel>
    </Tabs>
  );
}
