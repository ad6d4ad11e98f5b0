// The page's side of the worker that analyses a recording.
import { Progress } from "@mantine/core";
import type { IqAnalysis } from "@maskbench/rules";
import type { ReactElement } from "react";
import { Observable, useObserved } from "../../ui/observable.ts";
import { whileShowing } from "../../ui/progress.tsx";
import type { AnalysisReply, AnalysisRequest } from "./analysis.worker.ts";

/** For one recording. */
interface Analyser {
  /** Undefined for raw samples whose type, rate or order must be asked for. */
  analyse(request: AnalysisRequest): Promise<IqAnalysis | undefined>;
  end(): void;
}

function AnalysisProgress({ fraction }: { fraction: Observable<number> }): ReactElement {
  return <Progress value={100 * useObserved(fraction)} transitionDuration={0} aria-label="Samples analysed" />;
}

function startAnalyser(): Analyser {
  const worker = new Worker(new URL("./analysis.worker.ts", import.meta.url), { type: "module" });
  // It may fail before it is asked anything.
  const failed = new Promise<void>((resolve) => worker.addEventListener("error", () => resolve()));
  return {
    analyse(request) {
      const { promise, resolve, reject } = Promise.withResolvers<IqAnalysis | undefined>();
      const fraction = new Observable(0);
      worker.onmessage = ({ data }: MessageEvent<AnalysisReply>) => {
        if ("fraction" in data) fraction.set(data.fraction);
        else if ("analysis" in data) resolve(data.analysis);
        else reject(new Error(data.refusal));
      };
      void failed.then(() => reject(new Error("The analysis could not be started.")));
      worker.postMessage(request);
      return whileShowing("Analysing the recording", promise, <AnalysisProgress fraction={fraction} />, reject);
    },
    end: () => worker.terminate(),
  };
}

let prepared: Analyser | undefined;

/** Starts the next recording's worker while the user is still choosing its files. */
export function prepareAnalyser(): void {
  prepared ??= startAnalyser();
}

export function takeAnalyser(): Analyser {
  const analyser = prepared ?? startAnalyser();
  prepared = undefined;
  return analyser;
}
