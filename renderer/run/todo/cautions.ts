// What changes no result, but could make the results describe something other than what the engineer thinks.

import { changesBetween, counted, type Device, type Evaluation, type Run, sameSerial } from "@maskbench/rules";
import { declaredFirmware, readingsOfRun } from "@maskbench/rules/internal";
import type { EditorState } from "../../editing/editor.ts";
import { rejectedTexts } from "../../editing/SaveState.tsx";
import { changePlaceText } from "../../history/change-text.ts";

export interface Caution {
  text: string;
  /** Where it is mended, if on one tab. */
  tab?: string;
  /** The configurations that it would be mended by marking as power only. */
  unmarked?: string[];
}

/** The models of the analyzers that traces name and the run's instruments do not, by serial number. */
export function unlistedAnalyzers(
  { instruments = [] }: Run,
  { readings }: Evaluation,
): Map<string, string | undefined> {
  const named = readings.flatMap(({ traces }) => traces.map(({ settings }) => settings));
  return new Map(
    named.flatMap(({ serial, model }) =>
      serial && !instruments.some((listed) => sameSerial(listed.serial, serial)) ? [[serial, model] as const] : [],
    ),
  );
}

/** The rules cannot hold such readings back, so without this they would pass for the new firmware's in silence. */
function unknownFirmware(run: Run): Caution[] {
  const fvin = declaredFirmware(run.device);
  const earlier = run.bench?.earlierFirmware?.[0]?.firmware;
  if (fvin === undefined || earlier === undefined || earlier === fvin) return [];
  const { length } = readingsOfRun(run).filter(({ taken }) => !taken?.firmware);
  if (length === 0) return [];
  return [
    {
      text: `The FVIN has changed from ${earlier} to ${fvin}, but no firmware is recorded for ${counted(length, "reading")}, so the verdict does not allow for the change. Choose Stamps… under Measure to enter it.`,
      tab: "readings",
    },
  ];
}

export function cautions(
  { document: run, rejected }: EditorState<Run>,
  evaluation: Evaluation,
  record: Device | undefined,
): Caution[] {
  const differing = new Set(
    changesBetween(run.device, record ?? run.device).map(({ place }) => changePlaceText(place.slice(0, 1))),
  );
  return [
    ...rejectedTexts(rejected).map((text) => ({ text })),
    ...(differing.size > 0
      ? [
          {
            text: `The run's copy of the device differs from the device's record: ${[...differing].join(", ")}.`,
            tab: "device",
          },
        ]
      : []),
    ...unknownFirmware(run),
    ...[...unlistedAnalyzers(run, evaluation)].map(([serial, model = "analyzer"]) => ({
      text: `Traces come from ${model} ${serial}, which is not among the run's instruments, so its calibration is not checked.`,
      tab: "report",
    })),
  ];
}
