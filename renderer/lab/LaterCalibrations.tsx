import { Group } from "@mantine/core";
import { type LossPart, labSources, type Run } from "@maskbench/rules";
import { laterCalibration } from "@maskbench/rules/internal";
import type { ReactNode } from "react";
import { useLocked } from "../editing/binding.ts";
import { fieldsOf } from "../editing/Fields.tsx";
import { setAt } from "../editing/paths.ts";
import { useEditorState } from "../editing/SaveState.tsx";
import type { SourceCache } from "../files/sources.ts";
import { Action } from "../ui/layout.tsx";
import type { LabSession } from "./lab-session.ts";
import { lossTextAt, partLoss } from "./PartsSheet.tsx";

const { useEditor } = fieldsOf<Run>();

interface LaterCalibrationsProps {
  lab: LabSession;
  /** Those of the document under edit, in which the parts lie at `path`. */
  sources: SourceCache;
  path: readonly ["paths", number, "parts"];
  parts: readonly LossPart[];
  atMHz: number;
  lastDay?: string;
}

/** A copy is never changed by itself: the newer figure is offered. */
export function LaterCalibrations({ lab, sources, path, parts, atMHz, lastDay }: LaterCalibrationsProps): ReactNode {
  const editor = useEditor();
  const library = useEditorState(lab.editor).document.parts ?? [];
  if (useLocked()) return null;
  return [...parts.entries()].map(([index, part]) => {
    const later = laterCalibration(part, library, lastDay);
    if (!later) return null;
    const take = async (): Promise<void> => {
      await sources.load(labSources({ parts: [later] }));
      editor.apply((draft) => setAt(draft, [...path, index], later));
    };
    const loss = lossTextAt(partLoss(later, lab.sources.evidence), atMHz).replace(/\d$/, "$& dB");
    return (
      <div key={index} className="callout" data-status="incomplete">
        <Group justify="space-between" wrap="nowrap" flex={1}>
          <span>
            The library has a later calibration of {part.name}
            {later.name !== part.name && `, as ${later.name}`}, from {later.calibratedOn}: {loss} at {atMHz} MHz.
          </span>
          <Action flex="none" run={take}>
            Use it
          </Action>
        </Group>
      </div>
    );
  });
}
