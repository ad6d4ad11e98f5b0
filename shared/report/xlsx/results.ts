// The sheets of figures. They come from the results, so they are whole however short the printed report is.

import { marginUnit, placeText } from "../../model/format.ts";
import { practiceOf } from "../../model/practice.ts";
import type { CheckResult, Evaluation, TransmitterReadings } from "../../model/result.ts";
import type { Run } from "../../model/run.ts";
import { emissionList } from "../../planning/emissions/emission-list.ts";
import { allowanceTexts } from "../../planning/result-text.ts";
import { readingsAt } from "../../rules/lookup.ts";
import { CHECKS } from "../../rules/requirements.ts";
import { lossText } from "../../rules/wording.ts";
import { at } from "../../signal/arrays.ts";
import { capitalized, figureCells, marginCell, numberCell, statedCell, traceName } from "../blocks.ts";
import type { Cell } from "../document.ts";
import { remarkOf } from "../sections/emissions.ts";
import { governingAntennaText } from "../sections/margins.ts";
import { sourceText } from "../sections/result-tables.ts";
import { standingCell } from "../standing.ts";
import { type DataSheet, type Entries, sheetOf, words } from "./sheets.ts";

function checkEntries(result: CheckResult, { configurations }: Run): Entries {
  const [measured, limit, margin] = figureCells(result);
  const channel = configurations.find(({ id }) => id === result.configuration);
  const lifted = result.lifted.map(
    ({ deviation, fact, reason }) => `Deviation ${deviation}: ${fact} Reason: ${reason}`,
  );
  return {
    Clause: words(result.clause),
    Check: words(CHECKS[result.check].title),
    Case: words(placeText(result) || "Whole run"),
    Configuration: words(result.configuration),
    Transmitter: numberCell(result.transmitter, 0),
    Status: standingCell(result),
    Measured: measured,
    Limit: limit,
    Unit: words(result.unit ?? ""),
    Margin: margin,
    "Margin unit": words(result.margin === null ? "" : marginUnit(result.unit)),
    "At (MHz)": numberCell(result.atMHz, 3),
    "Basis of the limit": words(result.limitBasis),
    "Open findings": words(result.findings.map(({ fact }) => fact).join("\n")),
    Deviations: words(lifted.join("\n")),
    Notes: words(result.notes.join("\n")),
    "Least margin": marginCell(result.leastMargin ?? result.margin, result.unit, { fails: result.status === "fail" }),
    Allowances: words(allowanceTexts(result).join("; ")),
    "Governing antenna": words(result.antenna && governingAntennaText(result.antenna)),
    "Bandwidth (MHz)": statedCell(channel?.bandwidthMHz ?? result.bandwidthMHz),
    "Centre (MHz)": statedCell(channel?.centreMHz),
  };
}

/** The same first columns on each sheet, so that one filter serves for all. */
function portEntries({ configuration, number }: TransmitterReadings): Entries {
  return {
    Configuration: words(configuration.id),
    "Bandwidth (MHz)": statedCell(configuration.bandwidthMHz),
    "Centre (MHz)": statedCell(configuration.centreMHz),
    Transmitter: numberCell(number, 0),
  };
}

function readingEntries(port: TransmitterReadings): Entries {
  const { transmitter, power, psd, obw, loss, dutyCycle } = port;
  const typed = power.source === "typed" || psd.source === "typed";
  return {
    ...portEntries(port),
    "Power (dBm)": numberCell(power.value),
    "PSD (dBm/MHz)": numberCell(psd.value),
    "OBW (MHz)": numberCell(obw.value, 3),
    "Lower edge (MHz)": numberCell(obw.edges?.lowerMHz, 3),
    "Upper edge (MHz)": numberCell(obw.edges?.upperMHz, 3),
    "Duty cycle": dutyCycle === undefined ? words("Assumed continuous") : statedCell(dutyCycle),
    "Added unless gated (dB)": numberCell(port.dutyDb),
    "Power as typed (dBm)": statedCell(power.source === "typed" ? transmitter.powerDbm : undefined),
    "PSD as typed (dBm/MHz)": statedCell(psd.source === "typed" ? transmitter.psdDbm : undefined),
    "Loss of typed values (dB)": !typed
      ? undefined
      : loss.stated
        ? numberCell(loss.atHz(port.configuration.centreMHz * 1e6))
        : words("None stated"),
    "Power from": words(sourceText(power)),
    "PSD from": words(sourceText(psd)),
    "OBW from": words(sourceText(obw)),
  };
}

function segmentEntries(result: CheckResult, port: TransmitterReadings): Entries[] {
  return (result.segments ?? []).map(({ side, fromPercent, toPercent, atMHz, levelDbm, limitDbm, marginDb }) => {
    const figures = {
      measured: levelDbm,
      limit: limitDbm,
      margin: marginDb,
      unit: "dBm",
      status: result.status,
    } as const;
    const [level, limit, margin] = figureCells(figures);
    return {
      ...portEntries(port),
      Side: words(capitalized(side)),
      Offset: words(toPercent ? `${fromPercent}–${toPercent} %` : `Over ${fromPercent} %`),
      "Worst point (MHz)": numberCell(atMHz, 3),
      "Level (dBm)": level,
      "Limit (dBm)": limit,
      "Margin (dB)": margin,
      "Status of the check": standingCell(result),
    };
  });
}

function emissionEntries(result: CheckResult, port: TransmitterReadings, run: Run): Entries[] {
  if (result.check !== "spurious" || !result.maskLimit) return [];
  return emissionList(result.maskLimit, port, practiceOf(run).spuriousToMHz).rows.map((row) => {
    const { atMHz, harmonic, point } = row;
    const readingDbm = point && at(point.trace.raw.levelsDbm, point.index);
    return {
      ...portEntries(port),
      Emission: words(harmonic ? `Harmonic ${harmonic}` : "Other"),
      "Frequency (MHz)": numberCell(atMHz, 3),
      "Reading (dBm)": numberCell(readingDbm),
      "Loss (dB)": numberCell(point && at(point.trace.levelsDbm, point.index) - (readingDbm ?? 0)),
      "Raise (dB)": numberCell(point?.raiseDb),
      "Level (dBm)": numberCell(point?.levelDbm),
      "Limit (dBm)": numberCell(point?.limitDbm),
      "Margin (dB)": marginCell(point?.marginDb ?? null, "dBm", { fails: row.fails === true }),
      "Level is": words(point && (result.radiated ? "Relative e.i.r.p." : "At the port")),
      Sweep: words(point && (point.final ? "Final" : "Prescan")),
      Remark: words(remarkOf(row)),
      Trace: words(point && traceName(point.trace)),
      "Status of the check": standingCell(result),
    };
  });
}

function traceEntries(port: TransmitterReadings): Entries[] {
  return port.traces.map((trace) => {
    const { settings, frequenciesHz, raw, use, loss } = trace;
    const scaled = (hz: number | undefined, per: number): Cell => statedCell(hz === undefined ? hz : hz / per);
    const judged = {
      rbwHz: "RBW",
      vbwHz: "VBW",
      detector: "detector",
      traceMode: "trace mode",
      averaging: "averaging",
    };
    const entered = (Object.keys(judged) as (keyof typeof judged)[]).filter(
      (key) => settings[key] !== raw.settings[key],
    );
    return {
      ...portEntries(port),
      Role: words(use.role),
      Trace: words(traceName(trace)),
      "Start (MHz)": scaled(frequenciesHz[0], 1e6),
      "Stop (MHz)": scaled(frequenciesHz.at(-1), 1e6),
      Points: numberCell(frequenciesHz.length, 0),
      "RBW (kHz)": scaled(settings.rbwHz, 1e3),
      "VBW (kHz)": scaled(settings.vbwHz, 1e3),
      Detector: words(settings.detector),
      "Trace mode": words(settings.traceMode),
      Averaging: words(settings.averaging),
      Gated: words(use.gated ? "Yes" : "No"),
      "Entered by hand": words(entered.map((key) => judged[key]).join(", ")),
      "Path loss": words(loss.stated ? lossText(trace) : "None stated"),
      Analyzer: words([settings.model, settings.serial].filter(Boolean).join(", ")),
    };
  });
}

export function resultSheets(run: Run, evaluation: Evaluation): DataSheet[] {
  const { checks, readings } = evaluation;
  const atPorts = (entries: (result: CheckResult, port: TransmitterReadings, run: Run) => Entries[]): Entries[] =>
    checks.flatMap((result) => {
      const port = (result.segments || result.maskLimit) && readingsAt(evaluation, result);
      return port ? entries(result, port, run) : [];
    });
  const everyCheck = checks.map((result) => checkEntries(result, run));
  return [
    ...sheetOf("Checks", everyCheck),
    ...sheetOf("Readings", readings.map(readingEntries)),
    ...sheetOf("Mask", atPorts(segmentEntries)),
    ...sheetOf("Emissions", atPorts(emissionEntries)),
    ...sheetOf("Traces", readings.flatMap(traceEntries)),
  ];
}
