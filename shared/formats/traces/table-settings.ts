// The settings in the header or footer of a table from no known maker.
import type { TraceSettings } from "../../model/trace.ts";
import { quoted, Refusal } from "../errors.ts";
import { type Statement, type Surroundings, statements, valuesStated } from "../table/stated.ts";
import { type Decimal, quantityOf } from "../text/cells.ts";
import type { Line, TextFile } from "../text/lines.ts";
import { hzPer, isVoltage } from "../units.ts";
import { keyPattern } from "./spellings.ts";
import { agreed } from "./stated.ts";
import { averagingNamed, detectorNamed, traceModeNamed } from "./trace.ts";

// Keys too loose for a maker's header, which count here only because the value must be a mode, or in dB.
const TRACE_MODE = String.raw`${keyPattern("traceMode")}|trace ?\w[ _]?(?:mode|type)|trace(?: ?\d)?|(?:storage |display )?mode`;
const OFFSET = String.raw`${keyPattern("referenceOffsetDb")}|ref(?:erence|\.)?[ _]?ampl(?:itude)?[ _]?offset|offset`;

function quantityIn({ value, keyUnit }: Statement, decimal: Decimal): { amount: number; unit: string } | undefined {
  const [, digits = "", written] =
    /^([-+−]?\d[\d.,]*?(?:e[-+]?\d+)?)[\s",;|]*(?:([kMG]?Hz|dB)(?![\w/])|$|(?<=[\s;|])(?!\d))/i.exec(value) ?? [];
  const unit = written ?? keyUnit ?? "";
  // Three digits after a mark could be thousands, unless the rows use that mark for decimals and the unit is large.
  const mayBeGrouped = /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits);
  const mark = digits.includes(",") ? "comma" : "point";
  if (mayBeGrouped && (mark !== decimal || hzPer(unit) === 1)) return undefined;
  const amount = quantityOf(digits, mark)?.value;
  return amount === undefined ? undefined : { amount, unit };
}

/** One name, or one for each of several traces. */
function namesIn<Name>({ value }: Statement, named: (text: string) => Name | undefined): Name[] {
  const cells = value.replaceAll('"', "").split(/[,;|\t]| {2}/);
  const names = cells.filter((cell) => cell.trim()).map((cell) => named(cell.trim()));
  return names.slice(0, names.includes(undefined) ? names.indexOf(undefined) : undefined) as Name[];
}

const isHold = (mode: TraceSettings["traceMode"]): boolean => mode === "max-hold" || mode === "min-hold";
const holdIn = (text: string): TraceSettings["traceMode"] => traceModeNamed(/m(ax|in)[ _.-]*hold/i.exec(text)?.[0]);

function modesIn(lines: Line[]): TraceSettings["traceMode"][] {
  const switchedOn = /m(ax|in)[ _.-]*hold(?![\s":=,;|]+(off|no|false|0|disabled)\b)/i;
  return [
    ...statements(lines, TRACE_MODE).flatMap((each) => namesIn(each, traceModeNamed)),
    ...lines.map(({ text }) => holdIn(switchedOn.exec(text)?.[0] ?? "")),
  ];
}

/** A hold cannot be judged, so one that may be this table's is kept. */
function traceModeOf(around: Surroundings, heading: string): TraceSettings["traceMode"] {
  const stated = valuesStated(around, modesIn);
  const modes = stated.length > 0 ? stated : modesIn(around.later).filter(isHold);
  return holdIn(heading) ?? modes.find(isHold) ?? agreed(modes);
}

export function tableSettings(around: Surroundings, heading: string, decimal: Decimal): TraceSettings {
  const all = <Value>(key: string, read: (statement: Statement) => (Value | undefined)[]): Value[] =>
    valuesStated(around, (lines) => statements(lines, key).flatMap(read));
  // One that is in the levels must not be lost to a second statement.
  const correctionDb = (key: string): number | undefined => {
    const stated = all(key, (statement) => {
      const quantity = quantityIn(statement, decimal);
      return [/^db$/i.test(quantity?.unit ?? "") ? quantity?.amount : undefined];
    });
    return stated.find(Boolean) ?? stated[0];
  };
  const bandwidthHz = (statement: Statement): (number | undefined)[] => {
    const { amount = 0, unit = "" } = quantityIn(statement, decimal) ?? {};
    const hz = Math.round(amount * (hzPer(unit) ?? 0) * 1e3) / 1e3;
    return [hz > 0 ? hz : undefined];
  };
  return {
    rbwHz: agreed(all(keyPattern("rbwHz"), bandwidthHz)),
    vbwHz: agreed(all(keyPattern("vbwHz"), bandwidthHz)),
    detector: agreed(all(keyPattern("detector"), (statement) => namesIn(statement, detectorNamed))),
    traceMode: traceModeOf(around, heading),
    averaging: all(keyPattern("averaging"), (statement) => namesIn(statement, averagingNamed)).reduce<
      TraceSettings["averaging"]
    >((kept, scale) => (kept && kept !== "power" ? kept : scale), undefined),
    referenceOffsetDb: correctionDb(OFFSET),
    externalGainDb: correctionDb(keyPattern("externalGainDb")),
    synthetic: [...around.earlier, ...around.own].some(({ text }) => /^[\s"]*# ?Synthetic/i.test(text)) || undefined,
  };
}

const NOT_OFF = /^(?!(off|0|false|no|none|disabled|-+)(?![\w.])|$)/i;

/** The makers' readers refuse these, and pointing at the rows must not get round that. */
export function refuseUnmeasured(file: TextFile, around: Surroundings, unit: string): void {
  const refuse = (key: string, value: RegExp, cause: string): void => {
    const own = statements(around.own, key);
    const found = (own.length > 0 ? own : statements(around.earlier, key)).find((each) => value.test(each.value));
    if (found) throw new Refusal(file.name, `${quoted(found.line.text)} shows ${cause}`, found.line.number);
  };
  refuse(
    "(?:freq(?:uency)? )?span",
    /^(0+([.,]0+)?(e[-+]?\d+)?(?![\d.]|,\d)|zero)/i,
    "a zero-span trace, not a spectrum",
  );
  refuse(
    "trace maths?|math(?: function)?(?= ?[:=,;\t])|normali[sz](?:e|ation)",
    NOT_OFF,
    "computed values, not measured levels",
  );
  refuse(keyPattern("smoothing"), NOT_OFF, "a smoothed trace, whose peaks are lowered");
  if (isVoltage(unit))
    refuse(
      "(?:input )?(?:impedance|z(?: correction)?)|rf input",
      /^75/,
      "a voltage across 75 Ω; save the levels in dBm",
    );
}
