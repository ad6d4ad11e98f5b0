import { fixed, type Trace, trimmed } from "@maskbench/rules";
import type { ReactElement } from "react";
import { GLANCE_SIZE, glanceAt } from "./glance.ts";

/** From dBm in 50 Ω back to the dBµV/m that the file holds. */
const DBUV_AT_0_DBM = 106.99;

/** The cells for a trace's thumbnail and its level, both as the file has them. */
export function TraceGlance({ trace, name }: { trace: Trace; name: string }): ReactElement {
  const { outline, peakDbm, fromMHz, toMHz } = glanceAt(trace);
  return (
    <>
      <td>
        <svg className="trace-glance" {...GLANCE_SIZE} role="img" aria-label={`Shape of ${name}`}>
          <polyline points={outline} />
        </svg>
      </td>
      <td>
        {trace.settings.fieldStrength ? `${fixed(peakDbm + DBUV_AT_0_DBM, 1)} dBµV/m` : `${fixed(peakDbm, 1)} dBm`}
        <div className="import-aside">
          {trimmed(fromMHz, 0)}–{trimmed(toMHz, 0)} MHz
        </div>
      </td>
    </>
  );
}
