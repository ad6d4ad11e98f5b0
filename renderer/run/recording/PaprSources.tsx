import { ActionIcon, Group, Text } from "@mantine/core";
import { baseName, counted, fixed, hertz, type IqAnalysis, type TransmitterReadings, trimmed } from "@maskbench/rules";
import { AudioWaveform, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { type ChosenFile, chooseFiles } from "../../files/disk.ts";
import { Action, Section } from "../../ui/layout.tsx";
import { useRun } from "../context.ts";
import { RecordedDuty } from "../inputs/DutyNote.tsx";
import { editTransmitter, transmitterPath } from "../inputs/transmitter-fields.ts";
import type { RunSession } from "../run-session.ts";
import { analyseFiles } from "./analyse.tsx";
import { prepareAnalyser } from "./analyser.tsx";
import { RecordingDoubts } from "./RecordingDoubts.tsx";

export async function attachRecording(
  { editor }: RunSession,
  readings: TransmitterReadings,
  chosen: readonly ChosenFile[],
): Promise<void> {
  const iq = chosen.length > 0 && (await analyseFiles(chosen.map(({ file }) => file)));
  if (iq) editTransmitter(editor, readings, (transmitter) => Object.assign(transmitter, { iq }));
}

export function AddRecording({ readings }: { readings: TransmitterReadings }): ReactElement {
  const open = useRun();
  async function add(): Promise<void> {
    prepareAnalyser();
    await attachRecording(open, readings, await chooseFiles({ multiple: true }));
  }
  return (
    <Action leftSection={<AudioWaveform size={14} />} run={add}>
      Add an IQ recording
    </Action>
  );
}

function recordingFacts({ format, paprDb, samples, sampleRateHz, dutyCycle, obwMHz, sha256 }: IqAnalysis): string {
  const obw = obwMHz === null ? "" : ` · OBW ${fixed(obwMHz, 3)} MHz`;
  return `${fixed(paprDb)} dB at 0.1 % · ${format} · ${counted(samples, "sample")} at ${hertz(sampleRateHz)} · duty cycle ${trimmed(dutyCycle, 3)}${obw} · SHA-256 ${sha256.slice(0, 12)}…`;
}

/** The PAPR readings that were not typed. */
export function PaprSources({ readings }: { readings: TransmitterReadings }): ReactElement {
  const { run, editor } = useRun();
  const { iq, ccdf } = readings.transmitter;
  const card = (key: "iq" | "ccdf", name: string, facts: string): ReactElement => (
    <Group className="framed" p={10} gap="xs" wrap="nowrap">
      <Text flex={1} className="prose">
        <b>{name}</b> <span className="dim">{facts}</span>
      </Text>
      <ActionIcon
        aria-label={`Remove ${name}`}
        onClick={() => editor.set([...transmitterPath(run, readings), key], undefined)}
      >
        <Trash2 size={14} />
      </ActionIcon>
    </Group>
  );
  return (
    <Section
      title="PAPR from a recording"
      hint="Its results and hash are kept, not its samples. For SigMF, choose both files."
      actions={!iq && <AddRecording readings={readings} />}
    >
      {iq && card("iq", baseName(iq.file), iq.analysis ? recordingFacts(iq.analysis) : "Not analysed")}
      <RecordingDoubts readings={readings} />
      <RecordedDuty readings={readings} />
      {ccdf &&
        card(
          "ccdf",
          `CCDF of the ${ccdf.simulated ? "simulated " : ""}${ccdf.model}`,
          `${fixed(ccdf.paprDb)} dB at 0.1 % · ${ccdf.date}`,
        )}
    </Section>
  );
}
