import { Text } from "@mantine/core";
import {
  counted,
  knownSpans,
  type LossPath,
  megahertzRange,
  placeText,
  portCount,
  portPaths,
  practiceOf,
} from "@maskbench/rules";
import { needsRange } from "@maskbench/rules/internal";
import type { ReactElement } from "react";
import { DataTable } from "../../ui/DataTable.tsx";
import { StatusIcon } from "../../ui/Status.tsx";
import { useRun } from "../context.ts";
import { RangeNeeded } from "./RangeNeeded.tsx";

/** For each port, the path at each frequency of the spurious search, and where there is none. */
export function PathCoverage(): ReactElement {
  const { run, sources, evaluation } = useRun();
  const { spuriousFromMHz, spuriousToMHz } = practiceOf(run);
  const rows = Array.from({ length: portCount(run) }, (_, index) => {
    const number = index + 1;
    const port = portPaths(run, { number, transmitter: {} });
    const spans = knownSpans(port, [spuriousFromMHz * 1e6, spuriousToMHz * 1e6], sources.evidence);
    return {
      number,
      served: [
        ...port.paths
          .filter((path) => needsRange(path, sources.evidence))
          .map(({ name }) => `${name}: the channel only`),
        ...spans.flatMap(({ path, rangeHz }) => (path ? `${path.name}: ${megahertzRange(rangeHz)}` : [])),
      ],
      gaps: spans.flatMap(({ path, rangeHz }) => (path ? [] : megahertzRange(rangeHz))),
    };
  });
  const unplaced = evaluation.readings.flatMap(({ traces }) => traces.filter(({ loss }) => loss.undecided));
  return (
    <>
      <DataTable
        label="Paths by port"
        rows={rows}
        columns={[
          { heading: "Port", width: 70, show: ({ number }) => `Tx ${number}` },
          { heading: "Path, and where its loss is known", show: ({ served }) => served.join("; ") || "None" },
          {
            heading: "Loss is missing for spurious sweeps at",
            width: "35%",
            show: ({ gaps }) =>
              gaps.length === 0 ? (
                "–"
              ) : (
                <>
                  <StatusIcon status="incomplete" /> {gaps.join(", ")}
                </>
              ),
          },
        ]}
      />
      {run.paths?.map(
        (path, index) =>
          needsRange(path, sources.evidence) && <RangeNeeded key={path.name} path={path} index={index} />,
      )}
      {unplaced.length > 0 && (
        <div className="callout" data-status="incomplete">
          No single path covers the whole span of {unplaced.map(({ name }) => name).join(", ")}. Sweep each path's range
          by itself, or choose the trace's path under Inputs.
        </div>
      )}
    </>
  );
}

export function PathTraces({ path }: { path: LossPath }): ReactElement {
  const taken = useRun().evaluation.readings.flatMap(({ traces, configuration, number }) =>
    traces
      .filter(({ loss }) => loss.path?.name === path.name)
      .map(
        ({ name, use }) =>
          `${placeText({ configuration: configuration.id, transmitter: number })}, ${use.role}: ${name}`,
      ),
  );
  if (taken.length === 0) return <Text c="dimmed">No trace uses this path yet.</Text>;
  return (
    <details>
      <summary>{counted(taken.length, "trace uses", "traces use")} this path</summary>
      <Text className="prose scroll" mah={180} tabIndex={0}>
        {taken.join("\n")}
      </Text>
    </details>
  );
}
