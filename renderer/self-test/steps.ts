import type { ReportFormat } from "@maskbench/rules/report";
import type { PageStep } from "../../main/api/contract.ts";
import { api, json } from "../api/client.ts";
import { showAfterChange } from "../shell/navigation.ts";
import { insist, shown } from "./expect.ts";

/** As large as a slice of an upload. */
const BODY_BYTES = 8e6;
let exampleId: string | undefined;

function example(): { param: { id: string } } {
  insist(exampleId, "It needs the example, which did not load.");
  return { param: { id: exampleId } };
}

async function checkReport(
  format: ReportFormat,
  textOf: (readers: typeof import("./documents.ts"), bytes: Uint8Array) => string | Promise<string>,
): Promise<void> {
  const { model } = (await json(api.runs[":id"].$get(example()))).document.device;
  const response = await api.runs[":id"].report.$post({ ...example(), json: { format } });
  const text = await textOf(await import("./documents.ts"), new Uint8Array(await response.arrayBuffer()));
  const squeezed = (words: string): string => words.replace(/\s/g, "");
  for (const words of [model, "RSS-111"])
    insist(squeezed(text).includes(squeezed(words)), `The report does not say "${words}".`);
}

export const PAGE_STEPS: Record<PageStep, () => Promise<void>> = {
  window: () => shown("main button", "The first screen"),

  async bytes() {
    // Every value, in a pattern that shows a lost or repeated block.
    const sent = new Uint8Array(BODY_BYTES).map((_, at) => at + Math.floor(at / 251));
    for (const body of [sent, new Blob([sent])]) {
      const back = new Uint8Array(await (await fetch("/self-test/echo", { method: "POST", body })).arrayBuffer());
      insist(back.length === sent.length, `${back.length} of ${sent.length} bytes came back.`);
      insist(
        back.every((byte, at) => byte === sent[at]),
        "The bytes came back changed.",
      );
    }
  },

  async validation() {
    const { passed, summary } = await json(api.help.validation.$post());
    insist(passed, summary);
  },

  async example() {
    exampleId = (await json(api.example.$post())).id;
    const { verdict } = await json(api.runs[":id"].verdict.$get(example()));
    insist(verdict === "fail", `The example is made to fail one check, but its verdict is "${verdict}".`);
  },

  async plot() {
    await showAfterChange(`/runs/${example().param.id}`);
    await shown(".plot .scatterlayer path.js-line", "The trace");
  },

  // Two equal tones 5 MHz apart: the peak power is twice the mean, and they occupy their spacing.
  async recording() {
    const samples = new Float32Array(2 * 200_000).map((_, at) => (at % 2 ? 0 : 0.5 * Math.cos((Math.PI * at) / 10)));
    const { analyseFiles } = await import("../run/recording/analyse.tsx");
    const recording = await analyseFiles([new File([samples], "tones.cf32")], {
      sampleType: "cf32",
      sampleRateHz: 25e6,
    });
    insist(recording?.analysis, "There was no analysis.");
    const { paprDb, obwMHz, sha256 } = recording.analysis;
    insist(Math.abs(paprDb - 10 * Math.log10(2)) < 0.05, `The PAPR is ${paprDb} dB, not 3.01 dB.`);
    insist(Math.abs(Number(obwMHz) - 5) < 0.2, `The occupied bandwidth is ${obwMHz} MHz, not 5 MHz.`);
    const digest = [...new Uint8Array(await crypto.subtle.digest("SHA-256", samples))];
    insist(sha256 === digest.map((byte) => byte.toString(16).padStart(2, "0")).join(""), "The hash is wrong.");
  },

  pdf: () => checkReport("pdf", ({ pdfText }, bytes) => pdfText(bytes)),
  docx: () => checkReport("docx", ({ officeText }, bytes) => officeText(bytes, "word/document.xml")),
  xlsx: () => checkReport("xlsx", ({ officeText }, bytes) => officeText(bytes, "xl/workbook.xml")),

  async backup() {
    const stored = async (): Promise<string> => JSON.stringify((await json(api.runs[":id"].$get(example()))).document);
    const before = await stored();
    await showAfterChange("/backups");
    const { name } = await json(api.backups.$post());
    await api.runs[":id"].$delete(example());
    insist((await stored().catch(() => undefined)) === undefined, "The run was not deleted.");
    await api.backups[":name"].restore.$post({ param: { name } });
    insist((await stored()) === before, "The restored run differs from the one that was backed up.");
  },
};
