import { Text } from "@mantine/core";
import {
  baseName,
  channelDoubts,
  findTrace,
  placeText,
  proposeRole,
  sourcesOf,
  type TraceUse,
  type TransmitterReadings,
} from "@maskbench/rules";
import { Upload } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { showError, showMessage } from "../../api/queries.ts";
import { type ChosenFile, chooseFiles } from "../../files/disk.ts";
import { confirm } from "../../ui/dialogs.tsx";
import { Action } from "../../ui/layout.tsx";
import { type OpenRun, useRun } from "../context.ts";
import { importFiles } from "../import/ImportDialog.tsx";
import { isRecordingName } from "../recording/analyse.tsx";
import { attachRecording } from "../recording/PaprSources.tsx";
import { editTransmitter } from "./transmitter-fields.ts";

/** More files than this, or a folder, were meant for the whole run. */
const MOST_FOR_ONE_TRANSMITTER = 8;

type OnAttached = (lacksSettings: boolean) => void;

/** Resolves with whether the file leaves a needed setting unstated. */
async function attachFile({ editor, sources }: OpenRun, readings: TransmitterReadings, file: File): Promise<boolean> {
  const ref = await sources.uploadAsking(file, "trace");
  if (!ref) return false;
  const { configuration, number } = readings;
  const trace = findTrace(sources.evidence, ref);
  const use: TraceUse = {
    role: proposeRole(trace, configuration, file.name),
    file: ref.file,
    ...(ref.read && { read: ref.read }),
  };
  const place = placeText({ configuration: configuration.id, transmitter: number });
  const rival = ({ role, file: name }: TraceUse): boolean =>
    role === use.role && (role !== "spurious" || name === use.file);
  const twin = sourcesOf(editor.state.document).find(({ file: name }) => name.split("/")[0] === ref.file.split("/")[0]);
  const doubts = [
    ...channelDoubts(trace, configuration, use.role),
    ...(twin ? [`The same file is already in this run, as ${baseName(twin.file)}.`] : []),
  ];
  if (doubts.length > 0 && !(await confirm(`Add ${file.name} to ${place}?`, doubts.join(" "), "Add it anyway")))
    return false;
  const replaces = editor.state.document.configurations
    .find(({ id }) => id === configuration.id)
    ?.transmitters[number - 1]?.traces?.some(rival);
  if (
    replaces &&
    !(await confirm(
      `Replace the ${use.role} trace?`,
      `${place} already has one. ${file.name} would take its place.`,
      "Replace",
    ))
  )
    return false;
  editTransmitter(editor, readings, (transmitter) => {
    transmitter.traces = [...(transmitter.traces ?? []).filter((other) => !rival(other)), use];
  });
  showMessage(`${file.name} is now a ${use.role} trace of ${place}.`);
  const { rbwHz, vbwHz, detector } = trace.settings;
  return !rbwHz || !detector || (use.role === "mask" && !vbwHz);
}

/** One bad file does not stop the rest. */
export async function attachFiles(
  open: OpenRun,
  readings: TransmitterReadings,
  files: readonly ChosenFile[],
  onAttached?: OnAttached,
): Promise<void> {
  if (files.length > 0 && files.every(({ file }) => isRecordingName(file.name)))
    return attachRecording(open, readings, files);
  if (files.length > MOST_FOR_ONE_TRANSMITTER || files.some(({ path }) => path.includes("/")))
    return importFiles(open, files);
  let lacksSettings = false;
  for (const { file } of files) {
    if (await attachFile(open, readings, file).catch(showError)) lacksSettings = true;
  }
  onAttached?.(lacksSettings);
}

export function AddTraces({
  readings,
  onAttached,
  children,
}: {
  readings: TransmitterReadings;
  onAttached?: OnAttached;
  children?: ReactNode;
}): ReactElement {
  const open = useRun();
  return (
    <div className="drop-hint">
      <Text c="dimmed">Drop analyzer files here, or</Text>
      <Action
        leftSection={<Upload size={14} />}
        run={async () => attachFiles(open, readings, await chooseFiles({ multiple: true }), onAttached)}
      >
        Add traces
      </Action>
      {children}
    </div>
  );
}
