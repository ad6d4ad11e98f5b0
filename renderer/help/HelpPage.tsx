import { Title } from "@mantine/core";
import type { ReactElement } from "react";
import { PageTabs } from "../ui/PageTabs.tsx";
import { AboutTab } from "./AboutTab.tsx";
import { KeysTab } from "./KeysTab.tsx";
import { ValidationTab } from "./ValidationTab.tsx";

export function HelpPage({ tab }: { tab?: string }): ReactElement {
  return (
    <>
      <header className="toolbar above-tabs">
        <Title order={1}>Help</Title>
      </header>
      <PageTabs
        base="/help"
        tab={tab}
        tabs={[
          { name: "validation", label: "Validation", content: <ValidationTab /> },
          { name: "keys", label: "Keys", content: <KeysTab /> },
          { name: "about", label: "About", content: <AboutTab /> },
        ]}
      />
    </>
  );
}
