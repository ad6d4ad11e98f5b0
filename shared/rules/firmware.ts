// A result speaks for the firmware that its readings were taken on, which need not be the one that the device declares.
import type { Finding } from "../model/finding.ts";
import type { CheckName, CorrectedTrace, TransmitterReadings } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { isMeasured, SINGLE_READING_CHECKS } from "../model/run-readings.ts";
import { declaredFirmware, SINGLE_READINGS, type Taken } from "../model/taken.ts";
import { groupBy } from "../signal/arrays.ts";
import { isSum, type Subject } from "./cross-checks/cross-check.ts";
import { enter, finding, ofTerm, retake } from "./findings.ts";
import type { Outcome } from "./judge.ts";
import { sourcesRead } from "./readings/sources.ts";

/** A reading that a result rests on. */
export interface ReadingUsed {
  taken: Taken | undefined;
  trace?: CorrectedTrace;
  /** Absent for a stability row. */
  transmitter?: number;
}

function readingsUsedAt(check: CheckName, readings: TransmitterReadings): ReadingUsed[] {
  const { transmitter, number } = readings;
  const sources = sourcesRead(check, readings);
  const used: ReadingUsed[] = [];
  for (const trace of sources) if (trace !== "typed") used.push({ taken: trace.use.taken, trace, transmitter: number });
  // Each way of reading the PAPR takes part in choosing the one that is judged.
  if (check !== "papr" && !sources.includes("typed")) return used;
  for (const kind of SINGLE_READINGS)
    if (SINGLE_READING_CHECKS[kind] === (check === "band" ? "obw" : check) && transmitter[kind] !== undefined)
      used.push({ taken: transmitter.taken?.[kind], transmitter: number });
  return used;
}

export function readingsUsedBy(
  run: Run,
  { check, transmitters }: Pick<Subject, "check" | "transmitters">,
): ReadingUsed[] {
  if (check === "stability") return (run.stability ?? []).filter(isMeasured).map(({ taken }) => ({ taken }));
  return transmitters.flatMap((readings) => readingsUsedAt(check, readings));
}

const firmwareOf = ({ taken }: ReadingUsed): string | undefined => taken?.firmware?.trim();

function otherFirmware(
  { check, transmitters }: Subject,
  alike: ReadingUsed[],
  firmware: string,
  fvin: string,
): Finding {
  const traces = alike.flatMap(({ trace }) => trace ?? []);
  const [first] = traces;
  const found = finding(
    "other-firmware",
    [
      `It rests on readings taken with firmware ${firmware}, and the device declares ${fvin}.`,
      "Measure again, correct their stamps if they are wrong, or record why the result still holds.",
    ],
    { traces, remedy: first ? retake(first) : enter(check === "papr" || check === "stability" ? check : "reading") },
  );
  const term = alike[0]?.transmitter;
  return { ...(isSum(check) && term ? ofTerm(found, term, transmitters.length) : found), firmware, fvin };
}

/** A reading whose firmware is not recorded raises nothing. */
export function firmwareBehind(run: Run, subject: Subject): Pick<Outcome, "firmwares"> & { findings: Finding[] } {
  const stamped = readingsUsedBy(run, subject).filter(firmwareOf);
  if (stamped.length === 0) return { findings: [] };
  const fvin = declaredFirmware(run.device);
  const firmwares = [...new Set(stamped.flatMap((reading) => firmwareOf(reading) ?? []))];
  const findings = firmwares.flatMap((firmware) => {
    if (fvin === undefined || firmware === fvin) return [];
    const behind = stamped.filter((reading) => firmwareOf(reading) === firmware);
    const byPort = groupBy(behind, ({ transmitter }) => transmitter);
    return [...byPort.values()].map((alike) => otherFirmware(subject, alike, firmware, fvin));
  });
  return { firmwares, findings };
}
