import { Text } from "@mantine/core";
import {
  baseName,
  channelDoubts,
  checkOfRole,
  counted,
  fieldStrengthRefusal,
  findTrace,
  hashIn,
  namesakes,
  pathOfTrace,
  placeText,
  proposeRole,
  roleInName,
  sourcesOf,
  type TraceRole,
  type TraceUse,
  type TransmitterReadings,
} from "@maskbench/rules";
import { Upload } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { showError, showMessage } from "../../api/queries.ts";
import { openForm } from "../../editing/form-dialog.tsx";
import { type ChosenFile, chooseFiles } from "../../files/disk.ts";
import { isPictureFile } from "../../files/Pictures.tsx";
import { confirm } from "../../ui/dialogs.tsx";
import { Action } from "../../ui/layout.tsx";
import { type OpenRun, useRun } from "../context.ts";
import { importFiles } from "../import/ImportDialog.tsx";
import { isRecordingName } from "../recording/analyse.tsx";
import { attachRecording } from "../recording/PaprSources.tsx";
import { offerToSupersede } from "../retest/left-behind.tsx";
import { attachToCell } from "../screenshots/attach.tsx";
import { BatchSettings } from "./BatchSettings.tsx";
import { gatedBy, gatingMatters } from "./gating.ts";
import {
  type Answers,
  answered,
  answersSchema,
  isRequired,
  lackingSettings,
  type StatedTrace,
} from "./lacking-settings.ts";
import { editTransmitter } from "./transmitter-fields.ts";

/** More files than this, or a folder, were meant for the whole run. */
const MOST_FOR_ONE_TRANSMITTER = 8;

type OnAttached = (lacksSettings: boolean) => void;

type Attached = StatedTrace & { use: TraceUse };

/** Resolves with nothing if the user thinks better of it. */
async function attachFile(
  { editor, sources }: OpenRun,
  readings: TransmitterReadings,
  file: File,
  role?: TraceRole,
): Promise<Attached | undefined> {
  const ref = await sources.uploadAsking(file, "trace");
  if (!ref) return undefined;
  const { configuration, number } = readings;
  const trace = findTrace(sources.evidence, ref);
  const held = (): TraceUse[] =>
    editor.state.document.configurations.find(({ id }) => id === configuration.id)?.transmitters[number - 1]?.traces ??
    [];
  const hasMask = held().some((other) => other.role === "mask");
  const proposed = proposeRole(trace, configuration, file.name, hasMask);
  // A file that states another detector was taken for something else, wherever it is dropped.
  const mayBePeaks = (trace.settings.detector ?? "peak") === "peak" && proposed !== "spurious";
  const use: TraceUse = {
    role: role && mayBePeaks && !roleInName(file.name) ? role : proposed,
    file: ref.file,
    ...(ref.read && { read: ref.read }),
  };
  const refusal = fieldStrengthRefusal(
    trace,
    pathOfTrace(editor.state.document, trace, number, [readings.transmitter], use.role),
  );
  if (refusal) throw new Error(`${file.name} was not added. ${refusal}`);
  const place = placeText({ configuration: configuration.id, transmitter: number });
  const rival = ({ role, file: name }: TraceUse): boolean =>
    role === use.role && (role !== "spurious" || name === use.file);
  const twin = sourcesOf(editor.state.document).find(({ file: name }) => hashIn(name) === hashIn(ref.file));
  const doubts = [
    ...channelDoubts(trace, configuration, use.role),
    ...(twin ? [`The same file is already in this run, as ${baseName(twin.file)}.`] : []),
  ];
  if (doubts.length > 0 && !(await confirm(`Add ${file.name} to ${place}?`, doubts.join(" "), "Add it anyway")))
    return undefined;
  if (
    held().some(rival) &&
    !(await confirm(
      `Replace the ${use.role} trace?`,
      `${place} already has one. ${file.name} would take its place.`,
      "Replace",
    ))
  )
    return undefined;
  editTransmitter(editor, readings, (transmitter) => {
    transmitter.traces = [...(transmitter.traces ?? []).filter((other) => !rival(other)), use];
  });
  showMessage(`${file.name} is now a ${use.role} trace of ${place}.`);
  return { use, role: use.role, settings: trace.settings, bursts: readings.dutyDb > 0 };
}

/** Asks once for what the new traces do not state. Resolves with the answers, which may be none. */
async function askForSettings(
  { editor }: OpenRun,
  readings: TransmitterReadings,
  traces: readonly Attached[],
): Promise<Answers> {
  const lacking = traces.filter((trace) => lackingSettings(trace).length > 0 || gatingMatters(trace));
  if (lacking.length === 0) return {};
  const given = await openForm({
    title: `Settings of ${lacking.length > 1 ? counted(lacking.length, "file") : baseName(lacking[0]?.use.file ?? "")}`,
    action: "Apply",
    dismissal: "Leave unanswered",
    size: "720px",
    schema: answersSchema,
    initial: {},
    fields: <BatchSettings traces={lacking} />,
    submit: (answers) => {
      editTransmitter(editor, readings, (transmitter) => {
        for (const use of transmitter.traces ?? []) {
          const trace = lacking.find((other) => other.use.file === use.file && other.role === use.role);
          if (trace) Object.assign(use, answered(trace, answers).supplied, gatedBy(trace, answers.gating));
        }
      });
      return answers;
    },
  });
  return given ?? {};
}

/**
 * One bad file does not stop the rest. `role` is that of the cell, for a file that does not tell its own.
 * A picture goes with the trace of its name, or else to `addPictures`.
 */
export async function attachFiles(
  open: OpenRun,
  readings: TransmitterReadings,
  files: readonly ChosenFile[],
  onAttached?: OnAttached,
  role?: TraceRole,
  addPictures = (loose: File[]): Promise<void> =>
    importFiles(
      open,
      loose.map((file) => ({ file, path: file.name })),
    ),
): Promise<void> {
  if (files.length > 0 && files.every(({ file }) => isRecordingName(file.name)))
    return attachRecording(open, readings, files);
  if (files.length > MOST_FOR_ONE_TRANSMITTER || files.some(({ path }) => path.includes("/")))
    return importFiles(open, files);
  const before = open.editor.state.document;
  const attached: Attached[] = [];
  const arePictures = await Promise.all(files.map(({ file }) => isPictureFile(file)));
  const pictures = files.filter((_, index) => arePictures[index]).map(({ file }) => file);
  const traces = files.filter((_, index) => !arePictures[index]);
  for (const chosen of traces) {
    const { file } = chosen;
    const trace = await attachFile(open, readings, file, role).catch(showError);
    const own = pictures.filter(({ name }) => namesakes(name, traces).includes(chosen));
    if (trace) {
      attached.push(trace);
      const place = { configuration: readings.configuration.id, transmitter: readings.number };
      await attachToCell(open, { ...place, check: checkOfRole(trace.role) }, own);
    } else for (const { name } of own) showMessage(`${name} was left out with ${file.name}.`);
  }
  await addPictures(pictures.filter(({ name }) => namesakes(name, traces).length === 0));
  const answers = await askForSettings(open, readings, attached);
  if (attached.length > 0) await offerToSupersede(open, before);
  onAttached?.(attached.some((trace) => answered(trace, answers).lacking.some(isRequired)));
}

export function AddTraces({
  readings,
  onAttached,
  usualRole,
  children,
}: {
  readings: TransmitterReadings;
  onAttached?: OnAttached;
  usualRole?: TraceRole;
  children?: ReactNode;
}): ReactElement {
  const open = useRun();
  return (
    <div className="drop-hint">
      <Text c="dimmed">Drop analyzer files here, or</Text>
      <Action
        leftSection={<Upload size={14} />}
        run={async () => attachFiles(open, readings, await chooseFiles({ multiple: true }), onAttached, usualRole)}
      >
        {usualRole === "peak-excursion" ? "Add a peak excursion trace" : "Add traces"}
      </Action>
      {children}
    </div>
  );
}
