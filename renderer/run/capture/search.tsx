// The spurious search, with its questions on screen and its sweeps in the run.
import { Button, Group, Stack, Text } from "@mantine/core";
import {
  type AnalyzerSetup,
  baseName,
  type CarrierReading,
  durationText,
  evaluate,
  expectedInput,
  hertz,
  imageRef,
  megahertzRange,
  namesakes,
  portPaths,
  putTraces,
  type Question,
  type Screenshot,
  type SearchEnd,
  searchSpurious,
  type Transmitter,
  type TransmitterReadings,
  traceRef,
} from "@maskbench/rules";
import { api, json } from "../../api/client.ts";
import { showMessage } from "../../api/queries.ts";
import { openDialog } from "../../ui/dialogs.tsx";
import { withProgress } from "../../ui/progress.tsx";
import { recordDeviation } from "../deviations/record-deviation.tsx";
import { editTransmitter } from "../inputs/transmitter-fields.ts";
import type { RunSession } from "../run-session.ts";
import type { Analyzer } from "./connection.tsx";
import { takesScreenshots } from "./screenshot-switch.tsx";
import { tuneSimulator } from "./simulated-radio.ts";

const STAGES = {
  prescan: { title: "Prescan", file: "prescan" },
  finals: { title: "Final", file: "final" },
  noise: { title: "Final over noise", file: "final" },
};

export async function ask({ title, message, yes, no }: Omit<Question, "yes"> & { yes?: string }): Promise<boolean> {
  const answer = await openDialog<boolean>({ title, help: "capture.md" }, (close) => (
    <Stack>
      <Text className="prose">{message}</Text>
      <Group justify="flex-end" gap="xs">
        <Button variant="default" data-autofocus onClick={() => close()}>
          {no}
        </Button>
        {yes && <Button onClick={() => close(true)}>{yes}</Button>}
      </Group>
    </Stack>
  ));
  return answer === true;
}

async function offerDeviation(
  session: RunSession,
  { configuration, number }: TransmitterReadings,
  unsweptHz: NonNullable<SearchEnd["unsweptHz"]>,
): Promise<void> {
  const run = session.editor.state.document;
  const evaluation = evaluate(run, session.sources.evidence);
  const findings = evaluation.checks
    .filter(
      (each) => each.check === "spurious" && each.configuration === configuration.id && each.transmitter === number,
    )
    .flatMap((result) => result.findings.map((finding) => ({ result, finding })))
    .filter(({ finding }) => finding.code === "range-not-covered");
  const wanted = await ask({
    title: "Part of the range is not swept",
    message: `The analyzer stops at ${hertz(unsweptHz[0])}, which leaves ${megahertzRange(unsweptHz)} unswept. Add sweeps from another analyzer, or record a deviation for this transmitter's search.`,
    yes: findings.length > 0 ? "Record a deviation…" : undefined,
    no: "Leave it open",
  });
  if (wanted) await recordDeviation({ ...session, run, evaluation }, findings);
}

export function measureCarrier(
  address: Analyzer["address"],
  { configuration: { centreMHz, bandwidthMHz } }: TransmitterReadings,
  expectedInputDbm: number,
  dwellS?: number,
): Promise<CarrierReading> {
  return withProgress("Measuring the carrier", (job) =>
    json(api.analyzer.carrier.$post({ json: { address, job, centreMHz, bandwidthMHz, dwellS, expectedInputDbm } })),
  );
}

export interface SearchRequest {
  prescan: AnalyzerSetup[];
  name: string;
  expectedInputDbm: number;
  burstPeriodS?: number;
}

/** Sweeps in hand, and those that nobody has vouched for yet, would go with the page. */
function askingBeforeUnload<Result>(work: Promise<Result>): Promise<Result> {
  const object = (event: Event): void => event.preventDefault();
  window.addEventListener("beforeunload", object);
  return work.finally(() => window.removeEventListener("beforeunload", object));
}

/** False if nothing was kept. */
export async function search(
  session: RunSession,
  { address, simulated }: Analyzer,
  readings: TransmitterReadings,
  { prescan, name, expectedInputDbm, burstPeriodS }: SearchRequest,
): Promise<boolean> {
  const { editor, sources } = session;
  const { id } = readings.configuration;
  const remarks = new Set<string>();
  const counts: Record<string, number> = {};
  const pictures: Omit<Screenshot, "check">[] = [];
  const put = (transmitter: Transmitter, files: readonly string[]): void => {
    const traces = files.map((path) => ({ path }));
    const screenshots = pictures.filter(({ file }) => namesakes(baseName(file), traces).length > 0);
    putTraces(transmitter, "spurious", { files, screenshots });
  };
  const { levelDbm, lossDb } = expectedInput(editor.state.document, readings);
  const searching = searchSpurious<string>(
    {
      ask,
      topHz: async (wantedHz) =>
        (
          await withProgress("Asking the analyzer its range", (job) =>
            json(api.analyzer.top.$post({ json: { address, job, wantedHz } })),
          )
        ).topHz,
      carrier: async (leg) => {
        if (simulated) await tuneSimulator(session, readings, leg.path);
        return measureCarrier(address, readings, expectedInputDbm, burstPeriodS);
      },
      sweep: async (stage, setups, input) => {
        const { title, file } = STAGES[stage];
        counts[file] = (counts[file] ?? 0) + 1;
        const request = {
          address,
          name: `${name} ${file} ${counts[file]}`,
          setups,
          screenshot: takesScreenshots(),
          ...input,
        };
        const taken = await withProgress(`${title}: ${durationText(setups).text}`, (job) =>
          json(api.analyzer.capture.$post({ json: { ...request, job } })),
        );
        await sources.load(taken.files.map((each) => traceRef({ file: each })));
        await sources.load(taken.screenshots.map((each) => imageRef(each.file)));
        pictures.push(...taken.screenshots);
        for (const remark of taken.remarks) remarks.add(remark);
        return taken.files;
      },
      judge: (files) => {
        const run = structuredClone(editor.state.document);
        const transmitter = run.configurations.find((each) => each.id === id)?.transmitters[readings.number - 1];
        if (transmitter) put(transmitter, files);
        return evaluate(run, sources.evidence);
      },
      keep: async (files) => {
        editTransmitter(editor, readings, (transmitter) => put(transmitter, files));
        await editor.flush();
      },
    },
    {
      readings,
      prescan,
      burstPeriodS,
      port: portPaths(editor.state.document, readings),
      portDbm: levelDbm + lossDb,
      evidence: sources.evidence,
      simulated,
    },
  );
  const end = await askingBeforeUnload(searching);
  if (end.notLowered) remarks.add(end.notLowered);
  if (end.offChannelPath) remarks.add("Connect the channel's own path again before you measure in the band.");
  if (end.kept && !readings.traces.some(({ use }) => use.role === "mask"))
    remarks.add("With no mask trace there is no limit, so no finals were taken. Take it at the same power.");
  if (remarks.size > 0) showMessage([...remarks].join(" "));
  if (end.noise) await ask({ title: "The search stopped at the noise", message: end.noise, no: "Close" });
  if (end.unsweptHz) await offerDeviation(session, readings, end.unsweptHz);
  return end.kept;
}
