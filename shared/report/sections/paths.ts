// What stood between the radio and the analyzer, and on a radiated path the conversion to the port.

import { lossInSeries, lossOfPath } from "../../measurement/path-loss.ts";
import { baseName } from "../../model/evidence.ts";
import { hertz, trimmed } from "../../model/format.ts";
import type { LossPart, LossPath } from "../../model/loss.ts";
import type { AppliedLoss } from "../../model/result.ts";
import { type PartCalibration, partCalibrations } from "../../rules/calibration.ts";
import { BAND_MHZ } from "../../rules/standard.ts";
import { pathText } from "../../rules/wording.ts";
import { at, groupBy } from "../../signal/arrays.ts";
import {
  facts,
  numberCell,
  numberColumn,
  paragraph,
  SUPPLIED_NOTE,
  supplied,
  table,
  textCell,
  textColumn,
} from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import { CONVERTED_CHECKS, conversionsOf, RADIATED_BASIS } from "../conversion.ts";
import type { Block, Cell, Row } from "../document.ts";
import { pathDiagram } from "./path-diagram.ts";

const endsAndMiddle = (fromMHz: number, toMHz: number): number[] => [fromMHz, (fromMHz + toMHz) / 2, toMHz];

/** Across the band, or across its own range for a path that does not carry the band. */
function shownMHz(path: LossPath, { evidence }: ReportContext): number[] {
  const { fromMHz = 0, toMHz = Infinity } = path;
  if (fromMHz < BAND_MHZ.upper && toMHz > BAND_MHZ.lower) return endsAndMiddle(BAND_MHZ.lower, BAND_MHZ.upper);
  const { fromHz, toHz } = lossOfPath(path, { gainDbi: 0 }, evidence);
  return endsAndMiddle(fromHz / 1e6, Number.isFinite(toHz) ? toHz / 1e6 : (2 * fromHz) / 1e6);
}

function sourceText({ lossFile, gainDb, amplifier }: LossPart): string {
  if (gainDb !== undefined) return `Gain of ${trimmed(gainDb)} dB`;
  return lossFile === undefined ? "Typed" : `${amplifier ? "Gain: " : ""}${baseName(lossFile)}`;
}

function calibrationCell({ part: { calibratedOn, dueOn }, state, text }: PartCalibration): Cell {
  if (!calibratedOn && !dueOn) return textCell("No dates stated");
  const dates = [calibratedOn && `calibrated ${calibratedOn}`, dueOn && `due ${dueOn}`].filter(Boolean).join(", ");
  if (state === "out") return { text, status: "fail" };
  return { text: `${text}; ${dates}`, ...(state === "unknown" && { status: "incomplete" }) };
}

export function pathBlocks(context: ReportContext): Block[] {
  const { run, evidence, evaluation } = context;
  const calibrated = partCalibrations(run, evaluation.readings);
  const rowsOf = (path: LossPath): Row[] => {
    const lossCells = ({ flat, fromHz, toHz, atHz }: AppliedLoss): Cell[] => [
      textCell(flat ? "One figure" : fromHz <= toHz ? `${hertz(fromHz)} to ${hertz(toHz)}` : "No common range"),
      ...shownMHz(path, context).map((mhz) =>
        numberCell(mhz * 1e6 < fromHz - 1 || mhz * 1e6 > toHz + 1 ? null : atHz(mhz * 1e6)),
      ),
    ];
    const ports = (path.transmitters ?? []).map((number) => `Tx ${number}`);
    const parts = calibrated
      .filter((each) => each.path === path)
      .map((each): Row => {
        const { part } = each;
        const title = part.serial ? `${part.name}, serial ${part.serial}` : part.name;
        return {
          role: "term",
          cells: [
            textCell(title),
            textCell(sourceText(part)),
            ...lossCells(lossInSeries("", [part], evidence)),
            calibrationCell(each),
          ],
        };
      });
    const total = [
      textCell(pathText(path)),
      textCell([path.radiated ? "Before conversion" : "Total", ...ports].join(", ")),
    ];
    return [
      ...parts,
      { role: "total", cells: [...total, ...lossCells(lossInSeries("", path.parts, evidence)), { text: "" }] },
    ];
  };
  const tables = [...groupBy(run.paths ?? [], (path) => shownMHz(path, context).join()).values()].flatMap((paths) =>
    table(
      "Loss paths",
      [
        textColumn("Part and path", 108),
        textColumn("Source", 84),
        textColumn("Range", 66),
        ...shownMHz(paths[0] as LossPath, context).map((mhz) => numberColumn(`${trimmed(mhz)} MHz`, 46, "dB")),
        textColumn("Calibration", 108),
      ],
      paths.flatMap(rowsOf),
    ),
  );
  const diagrams = (run.paths ?? []).map(
    (path): Block => ({ kind: "diagram", diagram: pathDiagram(path, at(shownMHz(path, context), 1), evidence) }),
  );
  return [...diagrams, ...tables];
}

function radiatedFacts({ name, radiated }: LossPath): [string, string][] {
  if (!radiated) return [];
  const { distanceM, antennaFactorDb, antennaFactorFile } = radiated;
  const figure = antennaFactorDb === undefined ? "not stated" : `${trimmed(antennaFactorDb)} dB/m`;
  return [
    [
      name,
      `At ${trimmed(distanceM)} m; antenna factor ${antennaFactorFile ? `from ${baseName(antennaFactorFile)}` : figure}`,
    ],
  ];
}

export function conversionBlocks({ run, evaluation }: ReportContext): Block[] {
  const conversions = conversionsOf(evaluation.readings, CONVERTED_CHECKS).sort((a, b) => a.atMHz - b.atMHz);
  if (conversions.length === 0) return [];
  const alike = [
    ...groupBy(conversions, ({ path, steps }) =>
      JSON.stringify([path, steps.map(({ name, meaning }) => [name, meaning])]),
    ).values(),
  ];
  return [
    paragraph(RADIATED_BASIS),
    facts((run.paths ?? []).flatMap(radiatedFacts)),
    paragraph(
      "Each step is added to the level at the analyzer, in dBm. A trace is converted at each point's own frequency.",
      "lead",
    ),
    ...alike.flatMap((group) => {
      // Five columns fit the page, and show the run of the tables between the lowest and the highest.
      const shown =
        group.length <= 5
          ? group
          : [0, 1, 2, 3, 4].flatMap((part) => group[Math.round((part * (group.length - 1)) / 4)] ?? []);
      const { path = "", steps = [] } = group[0] ?? {};
      return table(
        "Radiated conversion",
        [
          textColumn(`Step: ${path}`, 3),
          textColumn("Meaning", 4),
          ...shown.map(({ atMHz }) => numberColumn(`${trimmed(atMHz)} MHz`, 1.3, "dB")),
        ],
        [
          ...steps.map(
            ({ name, meaning }, index): Row => ({
              role: "term",
              cells: [
                textCell(index === steps.length - 1 ? supplied(name) : name),
                textCell(meaning),
                ...shown.map((each) => numberCell(each.steps[index]?.db)),
              ],
            }),
          ),
          {
            role: "total",
            cells: [
              textCell("Total"),
              textCell("Analyzer to antenna port"),
              ...shown.map(({ totalDb }) => numberCell(totalDb)),
            ],
          },
        ],
      );
    }),
    paragraph(SUPPLIED_NOTE, "aside"),
  ];
}
