import { NativeSelect } from "@mantine/core";
import {
  CHECK_NAMES,
  CHECKS,
  type CheckName,
  type CheckResult,
  dataLabel,
  evaluate,
  marginText,
  placeText,
  readingsAt,
  sourcesOf,
  standingText,
} from "@maskbench/rules";
import { sweepOverlayFigure } from "@maskbench/rules/internal";
import { overlayFigure } from "@maskbench/rules/plots";
import { skipToken, useQuery } from "@tanstack/react-query";
import { type ReactElement, useMemo, useState } from "react";
import { useCatalog } from "../../api/queries.ts";
import { SourceCache } from "../../files/sources.ts";
import { Plot } from "../../plot/Plot.tsx";
import { dateText } from "../../shell/navigation.ts";
import { CopyTable } from "../../ui/CopyTable.tsx";
import { Action, Empty, Loaded } from "../../ui/layout.tsx";
import { ResultIcon } from "../../ui/Status.tsx";
import { useRun } from "../context.ts";
import { loadIssued } from "../report/IssuedVerdict.tsx";
import { SHORT_NAMES } from "../results/labels.ts";
import { ResultHeading } from "../results/ResultView.tsx";
import { startRetest } from "../run-actions.ts";
import { loadRun } from "../run-session.ts";
import { type Judged, marginChange, type Pair, pairResults } from "./pairs.ts";

async function loadJudged(id: string): Promise<Judged> {
  const sources = new SourceCache();
  const run = (await loadRun(id, sources)).document;
  return { run, evaluation: evaluate(run, sources.evidence) };
}

/** With the results that it was issued with, whatever the rules say today. */
async function loadRevision(id: string, revision: number): Promise<Judged> {
  const { run, results } = await loadIssued(id, revision);
  const sources = new SourceCache();
  await sources.load(sourcesOf(run));
  return { run, evaluation: { ...evaluate(run, sources.evidence), checks: results } };
}

interface Other {
  value: string;
  label: string;
  /** What the table and the plot call it. */
  name: string;
  load(): Promise<Judged>;
}

/** This run's earlier revisions, the latest first, and then the device's other runs. */
function useOthers(): Other[] {
  const { id, deviceId, issuing } = useRun();
  const runs = useCatalog().data?.find((device) => device.id === deviceId)?.runs ?? [];
  const earlier = issuing.locked ? issuing.reports.slice(0, -1) : issuing.reports;
  return [
    ...earlier.toReversed().map(({ revision, issuedOn }) => ({
      value: `${id} ${revision}`,
      label: `Revision ${revision} of this run (${issuedOn})`,
      name: `Revision ${revision}`,
      load: () => loadRevision(id, revision),
    })),
    ...runs
      .filter((run) => run.id !== id)
      .map((run) => ({
        value: run.id,
        label: `${run.name} (${dateText(run.createdAt)})`,
        name: "The other",
        load: () => loadJudged(run.id),
      })),
  ];
}

type Named = Judged & Pick<Other, "name">;

function Margin({ result }: { result?: CheckResult }): ReactElement {
  return (
    <td className="number">
      {result ? (
        <span className="margin" title={standingText(result)}>
          <ResultIcon result={result} />
          {result.margin === null ? standingText(result) : marginText(result.margin, result.unit)}
        </span>
      ) : (
        "–"
      )}
    </td>
  );
}

function Overlay({ pair: { mine, theirs }, other }: { pair: Pair; other: Named }): ReactElement {
  const open = useRun();
  const result = (mine ?? theirs) as CheckResult;
  const drawn = result.check === "spurious" ? "spurious" : "mask";
  const figure = useMemo(() => {
    const sides = [
      ["This run", mine, open],
      [other.name, theirs, other],
    ] as const;
    const entries = sides.flatMap(([name, own, judged]) => {
      const readings = own && readingsAt(judged.evaluation, { transmitter: 1, ...own });
      const found = judged.evaluation.checks.find(
        (check) =>
          check.check === drawn && check.configuration === own?.configuration && check.transmitter === readings?.number,
      );
      return readings && found ? [{ name, result: found, readings }] : [];
    });
    return (drawn === "mask" ? overlayFigure : sweepOverlayFigure)(
      `Compared: ${placeText(result)}`,
      entries,
      open.stamp ?? dataLabel(other.run, other.evaluation.readings),
    );
  }, [mine, theirs, open, other, result, drawn]);
  return (
    <section className="column detail" aria-label="Overlaid traces">
      <ResultHeading check={drawn} place={placeText(result)} />
      <div className="scroll result">
        {figure ? (
          <Plot figure={figure} />
        ) : (
          <Empty title="No trace to overlay">Choose a row whose configuration has a mask trace.</Empty>
        )}
      </div>
    </section>
  );
}

function Comparison({ other, check }: { other: Named; check: CheckName | "" }): ReactElement {
  const open = useRun();
  const [chosenKey, setChosenKey] = useState<string>();
  const pairs = useMemo(() => pairResults(open, other), [open, other]).filter(
    ({ mine, theirs }) => !check || (mine ?? theirs)?.check === check,
  );
  // What was retested comes before what stayed as it was.
  const chosen =
    pairs.find(({ key }) => key === chosenKey) ??
    pairs.find(({ mine, theirs }) => theirs?.status === "fail" && mine?.status !== "fail") ??
    pairs.find(marginChange) ??
    pairs[0];
  return (
    <div className="split">
      <div className="scroll">
        <table className="table" aria-label="Margins side by side">
          <thead>
            <tr>
              <th>Check</th>
              {["This run", other.name, "Change"].map((heading) => (
                <th key={heading} className="number">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {pairs.map((pair) => {
              const result = (pair.mine ?? pair.theirs) as CheckResult;
              const change = marginChange(pair);
              return (
                <tr key={pair.key} data-current={pair === chosen || undefined}>
                  <th scope="row">
                    <button type="button" className="link" onClick={() => setChosenKey(pair.key)}>
                      {[SHORT_NAMES[result.check], placeText(result)].filter(Boolean).join(", ")}
                    </button>
                    {pair.mine && pair.theirs && pair.settings[0] !== pair.settings[1] && (
                      <div className="dim">
                        Setting {pair.settings.map((setting) => setting ?? "not stated").join(" against ")}
                      </div>
                    )}
                  </th>
                  <Margin result={pair.mine} />
                  <Margin result={pair.theirs} />
                  <td className="number nowrap">
                    {marginText(
                      change === null ? null : Number(change.toFixed(result.unit === "MHz" ? 3 : 2)),
                      result.unit,
                    )}
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      {chosen && <Overlay pair={chosen} other={other} />}
    </div>
  );
}

export function CompareTab(): ReactElement {
  const open = useRun();
  const others = useOthers();
  const [chosenId, setChosenId] = useState<string>();
  const [check, setCheck] = useState<CheckName | "">("mask");
  const chosen = others.find(({ value }) => value === chosenId) ?? others[0];
  const other = useQuery({
    queryKey: ["judged", chosen?.value],
    queryFn: chosen ? async (): Promise<Named> => ({ ...(await chosen.load()), name: chosen.name }) : skipToken,
    gcTime: 0,
    structuralSharing: false,
  });
  if (!chosen) {
    return (
      <div className="column centred">
        <Empty
          title="This device has no other run"
          actions={<Action run={() => startRetest(open)}>Start a retest</Action>}
        >
          A retest copies this run's plan without its readings. Its margins and traces can then be held against these.
        </Empty>
      </div>
    );
  }
  return (
    <div className="column">
      <div className="toolbar">
        Compare with
        <NativeSelect
          aria-label="The other run"
          value={chosen.value}
          onChange={(event) => setChosenId(event.currentTarget.value)}
          data={others.map(({ value, label }) => ({ value, label }))}
        />
        <NativeSelect
          aria-label="Check"
          value={check}
          onChange={(event) => setCheck(event.currentTarget.value as CheckName)}
          data={[
            { value: "", label: "Every check" },
            ...CHECK_NAMES.map((name) => ({ value: name, label: CHECKS[name].title })),
          ]}
        />
        <CopyTable />
        <span className="dim clip">A positive change is more margin in this run.</span>
      </div>
      <Loaded query={other}>{(judged) => <Comparison other={judged} check={check} />}</Loaded>
    </div>
  );
}
