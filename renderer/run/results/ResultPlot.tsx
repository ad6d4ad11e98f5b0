import { Checkbox, NativeSelect } from "@mantine/core";
import {
  type CheckResult,
  type Evaluation,
  placeText,
  readingsAt,
  type TransmitterReadings,
  trimmed,
} from "@maskbench/rules";
import { type Figure, figuresFor, overlayFigure, tracesOf, withRawLevels } from "@maskbench/rules/plots";
import { type ReactElement, useMemo, useState } from "react";
import { Plot } from "../../plot/Plot.tsx";
import { useRun } from "../context.ts";

type Overlay = "" | "ports" | "channels";

const OVERLAYS = [
  { value: "", label: "This trace alone" },
  { value: "ports", label: "Overlay the ports" },
  { value: "channels", label: "Overlay the channels" },
];

function overlaid(
  evaluation: Evaluation,
  own: TransmitterReadings,
  overlay: Overlay,
  stamp?: string,
): Figure | undefined {
  const entries = evaluation.checks.flatMap((result) => {
    const readings = result.check === "mask" && readingsAt(evaluation, result);
    if (!readings) return [];
    const { configuration, number } = readings;
    if (overlay === "ports")
      return configuration === own.configuration ? [{ name: `Tx ${number}`, result, readings }] : [];
    const alike =
      number === own.number &&
      configuration.bandwidthMHz === own.configuration.bandwidthMHz &&
      configuration.mode === own.configuration.mode;
    return alike ? [{ name: `${trimmed(configuration.centreMHz)} MHz`, result, readings }] : [];
  });
  return overlayFigure(
    `Emission mask, ${overlay} overlaid: ${placeText({ configuration: own.configuration.id, transmitter: own.number })}`,
    entries,
    stamp,
  );
}

export function ResultPlot({
  result,
  readings,
}: {
  result: CheckResult;
  readings?: TransmitterReadings;
}): ReactElement[] {
  const { run, evaluation, stamp } = useRun();
  const [raw, setRaw] = useState(false);
  const [overlay, setOverlay] = useState<Overlay>("");
  const isMask = result.check === "mask";
  const overlaying = isMask && overlay !== "";
  const figures = useMemo(() => {
    if (result.check === "mask" && overlay && readings)
      return [overlaid(evaluation, readings, overlay, stamp) ?? []].flat();
    const corrected = figuresFor(result, run, evaluation, readings?.number);
    const traces = tracesOf(result, evaluation, readings?.number);
    return raw
      ? corrected.map((figure, index) => (index === 0 && traces.length > 0 ? withRawLevels(figure, traces) : figure))
      : corrected;
  }, [run, evaluation, stamp, result, readings, raw, overlay]);

  const controls = readings && (result.check !== "papr" || readings.peakExcursion) && (
    <>
      {isMask && (
        <NativeSelect
          aria-label="Overlay"
          variant="unstyled"
          data={OVERLAYS}
          value={overlay}
          onChange={(event) => setOverlay(event.currentTarget.value as Overlay)}
        />
      )}
      {!overlaying && (
        <Checkbox
          label="Also show before path loss"
          checked={raw}
          onChange={(event) => setRaw(event.currentTarget.checked)}
        />
      )}
    </>
  );
  return figures.map((figure, index) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: one plot is kept, and redrawn for each cell.
    <Plot key={index} figure={figure} controls={index === 0 && controls} compact={figures.length > 1} />
  ));
}
