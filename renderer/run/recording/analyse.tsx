import { Progress, Text } from "@mantine/core";
import {
  type IqAnalysis,
  type IqRecording,
  iqRecordingSchema,
  SAMPLE_ORDER_NAMES,
  SAMPLE_TYPES,
} from "@maskbench/rules";
import { type ReactElement, useEffect, useState } from "react";
import { z } from "zod";
import { type Choice, SelectField, TextField } from "../../editing/Fields.tsx";
import { openForm } from "../../editing/form-dialog.tsx";
import { whileShowing } from "../../ui/progress.tsx";
import { FILTER_WIDTH } from "../inputs/trace-choices.ts";
import type { AnalysisRequest, AnalysisResult } from "./analysis.worker.ts";
import { askWorker, type JobReply } from "./worker-job.ts";

type RawOptions = Omit<AnalysisRequest, "files">;

const TYPE_NAMES = { cf32: "32-bit float", ci16: "16-bit integer", ci8: "8-bit signed", cu8: "8-bit unsigned" };

export function isRecordingName(name: string): boolean {
  return /\.(sigmf(-meta|-data)?|iq\.tar|iqw?|cf32|cfile|c[isu](8|16))$/i.test(name);
}

function WorkersProgress({ workers }: { workers: Worker[] }): ReactElement {
  const [fractions, setFractions] = useState(workers.map((): number => 0));
  useEffect(() => {
    for (const [index, worker] of workers.entries()) {
      worker.addEventListener("message", ({ data }: MessageEvent<JobReply<unknown>>) =>
        setFractions((before) => before.with(index, "fraction" in data ? data.fraction : 1)),
      );
    }
  }, [workers]);
  return (
    <Progress
      value={(100 * fractions.reduce((sum, fraction) => sum + fraction)) / workers.length}
      transitionDuration={0}
      aria-label="Samples analysed"
    />
  );
}

/** Undefined for raw samples whose type, rate or order must be asked for. */
function inWorkers(request: AnalysisRequest): Promise<IqAnalysis | undefined> {
  const hasher = new Worker(new URL("./hash.worker.ts", import.meta.url), { type: "module" });
  const analyser = new Worker(new URL("./analysis.worker.ts", import.meta.url), { type: "module" });
  const { promise, resolve, reject } = Promise.withResolvers<IqAnalysis | undefined>();
  // Every file is hashed, so as to start before it is known which holds the samples.
  const hashes = askWorker<File[], string[]>(hasher, request.files);
  hashes.catch(reject);
  askWorker<AnalysisRequest, AnalysisResult>(analyser, request)
    .then(async (result) => result && { ...result.measurement, sha256: (await hashes)[result.fileIndex] as string })
    .then(resolve, reject);
  const workers = [hasher, analyser];
  return whileShowing("Analysing the recording", promise, <WorkersProgress workers={workers} />, reject).finally(() => {
    for (const worker of workers) worker.terminate();
  });
}

/** With the type and rate already `given`, it is the order that the samples left open. */
function askRawOptions(name: string, given: RawOptions): Promise<RawOptions | undefined> {
  const needsOrder = given.sampleType !== undefined && given.sampleRateHz !== undefined;
  const { sampleOrder } = iqRecordingSchema.shape;
  const types = SAMPLE_TYPES.map((type): Choice => [type, `${type}: ${TYPE_NAMES[type]}`]);
  return openForm({
    title: `How was ${name} recorded?`,
    action: "Analyse",
    schema: z.object({
      sampleType: iqRecordingSchema.shape.sampleType.unwrap(),
      sampleRateHz: iqRecordingSchema.shape.sampleRateHz.unwrap(),
      sampleOrder: needsOrder ? sampleOrder.unwrap() : sampleOrder,
    }),
    initial: given,
    fields: (
      <>
        <Text c="dimmed">
          {needsOrder
            ? "Its samples may lie in blocks of I and blocks of Q. Check the type, and choose the order."
            : "It has no header. It will be read as little-endian."}
        </Text>
        <SelectField path={["sampleType"]} label="Sample type" choices={[[undefined, "Choose…"], ...types]} />
        <TextField path={["sampleRateHz"]} label="Sample rate" codec={FILTER_WIDTH} placeholder="25 MHz" required />
        <SelectField
          path={["sampleOrder"]}
          label="Sample order"
          choices={[[undefined, needsOrder ? "Choose…" : "As the samples show"], ...Object.entries(SAMPLE_ORDER_NAMES)]}
        />
      </>
    ),
    submit: (options) => options,
  });
}

/** One file, or a SigMF pair. Undefined if the user gives up on a question. */
export async function analyseFiles(files: File[], options: RawOptions = {}): Promise<IqRecording | undefined> {
  const { name } = files.reduce((largest, file) => (file.size > largest.size ? file : largest));
  const analysis = await inWorkers({ files, ...options });
  if (analysis) return { file: name, ...options, analysis };
  const answer = await askRawOptions(name, options);
  return answer && analyseFiles(files, answer);
}
