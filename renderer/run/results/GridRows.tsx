import {
  type CheckName,
  type CheckResult,
  type Configuration,
  figureText,
  marginNumber,
  restsOnDeviation,
  type Status,
  standingText,
  trimmed,
} from "@maskbench/rules";
import { leastMarginOf, planAsksFor, standInText } from "@maskbench/rules/internal";
import { memo, type NamedExoticComponent, type ReactElement } from "react";
import { ResultIcon, StatusIcon } from "../../ui/Status.tsx";
import { CommentMark } from "../review/Comments.tsx";
import type { Selection } from "../selection.ts";
import type { GridLook } from "./GridFoot.tsx";
import { resultLabel, SHORT_NAMES } from "./labels.ts";

interface Column {
  check: CheckName;
  units: Record<GridLook["figures"], string>;
  summed?: true;
}

export const COLUMNS: readonly Column[] = [
  { check: "power", units: { margins: "dB", measured: "dBm" }, summed: true },
  { check: "psd", units: { margins: "dB", measured: "dBm/MHz" }, summed: true },
  { check: "obw", units: { margins: "MHz", measured: "MHz" } },
  { check: "band", units: { margins: "MHz", measured: "MHz" } },
  { check: "papr", units: { margins: "dB", measured: "dB" } },
  { check: "mask", units: { margins: "dB", measured: "dBm" } },
  { check: "spurious", units: { margins: "dB", measured: "dBm" } },
];

const WORST_FIRST: readonly Status[] = ["fail", "incomplete", "pass", "not-applicable"];

/** By standing before margin, so that a folded row hides no failure, open finding or deviation behind a plain pass. */
function worstPort(results: readonly CheckResult[]): CheckResult | undefined {
  const least = (result: CheckResult): number => leastMarginOf(result) ?? result.margin ?? Number.MAX_VALUE;
  return results.toSorted(
    (a, b) =>
      WORST_FIRST.indexOf(a.status) - WORST_FIRST.indexOf(b.status) ||
      +restsOnDeviation(b) - +restsOnDeviation(a) ||
      least(a) - least(b),
  )[0];
}

/** A measured value keeps its unit only where that is not its column's. */
function numberOf(result: CheckResult, { units }: Column, figures: GridLook["figures"]): string | undefined {
  if (figures === "margins") return result.margin === null ? undefined : marginNumber(result.margin, result.unit);
  if (result.measured === null) return undefined;
  const text = figureText(result, "measured");
  return result.unit === units.measured ? text.slice(0, -units.measured.length - 1) : text;
}

/** A bare number would pass for a pass, so an incomplete or excused margin keeps its words. */
function copyText(result: CheckResult, number: string | undefined, figures: GridLook["figures"]): string {
  const { status } = result;
  const excused = restsOnDeviation(result) ? standingText(result).toLowerCase() : undefined;
  if (number === undefined) return [excused ?? status, standInText(result)].filter(Boolean).join("; ");
  const figure = number.replace("−", "-");
  // A measured value has no sign to show that it fails.
  const worded = status === "incomplete" || (status === "fail" && figures === "measured");
  return excused || worded ? `${figure} (${excused ?? status})` : figure;
}

interface CellFaceProps {
  result: CheckResult;
  number: string | undefined;
  least: number | undefined;
  /** A reading that the plan does not ask for, and that may never be needed. */
  spared: boolean;
}

function CellFace({ result, number, least, spared }: CellFaceProps): ReactElement {
  if (spared) return <StatusIcon status="not-applicable" />;
  return (
    <>
      <ResultIcon result={result} />
      {number === undefined && result.coveredBy && <small>Not tested</small>}
      {least === undefined || number === undefined ? (
        number
      ) : (
        <span className="with-least">
          {number} <small data-least={marginNumber(least, result.unit)} />
        </span>
      )}
    </>
  );
}

interface RowsProps extends GridLook {
  /** Given only where it lies in this configuration. */
  here: Selection | undefined;
  configuration: Configuration;
  results: readonly CheckResult[];
  /** The transmitters for which it is too early to say whether other plots stand. */
  waiting: readonly number[];
  commented: boolean;
}

function Rows({ configuration, results, here, commented, waiting, figures, folded }: RowsProps): ReactElement[] {
  const { id, centreMHz, mode, antenna, transmitters } = configuration;
  const ports = transmitters.map((_, index) => index + 1);
  const merged = folded && !here && ports.length > 1;
  const rows = merged ? [1] : ports;
  const facts = [id, `${trimmed(centreMHz)} MHz`, mode, antenna].filter(Boolean).join(" · ");
  const tooWide = results.find(({ check, status }) => check === "bandwidth" && status === "fail");
  return rows.map((port, index) => {
    return (
      <tr key={port} data-merged={merged || undefined} className={index === 0 ? "first" : undefined}>
        {index === 0 && (
          <th scope="row" rowSpan={rows.length} title={facts} data-copy={id} data-chosen={here && true}>
            <div className="clip">
              {tooWide && <StatusIcon status="fail" />} {id}
            </div>
            {rows.length > 1 && (
              <div className="clip dim">
                {mode && !id.includes(mode) && id.includes(trimmed(centreMHz)) ? mode : `${trimmed(centreMHz)} MHz`}
              </div>
            )}
          </th>
        )}
        <td className="dim port" data-copy={merged ? `worst of ${ports.length}` : undefined}>
          {merged ? `1–${ports.length}` : port}
        </td>
        {COLUMNS.map((column) => {
          const { check, summed } = column;
          if (summed && index > 0) return null;
          const result = worstPort(
            results.filter((other) => other.check === check && (summed || merged || other.transmitter === port)),
          );
          const transmitter = result?.transmitter ?? port;
          const number = result && numberOf(result, column, figures);
          const spared =
            result?.margin === null &&
            !result.coveredBy &&
            !planAsksFor(configuration, check) &&
            (summed ? waiting.length > 0 : waiting.includes(transmitter));
          const measured =
            result && number && figures === "measured" ? `, measured ${figureText(result, "measured")}` : "";
          const label = result && `${resultLabel(result)}${measured}${spared ? ", power only" : ""}`;
          const chosen = here?.check === check && (summed || here.transmitter === transmitter);
          return (
            <td
              key={check}
              rowSpan={summed && rows.length}
              className="cell"
              data-status={result?.status}
              data-empty={result?.margin === null || undefined}
              data-copy={result && copyText(result, number, figures)}
            >
              <button
                type="button"
                tabIndex={chosen ? 0 : -1}
                aria-current={chosen}
                aria-label={label ?? `${SHORT_NAMES[check]}, ${id}, Tx ${transmitter}: not measured here`}
                title={label}
                data-cell={JSON.stringify({ check, configuration: id, transmitter } satisfies Selection)}
              >
                {result && (
                  <CellFace
                    result={result}
                    number={number}
                    least={figures === "margins" ? leastMarginOf(result) : undefined}
                    spared={spared}
                  />
                )}
              </button>
              {commented &&
                (merged && !summed ? ports : [port]).map((own) => (
                  <CommentMark key={own} cell={{ check, configuration: id, transmitter: own }} />
                ))}
            </td>
          );
        })}
      </tr>
    );
  });
}

const alike = (a: CheckResult, b?: CheckResult): boolean =>
  b !== undefined && a.margin === b.margin && a.measured === b.measured && resultLabel(a) === resultLabel(b);

export const ConfigurationRows: NamedExoticComponent<RowsProps> = memo(
  Rows,
  (before, after) =>
    before.configuration === after.configuration &&
    before.figures === after.figures &&
    before.folded === after.folded &&
    before.here === after.here &&
    before.commented === after.commented &&
    before.waiting.join() === after.waiting.join() &&
    before.results.length === after.results.length &&
    before.results.every((result, index) => alike(result, after.results[index])),
);
