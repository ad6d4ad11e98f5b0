import { type BackOff, backOff, type CheckResult, emissionBackOff } from "@maskbench/rules";
import { type ReactElement, useEffect, useState } from "react";
import { useRun } from "../context.ts";

const ADVISERS: Partial<Record<CheckResult["check"], typeof backOff>> = {
  power: backOff,
  psd: backOff,
  mask: emissionBackOff,
  spurious: emissionBackOff,
};

/** Advice judges the run again, so it waits for a pause in the editing. */
const PAUSE_MS = 400;

/** The way out of a failure or of too small a margin, where less power is one. */
export function BackOffNote({ result }: { result: CheckResult }): ReactElement | undefined {
  const { run, evaluation } = useRun();
  const [worked, setWorked] = useState<{ result: CheckResult; advice: BackOff | undefined }>();
  const { check, configuration, status, findings, leastMargin } = result;
  const short =
    status !== "pass" && ((leastMargin ?? 0) < 0 || findings.some(({ code }) => code === "inside-guard-band"));
  const adviser = short ? ADVISERS[check] : undefined;
  useEffect(() => {
    if (!adviser || configuration === undefined) return;
    const timer = setTimeout(() => setWorked({ result, advice: adviser(run, evaluation, configuration) }), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [run, evaluation, result, adviser, configuration]);
  if (!adviser || worked?.result.check !== check || !worked.advice || worked.advice.configuration !== configuration)
    return undefined;
  // After an edit the former advice keeps its place, unseen, so that the panel does not jump.
  return (
    <div className="callout" data-status="note" style={{ visibility: worked.result === result ? "visible" : "hidden" }}>
      <b>Calculated, not measured.</b> {worked.advice.sentences.join(" ")}
    </div>
  );
}
