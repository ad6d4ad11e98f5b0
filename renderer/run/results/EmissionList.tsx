import { Button, Title } from "@mantine/core";
import {
  type AnalyzerSetup,
  type CheckResult,
  counted,
  type Emission,
  emissionsOf,
  exceeds,
  fixed,
  groupBy,
  hertz,
  marginNumber,
  NEAR_LIMIT_DB,
  portPaths,
  type TransmitterReadings,
  trimmed,
} from "@maskbench/rules";
import { raisesText } from "@maskbench/rules/internal";
import { type ReactElement, useMemo, useState } from "react";
import { Framed } from "../../ui/CopyTable.tsx";
import { StatusIcon } from "../../ui/Status.tsx";
import { useRun } from "../context.ts";

const FIRST_ROWS = 12;
const COLUMNS = [
  ["Reading", "dBm"],
  ["Loss", "dB"],
  ["Level", "dBm"],
  ["Limit", "dBm"],
  ["Margin", "dB"],
];

function finalText(finals: readonly AnalyzerSetup[]): string {
  const [first] = finals;
  if (!first) return "";
  const { centreHz, spanHz, rbwHz, vbwHz, points, averageCount } = first;
  const startHz = centreHz - spanHz / 2;
  const range = `${trimmed(startHz / 1e6, 6)} to ${trimmed((startHz + finals.length * spanHz) / 1e6, 6)} MHz`;
  const parts = finals.length > 1 ? ` in ${finals.length} equal sweeps` : "";
  return `${range}${parts}, RBW ${hertz(rbwHz)}, VBW ${hertz(vbwHz)}, RMS, ${counted(points, "point")}, ${averageCount} power averages${first.path ? `, through ${first.path}` : ""}.`;
}

/** Equal sweeps that follow one another through one path are told as one. */
function finalsText(finals: readonly AnalyzerSetup[]): string {
  const byRun = groupBy([...finals.entries()], ([index, { path, centreHz, spanHz }]) =>
    [path, spanHz, Math.round(centreHz - index * spanHz)].join(),
  );
  return [...byRun.values()].map((run) => finalText(run.map(([, setup]) => setup))).join(" Then ");
}

function EmissionRows({ emission }: { emission: Emission }): ReactElement {
  const { atMHz, fromMHz, toMHz, readingDbm, lossDb, raises, levelDbm, limitDbm, marginDb, noise, setAside } = emission;
  const status = setAside ? undefined : emission.fails ? "fail" : exceeds(marginDb) ? "incomplete" : "pass";
  const settings = finalsText(emission.finals);
  const next = settings ? "A final will decide." : "The finding says what will decide.";
  const details = [
    ["Undecided.", status === "incomplete" && `This sweep can overstate, so it proves no failure. ${next}`],
    ["Raised.", raises.length > 0 && `The level includes ${raisesText(raises)}.`],
    ["May be the analyzer's noise.", noise && !setAside && `To lower it: ${noise.remedies.join("; ")}.`],
    ["Final:", settings],
  ].filter((detail): detail is string[] => Boolean(detail[1]));
  const kind = emission.trace.use.role === "mask" ? "Mask trace" : emission.final ? "Final" : "Prescan";
  return (
    <tbody className={setAside ? "dim" : undefined}>
      <tr>
        <th scope="row" className="number">
          {noise && toMHz > fromMHz ? `${fixed(fromMHz, 0)}–${fixed(toMHz, 0)}` : fixed(atMHz, 3)}
        </th>
        {[readingDbm, lossDb, levelDbm, limitDbm].map((value, column) => (
          <td key={COLUMNS[column]?.[0]} className="number">
            {fixed(value)}
          </td>
        ))}
        <td className="number" data-status={status}>
          <span className="margin">
            {status && <StatusIcon status={status} />}
            {marginNumber(marginDb)}
          </span>
        </td>
        <td title={emission.trace.name}>{setAside ? "Set aside" : kind}</td>
      </tr>
      {details.length > 0 && (
        <tr data-copy="no">
          <td colSpan={COLUMNS.length + 2} className="emission-detail">
            {details.map(([lead, text]) => (
              <div key={lead}>
                <b>{lead}</b> {text}
              </div>
            ))}
          </td>
        </tr>
      )}
    </tbody>
  );
}

/** What is over the limit or near it, the worst first, each with the settings of the final that it still needs. */
export function EmissionList({
  result,
  readings,
}: {
  result: CheckResult;
  readings: TransmitterReadings;
}): ReactElement | null {
  const { paths } = useRun().run;
  const emissions = useMemo(
    () =>
      emissionsOf(result, readings, NEAR_LIMIT_DB, portPaths({ paths }, readings)).sort(
        (a, b) => +a.setAside - +b.setAside || a.marginDb - b.marginDb,
      ),
    [result, readings, paths],
  );
  const [shown, setShown] = useState(FIRST_ROWS);
  const heading = `over the limit or within ${NEAR_LIMIT_DB} dB of it`;
  if (result.margin === null) return null;
  if (emissions.length === 0) return <div className="dim">No emission is {heading}.</div>;
  return (
    <>
      <Title order={3}>Emissions {heading}</Title>
      <Framed>
        <table className="table segments emissions" aria-label="Emissions">
          <thead>
            <tr>
              {[["Frequency", "MHz"], ...COLUMNS].map(([name, unit]) => (
                <th key={name} className="number">
                  {name === "Level" && result.radiated ? "Relative e.i.r.p." : name}{" "}
                  <span className="unit">{unit}</span>
                </th>
              ))}
              <th>Sweep</th>
            </tr>
          </thead>
          {emissions.slice(0, shown).map((emission, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: rows hold no state, and two traces may share a name and frequency.
            <EmissionRows key={index} emission={emission} />
          ))}
        </table>
      </Framed>
      {emissions.length > shown && (
        <Button variant="default" size="compact-xs" onClick={() => setShown(shown * 4)}>
          Show more ({emissions.length - shown} left)
        </Button>
      )}
    </>
  );
}
