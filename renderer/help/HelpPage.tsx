import { Title } from "@mantine/core";
import type { ReactElement } from "react";
import { PageTabs } from "../ui/PageTabs.tsx";
import { AboutTab } from "./AboutTab.tsx";
import { KeysTab } from "./KeysTab.tsx";
import { Manual } from "./manual/Manual.tsx";
import { FIRST_PAGE, follow } from "./manual/pages.ts";
import { ValidationTab } from "./ValidationTab.tsx";

export function HelpPage({
  tab,
  page = "",
  anchor = "",
}: {
  tab?: string;
  page?: string;
  anchor?: string;
}): ReactElement {
  const href = `${page}#${anchor}`;
  return (
    <>
      <header className="toolbar above-tabs">
        <Title order={1}>Help</Title>
      </header>
      <PageTabs
        base="/help"
        tab={tab}
        tabs={[
          {
            name: "manual",
            label: "Manual",
            content: <Manual key={href} start={follow(href) ?? { page: FIRST_PAGE }} />,
          },
          { name: "validation", label: "Validation", content: <ValidationTab /> },
          { name: "keys", label: "Keys", content: <KeysTab /> },
          { name: "about", label: "About", content: <AboutTab /> },
        ]}
      />
    </>
  );
}
