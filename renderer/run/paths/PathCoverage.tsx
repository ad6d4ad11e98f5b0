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
import type { ReactElement } from "react";
import { DataTable } from "../../ui/DataTable.tsx";
import { StatusIcon } from "../../ui/Status.tsx";
import { useRun } from "../context.ts";

/** For each port, the path at each frequency of the spurious search, and where there is none. */
export function PathCoverage(): ReactElement {
  const { run, sources, evaluation } = useRun();
  const { spuriousFromMHz, spuriousToMHz } = practiceOf(run);
  const rows = Array.from({ length: portCount(run) }, (_, index) => {
    const number = index + 1;
    const spans = knownSpans(
      portPaths(run, { number, transmitter: {} }),
      [spuriousFromMHz * 1e6, spuriousToMHz * 1e6],
      sources.evidence,
    );
    return {
      number,
      served: spans.flatMap(({ path, rangeHz }) => (path ? `${path.name}: ${megahertzRange(rangeHz)}` : [])),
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
          { heading: "Paths", show: ({ served }) => served.join("; ") || "None" },
          {
            heading: "No loss is known at",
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
      {unplaced.length > 0 && (
        <div className="callout" data-status="incomplete">
          No one path holds all of {unplaced.map(({ name }) => name).join(", ")}. Sweep each path's range by itself, or
          choose the trace's path under Inputs.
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
  if (taken.length === 0) return <Text c="dimmed">No trace takes this path yet.</Text>;
  return (
    <details>
      <summary>{counted(taken.length, "trace takes", "traces take")} this path</summary>
      <Text className="prose scroll" mah={180} tabIndex={0}>
        {taken.join("\n")}
      </Text>
    </details>
  );
}
