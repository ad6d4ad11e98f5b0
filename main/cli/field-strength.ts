import { type Evidence, evaluate, InputError, isStrayFieldStrength, type Run } from "@maskbench/rules";

/** The application keeps such a trace until its path is described. A run file should already describe it. */
export function refuseStrayFieldStrength(run: Run, evidence: Evidence): void {
  const traces = [...evidence.values()].flatMap((source) => (source.kind === "trace" ? source.traces : []));
  if (!traces.some(({ settings }) => settings.fieldStrength)) return;
  const stray = evaluate(run, evidence)
    .readings.flatMap((readings) => readings.traces)
    .find(isStrayFieldStrength);
  if (stray)
    throw new InputError(
      `${stray.name}: the levels are in dBµV/m, which is a field strength, and it is not on a radiated path.`,
    );
}
