import {
  analyzerSetups,
  CCDF_CAPTURE,
  clearMaskNoise,
  durationText,
  evaluate,
  expectedInput,
  fixed,
  forBursts,
  imageRef,
  placeText,
  portPaths,
  practiceOf,
  putTraces,
  replaceScreenshots,
  type TraceRole,
  type Transmitter,
  type TransmitterReadings,
  traceRef,
} from "@maskbench/rules";
import { api, json } from "../../api/client.ts";
import { showMessage } from "../../api/queries.ts";
import { confirm } from "../../ui/dialogs.tsx";
import { withProgress } from "../../ui/progress.tsx";
import { editTransmitter } from "../inputs/transmitter-fields.ts";
import { offerToSupersede } from "../retest/left-behind.tsx";
import type { RunSession } from "../run-session.ts";
import { askBurstPeriodS, bursts } from "./burst-period.tsx";
import { type Analyzer, analyzerInUse } from "./connection.tsx";
import { takesScreenshots } from "./screenshot-switch.tsx";
import { ask, measureCarrier, search } from "./search.tsx";
import { tuneSimulator } from "./simulated-radio.ts";

/** A trace for a role, taken afresh or as it is on the analyzer's screen; or the CCDF's 0.1 % level. */
export type Wanted = { role: TraceRole; fromScreen?: boolean } | "papr";

/** Shown before the first sweep, and again whenever a higher level is expected. */
export async function acceptLevel(
  analyzer: Analyzer,
  { levelDbm, basis }: ReturnType<typeof expectedInput>,
): Promise<boolean> {
  if (levelDbm <= (analyzer.acceptedDbm ?? Number.NEGATIVE_INFINITY)) return true;
  const tooHigh = levelDbm > analyzer.maxInputDbm;
  const message = [
    `Expect up to ${fixed(levelDbm, 1)} dBm at the analyzer's input: ${basis}.`,
    tooHigh
      ? `That is above its limit of ${analyzer.maxInputDbm} dBm and could damage it. Turn the radio off, add an attenuator, and enter it under Set-up, Path loss.`
      : `Its limit is ${analyzer.maxInputDbm} dBm. Its own attenuation will not be lowered unless you agree.`,
  ].join("\n\n");
  const accepted = await confirm(
    tooHigh ? "Too much power for the analyzer" : "Before the first sweep",
    message,
    tooHigh ? "Sweep anyway" : "Sweep",
  );
  if (accepted) analyzer.acceptedDbm = levelDbm;
  return accepted;
}

/** What the CCDF's mean is held against. A simulated power says nothing of a real radio, nor a real one of the simulated. */
function measuredPort(
  { configuration, power, loss, dutyCycle }: TransmitterReadings,
  simulated: boolean,
): { powerDbm: number; lossDb: number; dutyCycle?: number } | undefined {
  const wasSimulated = typeof power.source === "object" && power.source?.settings.simulated === true;
  if (power.value === null || wasSimulated !== simulated) return undefined;
  return { powerDbm: power.value, lossDb: loss.atHz(configuration.centreMHz * 1e6), dutyCycle };
}

interface Input {
  expectedInputDbm: number;
  /** Only where the engineer agreed to it. */
  attenuationDb?: number;
  burstPeriodS?: number;
}

async function measure(
  session: RunSession,
  analyzer: Analyzer,
  readings: TransmitterReadings,
  wanted: Wanted,
  { expectedInputDbm, attenuationDb, burstPeriodS }: Input,
): Promise<((transmitter: Transmitter) => void) | undefined> {
  const { editor, sources } = session;
  const { address } = analyzer;
  const { configuration, number, obw } = readings;
  const screenshot = takesScreenshots();
  if (wanted === "papr") {
    const { centreMHz, bandwidthMHz } = configuration;
    const port = measuredPort(readings, analyzer.simulated);
    const {
      screenshots = [],
      remarks = [],
      ...ccdf
    } = await withProgress("Reading the CCDF", (job) =>
      json(
        api.analyzer.ccdf.$post({
          json: { address, job, centreMHz, bandwidthMHz, expectedInputDbm, port, screenshot },
        }),
      ),
    );
    await sources.load(screenshots.map(({ file }) => imageRef(file)));
    if (remarks.length > 0) showMessage(remarks.join(" "));
    return (transmitter) => {
      transmitter.ccdf = ccdf;
      replaceScreenshots(transmitter, "papr", [CCDF_CAPTURE], screenshots);
    };
  }
  const { role, fromScreen } = wanted;
  const run = editor.state.document;
  const planned = fromScreen
    ? []
    : analyzerSetups(configuration, role, practiceOf(run), obw.value, portPaths(run, readings));
  const name = `${configuration.id} tx${number} ${role}`.replace(/[\\/]/g, "-");
  if (role === "spurious" && !fromScreen) {
    const kept = await search(session, analyzer, readings, { prescan: planned, name, expectedInputDbm, burstPeriodS });
    // The search saves as it goes.
    return kept ? () => undefined : undefined;
  }
  const setups = forBursts(planned, burstPeriodS);
  const request = { address, name, setups, screenshot, ...(!fromScreen && { expectedInputDbm, attenuationDb }) };
  const { files, screenshots, remarks } = await withProgress(
    burstPeriodS ? `Capturing: ${durationText(setups).text}` : "Capturing",
    (job) => json(api.analyzer.capture.$post({ json: { ...request, job } })),
  );
  await sources.load([...files.map((file) => traceRef({ file })), ...screenshots.map(({ file }) => imageRef(file))]);
  if (remarks.length > 0) showMessage(remarks.join(" "));
  const adds = fromScreen && role === "spurious";
  return (transmitter) => putTraces(transmitter, role, { files, screenshots }, adds);
}

/** Measures one cell and saves the result. False if the engineer turned back. */
export async function capture(session: RunSession, readings: TransmitterReadings, wanted: Wanted): Promise<boolean> {
  const { editor } = session;
  if (editor.state.lock) throw new Error(editor.state.lock);
  const analyzer = await analyzerInUse();
  if (!analyzer) return false;
  const expected = expectedInput(editor.state.document, readings);
  const sweeps = wanted === "papr" || !wanted.fromScreen;
  if (sweeps && !(await acceptLevel(analyzer, expected))) return false;
  const dwells = wanted !== "papr" && sweeps && bursts(editor.state.document, readings);
  const burstPeriodS = dwells ? await askBurstPeriodS(session, readings) : undefined;
  if (dwells && !burstPeriodS) return false;
  const inputDbm = analyzer.simulated ? await tuneSimulator(session, readings) : expected.levelDbm;
  const take = async (attenuationDb?: number): Promise<boolean> => {
    const input = { expectedInputDbm: inputDbm, attenuationDb, burstPeriodS };
    const change = await measure(session, analyzer, readings, wanted, input);
    if (!change) return false;
    editTransmitter(editor, readings, change);
    await editor.flush();
    return true;
  };
  if (!(await take())) return false;
  if (wanted === "papr" || wanted.role !== "mask" || !sweeps) return true;
  const noise = await clearMaskNoise(
    {
      ask,
      judge: () => evaluate(editor.state.document, session.sources.evidence),
      carrier: () => measureCarrier(analyzer.address, readings, inputDbm, burstPeriodS),
      retake: async (attenuationDb) => void (await take(attenuationDb)),
    },
    readings,
  );
  if (noise) await ask({ title: "The mask fails at its floor", message: noise, no: "Close" });
  return true;
}

/** As `capture`, asking first where it would take the place of something. */
export async function captureAsking(
  session: RunSession,
  readings: TransmitterReadings,
  wanted: Wanted,
): Promise<boolean> {
  const { transmitter, configuration, number } = readings;
  const replaces =
    wanted === "papr"
      ? transmitter.ccdf
      : !(wanted.fromScreen && wanted.role === "spurious") &&
        transmitter.traces?.some(({ role }) => role === wanted.role);
  const place = placeText({ configuration: configuration.id, transmitter: number });
  if (
    replaces &&
    !(await confirm(
      "Measure it again?",
      `${place} already has this measurement. The capture would take its place.`,
      "Replace",
    ))
  )
    return false;
  const before = session.editor.state.document;
  const captured = await capture(session, readings, wanted);
  if (captured) await offerToSupersede(session, before);
  return captured;
}
