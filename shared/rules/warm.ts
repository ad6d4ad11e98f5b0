// The first judging of a very long trace takes a fifth of a second. These do its passes ahead of `evaluate`, which then
// finds their results kept. Each yields between passes, so that a page can go on drawing. They change no result.

import { readTrace } from "../measurement/traces.ts";
import type { Evidence } from "../model/evidence.ts";
import type { Steps } from "../model/pieces.ts";
import { practiceOf, searchRangeHz } from "../model/practice.ts";
import type { Evaluation } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { cellEdgesHz, searchedRuns } from "../signal/cells.ts";
import { occupiedEdgesHz, type Spectrum } from "../signal/spectrum.ts";
import { antennaOf } from "./antenna-gain.ts";
import { judgeOfEdits } from "./editing.ts";
import { referencePoint } from "./transmitter-mask.ts";

export function* warmTrace(trace: Spectrum): Generator<unknown> {
  yield cellEdgesHz(trace.frequenciesHz);
  yield searchedRuns(trace.frequenciesHz);
  yield occupiedEdgesHz(trace);
}

/** Ends with what `evaluate` gives. */
export function* warmRun(run: Run, evidence: Evidence): Steps<Evaluation> {
  for (const configuration of run.configurations) {
    const { gainDbi } = antennaOf(run.device, configuration);
    for (const [index, transmitter] of configuration.transmitters.entries()) {
      for (const use of transmitter.traces ?? []) {
        const trace = readTrace(
          use,
          transmitter,
          gainDbi,
          { number: index + 1, paths: run.paths ?? [], evidence },
          searchRangeHz(practiceOf(run)),
        );
        yield;
        if (use.role !== "spurious") yield* warmTrace(trace);
        if (use.role === "mask") yield referencePoint(trace, configuration);
      }
    }
  }
  return yield* judgeOfEdits(evidence)(run);
}
