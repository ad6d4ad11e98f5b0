import { Progress, Text } from "@mantine/core";
import { type IqRecording, iqRecordingSchema, SAMPLE_TYPES } from "@maskbench/rules";
import { type ReactElement, useEffect, useState } from "react";
import { z } from "zod";
import { type Choice, SelectField, TextField } from "../../editing/Fields.tsx";
import { openForm } from "../../editing/form-dialog.tsx";
import { whileShowing } from "../../ui/progress.tsx";
import { FILTER_WIDTH } from "../inputs/trace-choices.ts";
import type { AnalysisReply, AnalysisRequest } from "./analysis.worker.ts";

type RawOptions = Omit<AnalysisRequest, "files">;

const TYPE_NAMES = { cf32: "32-bit float", ci16: "16-bit integer", ci8: "8-bit signed", cu8: "8-bit unsigned" };

export function isRecordingName(name: string): boolean {
  return /\.(sigmf(-meta|-data)?|iq\.tar|iq|cf32|cfile|c[isu](8|16))$/i.test(name);
}

function WorkerProgress({ worker }: { worker: Worker }): ReactElement {
  const [fraction, setFraction] = useState(0);
  useEffect(
    () =>
      worker.addEventListener(
        "message",
        ({ data }: MessageEvent<AnalysisReply>) => "fraction" in data && setFraction(data.fraction),
      ),
    [worker],
  );
  return <Progress value={100 * fraction} aria-label="Samples analysed" />;
}

function inWorker(request: AnalysisRequest): Promise<Exclude<AnalysisReply, { fraction: number }>> {
  const worker = new Worker(new URL("./analysis.worker.ts", import.meta.url), { type: "module" });
  const { promise, resolve, reject } = Promise.withResolvers<Exclude<AnalysisReply, { fraction: number }>>();
  worker.addEventListener("message", ({ data }: MessageEvent<AnalysisReply>) => "fraction" in data || resolve(data));
  worker.addEventListener("error", () => reject(new Error("The analysis could not be started.")));
  worker.postMessage(request);
  return whileShowing("Analysing the recording", promise, <WorkerProgress worker={worker} />, reject).finally(() =>
    worker.terminate(),
  );
}

function askRawOptions(name: string): Promise<RawOptions | undefined> {
  const types = SAMPLE_TYPES.map((type): Choice => [type, `${type}: ${TYPE_NAMES[type]}`]);
  return openForm({
    title: `How was ${name} recorded?`,
    action: "Analyse",
    schema: z.object({
      sampleType: iqRecordingSchema.shape.sampleType.unwrap(),
      sampleRateHz: iqRecordingSchema.shape.sampleRateHz.unwrap(),
    }),
    initial: {},
    fields: (
      <>
        <Text c="dimmed">It has no header. It will be read as pairs of I and Q, little-endian.</Text>
        <SelectField path={["sampleType"]} label="Sample type" choices={[[undefined, "Choose…"], ...types]} />
        <TextField path={["sampleRateHz"]} label="Sample rate" codec={FILTER_WIDTH} placeholder="25 MHz" required />
      </>
    ),
    submit: (options) => options,
  });
}

/** One file, or a SigMF pair. Undefined if the user gives up on a question. */
export async function analyseFiles(files: File[], options: RawOptions = {}): Promise<IqRecording | undefined> {
  const { name } = files.reduce((largest, file) => (file.size > largest.size ? file : largest));
  const reply = await inWorker({ files, ...options });
  if ("analysis" in reply) return { file: name, ...options, analysis: reply.analysis };
  if (!reply.raw) throw new Error(reply.refusal);
  const answer = await askRawOptions(name);
  return answer && analyseFiles(files, answer);
}
