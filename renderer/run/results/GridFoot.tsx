import { Button, Checkbox, Popover, SegmentedControl } from "@mantine/core";
import type { ReactElement } from "react";
import { useRemembered } from "../../ui/remembered.ts";
import { useRun } from "../context.ts";

export interface GridLook {
  figures: "margins" | "measured";
  /** One row for each configuration but the chosen one, with the worst of its transmitters in each cell. */
  folded: boolean;
}

/** About as many as a laptop's screen holds. */
const MOST_UNFOLDED_ROWS = 24;

const KEY = [
  ["pass", "Pass"],
  ["fail", "Fail"],
  ["incomplete", "Incomplete: a reading is missing, or does not yet prove a pass or a failure"],
  ["deviation", "Pass that rests on a recorded deviation from the method"],
  ["untested", "Not tested, under a recorded deviation"],
  ["not-applicable", "Not needed here"],
];

export function useGridLook(): GridLook & { setFigures(figures: string): void; setFolded(folded: boolean): void } {
  const { readings } = useRun().evaluation;
  const [figures, setFigures] = useRemembered<string>("grid-figures", "margins");
  const long = readings.length > MOST_UNFOLDED_ROWS;
  const [folded, setFolded] = useRemembered(long ? "grid-folded-long" : "grid-folded-short", long);
  return { figures: figures === "measured" ? figures : "margins", folded, setFigures, setFolded };
}

/** Chooses what the grid shows, and explains its signs. */
export function GridFoot(): ReactElement {
  const { figures, folded, setFigures, setFolded } = useGridLook();
  const several = useRun().evaluation.readings.some(({ number }) => number > 1);
  return (
    <div className="grid-legend grid-foot">
      <SegmentedControl
        aria-label="Figures in the grid"
        value={figures}
        onChange={setFigures}
        data={[
          { value: "margins", label: "Margins" },
          { value: "measured", label: "Measured" },
        ]}
      />
      {several && (
        <Checkbox
          size="xs"
          label="Worst Tx only"
          checked={folded}
          onChange={(event) => setFolded(event.currentTarget.checked)}
        />
      )}
      <span className="dim clip spacer">
        {figures === "margins" ? "Positive is inside the limit." : "Corrected for path loss."}
      </span>
      <Popover position="top-end" shadow="md" width={380} trapFocus returnFocus>
        <Popover.Target>
          <Button variant="subtle" size="compact-xs">
            Key
          </Button>
        </Popover.Target>
        <Popover.Dropdown className="grid-key">
          {KEY.map(([status, meaning]) => (
            <div key={status}>
              <span className="status-icon" data-status={status} /> {meaning}
            </div>
          ))}
          <div>≥ The least that the margin could be, given how it was measured</div>
          <div>Power and PSD are totals over the transmitters (Tx).</div>
          <div>Band, Mask and Spurious are read at the point with the least margin.</div>
        </Popover.Dropdown>
      </Popover>
    </div>
  );
}
