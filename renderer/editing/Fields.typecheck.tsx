// Nothing runs this file. The type checker fails on it if a wrong path ever compiles.
import type { Run } from "@maskbench/rules";
import type { ReactElement } from "react";
import { fieldsOf } from "./Fields.tsx";
import { setAt } from "./paths.ts";

const { TextField, useEditor, useValue } = fieldsOf<Run>();

export function WrongPaths(): ReactElement {
  const editor = useEditor();
  // @ts-expect-error: misspelt
  useValue(["device", "modell"]);
  // @ts-expect-error: a list needs an index
  editor.set(["configurations", "powerSetting"], "17");
  // @ts-expect-error: a key of the device, not of the run
  editor.apply((draft) => setAt(draft, ["model"], "A"));
  return (
    <>
      <TextField path={["configurations", 0, "powerSetting"]} label="Right" />
      {/* @ts-expect-error: misspelt */}
      <TextField path={["configurations", 0, "powerSeting"]} label="Wrong" />
    </>
  );
}
