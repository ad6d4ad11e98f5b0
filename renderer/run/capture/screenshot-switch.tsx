import { Checkbox } from "@mantine/core";
import { readLocalStorageValue, useLocalStorage } from "@mantine/hooks";
import type { ReactElement } from "react";

const SETTING = { key: "capture-screenshots", defaultValue: true, getInitialValueInEffect: false };

export const takesScreenshots = (): boolean => readLocalStorageValue(SETTING) !== false;

export function ScreenshotSwitch(): ReactElement {
  const [on, setOn] = useLocalStorage(SETTING);
  return (
    <Checkbox
      label="Keep the analyzer's screenshot with each capture"
      checked={on}
      onChange={(event) => setOn(event.currentTarget.checked)}
    />
  );
}
