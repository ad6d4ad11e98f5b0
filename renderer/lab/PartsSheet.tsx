import {
  type AppliedLoss,
  BAND_MHZ,
  baseName,
  type Evidence,
  fixed,
  hertz,
  type Lab,
  type LossPart,
  type LossPath,
  lossInSeries,
  type Run,
} from "@maskbench/rules";
import type { ReactElement } from "react";
import { TEXT } from "../editing/binding.ts";
import { fieldsOf } from "../editing/Fields.tsx";
import { DATE } from "../editing/paste/dates.ts";
import { listColumn, Sheet } from "../editing/Sheet.tsx";
import { Framed } from "../ui/CopyTable.tsx";
import { CalibrationMark, type CalibrationState } from "./CalibrationMark.tsx";
import { type PartsPath, partList } from "./pasted-lists.ts";

const { useEditor } = fieldsOf<Lab | Run>();

const MID_BAND_MHZ: number = (BAND_MHZ.lower + BAND_MHZ.upper) / 2;

/** A path that does not carry the band is shown at its end nearest to it. */
export function shownAtMHz({ fromMHz = 0, toMHz = Infinity }: LossPath): number {
  return Math.min(Math.max(MID_BAND_MHZ, fromMHz), toMHz);
}

export function partLoss(part: LossPart, evidence: Evidence): AppliedLoss {
  return lossInSeries(part.name, [part], evidence);
}

export function lossTextAt(loss: AppliedLoss, atMHz: number): string {
  const hz = atMHz * 1e6;
  return hz < loss.fromHz || hz > loss.toHz ? "not covered" : fixed(loss.atHz(hz));
}

export function coverageText({ flat, fromHz, toHz }: AppliedLoss): string {
  if (flat) return "One figure";
  return fromHz > toHz ? "No frequency in common" : `${hertz(fromHz)} to ${hertz(toHz)}`;
}

interface PartsSheetProps {
  label: string;
  path: PartsPath;
  parts: readonly LossPart[];
  evidence: Evidence;
  atMHz?: number;
  stateOf(part: LossPart): CalibrationState | undefined;
  current?: LossPart;
  onFocus?(index: number): void;
}

export function PartsSheet({
  label,
  path,
  parts,
  evidence,
  atMHz = MID_BAND_MHZ,
  stateOf,
  current,
  onFocus,
}: PartsSheetProps): ReactElement {
  const editor = useEditor();
  return (
    <Framed>
      <Sheet<LossPart>
        label={label}
        rows={parts}
        list={partList(label, path, parts)}
        onRemove={(index) => editor.remove(path, index)}
        isCurrent={(part) => part === current}
        onFocusCell={(part) => onFocus?.(parts.indexOf(part))}
        columns={[
          { ...listColumn<LossPart>(path, "name", "Part", TEXT), width: "15%" },
          { ...listColumn<LossPart>(path, "serial", "Serial", TEXT), width: "9%" },
          {
            heading: "Covers",
            show: (part) => (
              <span title={part.lossFile && baseName(part.lossFile)}>
                {(part.amplifier || part.gainDb !== undefined) && "Amplifier · "}
                {coverageText(partLoss(part, evidence))}
              </span>
            ),
          },
          {
            heading: `At ${atMHz} MHz`,
            unit: "dB",
            width: 120,
            show: (part) => lossTextAt(partLoss(part, evidence), atMHz),
          },
          { ...listColumn<LossPart>(path, "calibratedOn", "Calibrated", DATE), width: 96 },
          { ...listColumn<LossPart>(path, "dueOn", "Due", DATE), width: 96 },
          { heading: "Calibration", width: "22%", show: (part) => <CalibrationMark {...stateOf(part)} /> },
        ]}
      />
    </Framed>
  );
}
