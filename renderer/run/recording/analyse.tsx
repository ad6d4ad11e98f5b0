import { Text } from "@mantine/core";
import { type IqRecording, iqRecordingSchema, SAMPLE_ORDER_NAMES, SAMPLE_TYPES } from "@maskbench/rules";
import { z } from "zod";
import { type Choice, fieldsOf } from "../../editing/Fields.tsx";
import { openForm } from "../../editing/form-dialog.tsx";
import { FILTER_WIDTH } from "../inputs/trace-choices.ts";
import { takeAnalyser } from "./analyser.tsx";
import type { RawOptions } from "./analysis.worker.ts";

const { SelectField, TextField } = fieldsOf<Pick<IqRecording, "sampleType" | "sampleRateHz" | "sampleOrder">>();

const TYPE_NAMES = { cf32: "32-bit float", ci16: "16-bit integer", ci8: "8-bit signed", cu8: "8-bit unsigned" };

export function isRecordingName(name: string): boolean {
  return /\.(sigmf(-meta|-data)?|iq\.tar|iqw?|cf32|cfile|c[isu](8|16))$/i.test(name);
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
export async function analyseFiles(files: File[], given: RawOptions = {}): Promise<IqRecording | undefined> {
  const { name } = files.reduce((largest, file) => (file.size > largest.size ? file : largest));
  const analyser = takeAnalyser();
  try {
    for (let options: RawOptions | undefined = given; options; options = await askRawOptions(name, options)) {
      const analysis = await analyser.analyse({ files, options });
      if (analysis) return { file: name, ...options, analysis };
    }
    return undefined;
  } finally {
    analyser.end();
  }
}
