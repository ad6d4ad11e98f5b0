import { Button } from "@mantine/core";
import { fixed, marginText, trimmed } from "@maskbench/rules";
import {
  highestMarker,
  leastMarginMarker,
  type Marker,
  markable,
  markerAt,
  markerBeside,
  nextPeak,
  PEAK_EXCURSION_DB,
} from "@maskbench/rules/internal";
import type { Figure } from "@maskbench/rules/plots";
import { type KeyboardEvent, type ReactElement, useState } from "react";
import { showMessage } from "../api/queries.ts";
import type { Markers } from "./plotly-figure.ts";

interface MarkerBarProps {
  figure: Figure;
  markers: Markers;
  onChange(markers: Markers): void;
}

const inDecibels = ({ y }: Figure): boolean => y.unit.startsWith("dB");

function readout(figure: Figure, { name, y, marginDb }: Marker): string {
  const level = `${figure.y.log ? Number(y.toPrecision(3)) : fixed(y, inDecibels(figure) ? 2 : 3)} ${figure.y.unit}`;
  const margin =
    marginDb !== undefined && (Number.isNaN(marginDb) ? "not judged here" : `margin ${marginText(marginDb)}`);
  return [level, margin, markable(figure).some((other) => other.name !== name) && name].filter(Boolean).join(", ");
}

function deltaText(figure: Figure, to: Marker, from: Marker): string {
  const [across, up] = [to.x - from.x, to.y - from.y];
  const level = inDecibels(figure) ? `${fixed(up)} dB` : `${fixed(up, 3)} ${figure.y.unit}`;
  return `Δ ${across > 0 ? "+" : ""}${trimmed(across, 6)} ${figure.x.unit}, ${up > 0 ? "+" : ""}${level}`;
}

/** Places the marker, and says what it reads. */
export function MarkerBar({ figure, markers: { active, reference }, onChange }: MarkerBarProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  const moveTo = (marker: Marker | undefined, failure: string): void =>
    marker ? onChange({ active: marker }) : showMessage(failure);
  const accept = (): void => {
    setTyped(undefined);
    if (!typed?.trim()) return;
    const x = Number(typed.replace(figure.x.unit, "").replace("−", "-").replace(",", "."));
    moveTo(markerAt(figure, { x, y: figure.y.range[1] }), `Type the marker's place as a number, in ${figure.x.unit}.`);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const side = ({ ArrowUp: 1, ArrowDown: -1 } as const)[event.key];
    if (event.key === "Enter") accept();
    else if (side && active) {
      setTyped(undefined);
      onChange({ active: markerBeside(figure, active, side) ?? active });
    } else return;
    event.preventDefault();
    event.stopPropagation();
  };
  const tool = (label: string, title: string, run: () => void, more: object = {}): ReactElement => (
    <Button variant="default" size="compact-xs" title={title} onClick={run} {...more}>
      {label}
    </Button>
  );
  const peak = (from?: Marker): void =>
    moveTo(from ? nextPeak(figure, from) : highestMarker(figure), `There is no ${from ? "lower " : ""}peak in view.`);
  return (
    <div className="marker-bar">
      <label>
        Marker
        <input
          aria-label={`Marker position (${figure.x.unit})`}
          title="Click the plot, or type a place. ↑ and ↓ move by one point."
          placeholder="click plot"
          inputMode="decimal"
          value={typed ?? (active ? trimmed(active.x, 6) : "")}
          onChange={(event) => setTyped(event.currentTarget.value)}
          onBlur={accept}
          onKeyDown={onKeyDown}
        />
        {figure.x.unit}
      </label>
      <span className="spacer" />
      {inDecibels(figure) && tool("Peak", "The highest point in view", () => peak())}
      {inDecibels(figure) &&
        tool("Next peak", `The next lower peak that stands ${PEAK_EXCURSION_DB} dB clear`, () => peak(active))}
      {markable(figure).some(({ marginsDb }) => marginsDb) &&
        tool("Least margin", "The point in view with the least margin", () =>
          moveTo(leastMarginMarker(figure), "No point in view is judged against a limit."),
        )}
      {tool(
        "Delta",
        "Leave a reference here, and read the difference from it",
        () => onChange({ reference: reference ? undefined : active }),
        {
          disabled: !active,
          "aria-pressed": reference !== undefined,
          variant: reference ? "filled" : "default",
        },
      )}
      {tool("Off", "Remove the markers", () => onChange({ active: undefined, reference: undefined }), {
        disabled: !active,
      })}
      <output aria-label="Marker reading">
        {active && <span>{readout(figure, active)}</span>}{" "}
        {active && reference && <span>{deltaText(figure, active, reference)}</span>}
      </output>
    </div>
  );
}
