import { Group, Radio } from "@mantine/core";
import { DEFAULT_RSS_GEN_EDITION, type Lab, type Run } from "@maskbench/rules";
import { type ReactElement, useState } from "react";
import { useLocked } from "../editing/binding.ts";
import { fieldsOf } from "../editing/Fields.tsx";

const { TextField, useEditor, useValue } = fieldsOf<Lab | Run>();

const PATH = ["rssGenEdition"] as const;
const EDITIONS = [DEFAULT_RSS_GEN_EDITION, "Issue 6"];
const ANOTHER = "Another";

export function EditionField(): ReactElement {
  const editor = useEditor();
  const locked = useLocked();
  const edition = useValue<string>(PATH) ?? DEFAULT_RSS_GEN_EDITION;
  const [naming, setNaming] = useState(false);
  const chosen = naming || !EDITIONS.includes(edition) ? ANOTHER : edition;
  const choose = (choice: string): void => {
    setNaming(choice === ANOTHER);
    if (choice === ANOTHER) return;
    editor.reject(PATH, undefined);
    editor.set(PATH, choice);
  };
  return (
    <Group align="flex-start" gap="xl">
      <Radio.Group label="RSS-Gen edition" value={chosen} onChange={choose}>
        <Group mt={6}>
          {[...EDITIONS, ANOTHER].map((choice) => (
            <Radio key={choice} value={choice} label={choice} disabled={locked} />
          ))}
        </Group>
      </Radio.Group>
      {chosen === ANOTHER && <TextField path={PATH} label="Edition to cite" placeholder={DEFAULT_RSS_GEN_EDITION} />}
    </Group>
  );
}
