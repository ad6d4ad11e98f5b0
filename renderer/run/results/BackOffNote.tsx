import { backOff, type CheckResult, emissionBackOff } from "@maskbench/rules";
import { type ReactElement, useMemo } from "react";
import { useRun } from "../context.ts";

const ADVISERS: Partial<Record<CheckResult["check"], typeof backOff>> = {
  power: backOff,
  psd: backOff,
  mask: emissionBackOff,
  spurious: emissionBackOff,
};

/** The way out of a failure or a guard band, where less power is one. */
export function BackOffNote({ result }: { result: CheckResult }): ReactElement | undefined {
  const { run, evaluation } = useRun();
  const advice = useMemo(() => {
    const { check, configuration, status, findings } = result;
    const short = status === "fail" || findings.some(({ code }) => code === "inside-guard-band");
    return short && configuration !== undefined ? ADVISERS[check]?.(run, evaluation, configuration) : undefined;
  }, [run, evaluation, result]);
  return (
    advice && (
      <div className="callout" data-status="note">
        <b>Calculated, not measured.</b> {advice.sentences.join(" ")}
      </div>
    )
  );
}
