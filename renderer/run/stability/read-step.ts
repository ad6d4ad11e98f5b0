import {
  analyzerSetups,
  conditionText,
  expectedInput,
  forBursts,
  practiceOf,
  recordStabilityStep,
  type StabilityRow,
  type StabilityStep,
} from "@maskbench/rules";
import { api, json } from "../../api/client.ts";
import { showMessage } from "../../api/queries.ts";
import { withProgress } from "../../ui/progress.tsx";
import { askBurstPeriodS, bursts } from "../capture/burst-period.tsx";
import { acceptLevel } from "../capture/capture.ts";
import { analyzerInUse } from "../capture/connection.tsx";
import { tuneSimulator } from "../capture/simulated-radio.ts";
import type { RunSession } from "../run-session.ts";

/** The cubic of an uncompensated AT-cut crystal, which the simulated radio follows. */
const simulatedDriftPpm = ({ temperatureC }: StabilityRow): number =>
  1e-4 * (temperatureC - 25) ** 3 - 0.2 * (temperatureC - 25);

/** Takes one reading and saves it in its row. False if the engineer turned back. */
export async function readStep(session: RunSession, step: StabilityStep): Promise<boolean> {
  const { editor } = session;
  if (editor.state.lock) throw new Error(editor.state.lock);
  const run = editor.state.document;
  const { readings, reads, centreMHz } = step;
  const condition = run.stability?.[step.row];
  const analyzer = await analyzerInUse();
  const expected = expectedInput(run, readings);
  if (!condition || !analyzer || !(await acceptLevel(analyzer, expected))) return false;
  const dwells = reads !== "frequencyMHz" && bursts(run, readings);
  const burstPeriodS = dwells ? await askBurstPeriodS(session, readings) : undefined;
  if (dwells && !burstPeriodS) return false;
  const expectedInputDbm = analyzer.simulated
    ? await tuneSimulator(session, readings, undefined, {
        centreMHz: centreMHz * (1 + simulatedDriftPpm(condition) / 1e6),
        unmodulated: reads === "frequencyMHz",
      })
    : expected.levelDbm;
  const { configuration, obw } = readings;
  const request = { address: analyzer.address, centreMHz, bandwidthMHz: configuration.bandwidthMHz, expectedInputDbm };
  const { mhz, simulated, remarks } = await withProgress("Measuring", async (job) => {
    if (reads === "frequencyMHz") {
      const carrier = await json(api.analyzer.counter.$post({ json: { ...request, job } }));
      return { ...carrier, mhz: carrier.frequencyMHz };
    }
    const [setup] = forBursts(analyzerSetups(configuration, "obw", practiceOf(run), obw.value), burstPeriodS);
    if (!setup) throw new Error(`${configuration.id} has no settings for its OBW.`);
    const edges = await json(
      api.analyzer.edges.$post({ json: { ...request, job, setup, obwMHz: obw.value ?? undefined } }),
    );
    return { ...edges, mhz: edges[reads] };
  });
  editor.apply((draft) => {
    const row = draft.stability?.[step.row];
    if (!row || conditionText(row) !== conditionText(condition))
      throw new Error(
        `The row for ${conditionText(condition)} has changed, so the reading of ${mhz} MHz was not kept.`,
      );
    recordStabilityStep(row, step, mhz, simulated);
  });
  if (remarks.length > 0) showMessage(remarks.join(" "));
  await editor.flush();
  return true;
}
