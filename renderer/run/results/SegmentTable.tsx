import { exceeds, fixed, groupBy, marginNumber, type SegmentWorst } from "@maskbench/rules";
import type { ReactElement } from "react";
import { Framed } from "../../ui/CopyTable.tsx";
import { StatusIcon } from "../../ui/Status.tsx";

function SideCells({ worst }: { worst: SegmentWorst | undefined }): ReactElement {
  const status = worst && exceeds(worst.marginDb) ? "fail" : "pass";
  return (
    <>
      <td className="number" data-status={status}>
        {worst ? (
          <span className="margin">
            <StatusIcon status={status} />
            {marginNumber(worst.marginDb)}
          </span>
        ) : (
          "–"
        )}
      </td>
      <td className="number dim">{worst && fixed(worst.atMHz, 3)}</td>
    </>
  );
}

/** The worst margin in each segment of Table 2, on each side of the channel. */
export function SegmentTable({ segments }: { segments: readonly SegmentWorst[] }): ReactElement {
  const rows = [...groupBy(segments, ({ fromPercent }) => fromPercent)].sort(([a], [b]) => a - b);
  return (
    <Framed>
      <table className="table segments" aria-label="Worst margin per segment">
        <thead>
          <tr>
            <th title="From the centre of the channel, in percent of its bandwidth">Offset from centre</th>
            {["Lower", "Upper"].flatMap((side) => [
              <th key={side} className="number">
                {side} margin <span className="unit">dB</span>
              </th>,
              <th key={`${side} at`} className="number">
                at <span className="unit">MHz</span>
              </th>,
            ])}
          </tr>
        </thead>
        <tbody>
          {rows.map(([fromPercent, sides]) => (
            <tr key={fromPercent}>
              <th scope="row">
                {sides[0]?.toPercent ? `${fromPercent}–${sides[0].toPercent} %` : `over ${fromPercent} %`}
              </th>
              <SideCells worst={sides.find(({ side }) => side === "lower")} />
              <SideCells worst={sides.find(({ side }) => side === "upper")} />
            </tr>
          ))}
        </tbody>
      </table>
    </Framed>
  );
}
