// The sheet that goes to the bench: what to set, what to measure, and room to write.

import { hertz, trimmed } from "../model/format.ts";
import { practiceOf } from "../model/practice.ts";
import type { CheckName } from "../model/result.ts";
import type { TraceRole } from "../model/run.ts";
import { inVolts } from "../model/stability.ts";
import { type AnalyzerSetup, analyzerSetups } from "../planning/analyzer-setup.ts";
import { plannedConditions } from "../planning/plan.ts";
import { portPaths } from "../planning/port-paths.ts";
import { planAsksFor } from "../planning/power-only.ts";
import { evaluate } from "../rules/evaluate.ts";
import { dataLabel } from "../rules/lookup.ts";
import { distinctAscending, groupBy } from "../signal/arrays.ts";
import { radioBlocks } from "./bench-radio.ts";
import { heading, numberColumn, paragraph, table, textColumn } from "./blocks.ts";
import type { ReportInput } from "./context.ts";
import type { Block, Cell, ReportDocument } from "./document.ts";

const BOX = "[    ]";
const BLANK = "_______";
const DEDICATED = { power: "Power", psd: "PSD", obw: "OBW" } as const;

const cells = (...texts: string[]): Cell[] => texts.map((text) => ({ text }));
const megahertz = (valuesMHz: number[]): string =>
  distinctAscending(valuesMHz)
    .map((value) => trimmed(value))
    .join(", ");
const dense = (blocks: Block[]): Block[] =>
  blocks.map((block) => (block.kind === "table" ? { ...block, dense: true } : block));

const SETTING_COLUMNS = ["RBW", "VBW", "Detector", "Averages", "Points"].map((title) => numberColumn(title, 2));

function settingTexts({ rbwHz, vbwHz, detector, averageCount, maxHold, points }: AnalyzerSetup): string[] {
  const averages = averageCount > 1 ? String(averageCount) : maxHold ? "Max hold" : "None";
  return [hertz(rbwHz), hertz(vbwHz), detector === "rms" ? "RMS" : "Peak", averages, String(points)];
}

interface Planned {
  bandwidthMHz: number;
  centreMHz: number;
  setups(role: TraceRole): AnalyzerSetup[];
}

/** One row for each bandwidth and set of settings, with the centres that share it. */
function channelRows(planned: readonly Planned[], role: TraceRole): string[][] {
  const all = planned.flatMap(({ bandwidthMHz, centreMHz, setups }) =>
    setups(role).map((setup) => ({
      centreMHz,
      texts: [trimmed(bandwidthMHz), hertz(setup.spanHz), ...settingTexts(setup)],
    })),
  );
  return [...groupBy(all, ({ texts }) => texts.join()).values()].map((group) => {
    const [bandwidth = "", ...settings] = group[0]?.texts ?? [];
    return [bandwidth, megahertz(group.map(({ centreMHz }) => centreMHz)), ...settings];
  });
}

function spuriousRows(planned: readonly Planned[]): Cell[][] {
  const all = planned
    .flatMap(({ bandwidthMHz, setups }) => setups("spurious").map((setup) => ({ bandwidthMHz, setup })))
    .sort((a, b) => a.setup.centreHz - b.setup.centreHz)
    .map(({ bandwidthMHz, setup }) => {
      const edges = [-0.5, 0.5].map((side) => trimmed((setup.centreHz + side * setup.spanHz) / 1e6));
      return { bandwidthMHz, texts: [...edges, ...settingTexts(setup)], path: setup.path ?? "None" };
    });
  return [...groupBy(all, ({ texts }) => texts.join()).values()].map((group) =>
    cells(
      megahertz(group.map(({ bandwidthMHz }) => bandwidthMHz)),
      ...(group[0]?.texts ?? []),
      [...new Set(group.map(({ path }) => path))].join(", "),
    ),
  );
}

function settingsBlocks(planned: readonly Planned[]): Block[] {
  if (planned.length === 0)
    return [paragraph("The run has no configuration yet. Plan it to get the analyzer settings.")];
  const channelColumns = [
    textColumn("Bandwidth (MHz)", 2.4),
    textColumn("Centres (MHz)", 4.5),
    numberColumn("Span", 2),
    ...SETTING_COLUMNS,
  ];
  const dedicated = Object.entries(DEDICATED).flatMap(([role, name]) =>
    channelRows(planned, role as TraceRole).map((row) => cells(name, ...row)),
  );
  return [
    heading(2, "Mask traces"),
    paragraph(
      "One for each port of each configuration that is not power only. Transmit at the duty cycle that the run states, or continuously if it states none. Average in power (RMS), not in log.",
      "lead",
    ),
    ...table(
      "Mask settings",
      channelColumns,
      channelRows(planned, "mask").map((row) => cells(...row)),
    ),
    paragraph(
      "Each RBW suits the measured OBW or, where there is none, a likely one. Check the first trace of each bandwidth before taking the rest.",
      "aside",
    ),
    heading(2, "Dedicated traces (optional)"),
    paragraph("Without them, power, PSD and OBW are read from the mask trace.", "lead"),
    ...table("Dedicated settings", [textColumn("Trace", 1.5), ...channelColumns], dedicated),
    heading(2, "Peak excursion (instead of the CCDF)"),
    paragraph("One for each port, in its worst configuration. Hold the maximum until the trace stops rising.", "lead"),
    ...table(
      "Peak excursion settings",
      channelColumns,
      channelRows(planned, "peak-excursion").map((row) => cells(...row)),
    ),
    heading(2, "Spurious search"),
    paragraph("Sweep each port, and each bandwidth, in at least one configuration that has a mask trace.", "lead"),
    ...table(
      "Spurious settings",
      [
        textColumn("Bandwidths (MHz)", 4),
        numberColumn("Start", 2, "MHz"),
        numberColumn("Stop", 2, "MHz"),
        ...SETTING_COLUMNS,
        textColumn("Path", 3.5),
      ],
      spuriousRows(planned),
    ),
  ];
}

export function composeBenchSheet({ run, evidence, softwareVersion, date }: ReportInput): ReportDocument {
  const practice = practiceOf(run);
  const { readings } = evaluate(run, evidence);
  const planned = readings
    .map(
      ({ configuration, obw, number, transmitter }): Planned => ({
        bandwidthMHz: configuration.bandwidthMHz,
        centreMHz: configuration.centreMHz,
        setups: (role) =>
          analyzerSetups(configuration, role, practice, obw.value, portPaths(run, { number, transmitter })),
      }),
    )
    .sort((a, b) => a.bandwidthMHz - b.bandwidthMHz);
  const ports = table(
    "Readings",
    [
      textColumn("Configuration", 4.5),
      numberColumn("Centre", 1.8, "MHz"),
      numberColumn("Tx", 0.9),
      numberColumn("Mask RBW", 2),
      numberColumn("Mask", 1.4),
      numberColumn("Spurious", 1.9),
      numberColumn("Power", 2, "dBm"),
      numberColumn("PSD", 2.4, "dBm/MHz"),
      numberColumn("OBW", 2, "MHz"),
      numberColumn("PAPR", 2, "dB"),
    ],
    readings.map(({ configuration, number, obw }) => {
      const rbw = analyzerSetups(configuration, "mask", practice, obw.value).map(({ rbwHz }) => hertz(rbwHz));
      const asked = (check: CheckName, blank: string): string => (planAsksFor(configuration, check) ? blank : "–");
      return cells(
        configuration.id,
        trimmed(configuration.centreMHz),
        String(number),
        ...(configuration.powerOnly ? ["Power only"] : rbw),
        ...(["mask", "spurious"] as const).map((check) => asked(check, BOX)),
        ...(["power", "psd", "obw", "papr"] as const).map((check) => asked(check, BLANK)),
      );
    }),
  );
  const conditions = run.stability?.length ? run.stability : plannedConditions(run.device, practice);
  const stability = table(
    "Stability",
    [
      numberColumn("Temperature", 1, "°C"),
      numberColumn("Voltage", 1, run.device.ratedVoltageV === undefined ? "%" : "V"),
      numberColumn("Frequency", 1, "MHz"),
      numberColumn("Lower edge", 1, "MHz"),
      numberColumn("Upper edge", 1, "MHz"),
    ],
    conditions
      .map((row) => inVolts(row, run.device))
      .map(({ temperatureC, voltageV, voltagePercent = 100 }) =>
        cells(trimmed(temperatureC), trimmed(voltageV ?? voltagePercent), ...Array<string>(3).fill(BLANK + BLANK)),
      ),
  );
  return {
    title: "RSS-111 bench sheet",
    subtitle: [run.device.model, run.name].filter(Boolean).join(" · "),
    subject: run.device.model,
    stamp: dataLabel(run, readings),
    producer: `Maskbench ${softwareVersion}`,
    date,
    blocks: [
      paragraph(["Engineer", "Date", "Analyzer"].map((label) => `${label} ${BLANK}${BLANK}`).join("     ")),
      ...dense(radioBlocks(run)),
      ...dense(settingsBlocks(planned)),
      heading(2, "Frequency stability"),
      paragraph(
        "Note the carrier's frequency, or the lower OBW edge on the lowest channel and the upper on the highest.",
        "lead",
      ),
      ...stability,
      ...(ports.length > 0 ? [heading(2, "Configurations and ports"), ...ports] : []),
    ],
  };
}
