import { antennaAndSetting, counted } from "@maskbench/rules";
import { type ReactElement, type ReactNode, useEffect } from "react";
import { PasteButton } from "../editing/paste/PasteButton.tsx";
import { Action, InsidePage, Page, Panel, Section } from "../ui/layout.tsx";
import { useRun } from "./context.ts";
import { addConfiguration } from "./inputs/add-configuration.tsx";
import { PathsTab } from "./paths/PathsTab.tsx";
import { locate } from "./places.ts";
import { planCampaign, stillToPlan } from "./plan/PlanDialog.tsx";
import { planOf } from "./plan/pasted-plan.ts";
import { RunDetailsTab } from "./RunDetailsTab.tsx";
import { RunDeviceTab } from "./RunDeviceTab.tsx";
import { UnplannedFailures } from "./results/UnplannedFailures.tsx";

export function scrollToPart(name: string): void {
  document.getElementById(`setup-${name}`)?.scrollIntoView();
}

function PlanSummary(): ReactElement {
  const open = useRun();
  const { configurations } = open.run;
  const bandwidths = [...new Set(configurations.map(({ bandwidthMHz }) => bandwidthMHz))].sort((a, b) => a - b);
  const marked = configurations.filter(({ powerOnly }) => powerOnly).length;
  const empty = configurations.length === 0;
  const antennas = new Set(configurations.flatMap((one) => antennaAndSetting(open.run.device, one) || []));
  const lacking = stillToPlan(open.run);
  const whole =
    !empty &&
    Boolean(open.run.device.channels?.length) &&
    lacking.configurations.length + lacking.stability.length === 0;
  const addOne = async (): Promise<void> => {
    const configuration = await addConfiguration(open);
    if (configuration !== undefined) open.show({ check: "mask", configuration, transmitter: 1, side: "inputs" });
  };
  return (
    <Section title="Plan">
      <div>
        {empty
          ? "Nothing is planned yet. Have the configurations proposed from the device's facts below, or add them one at a time."
          : `${counted(configurations.length, "configuration")}, in channels of ${bandwidths.join(", ")} MHz${antennas.size > 0 ? `: ${[...antennas].join("; ")}` : ""}.`}
        {marked > 0 && ` Only the power is measured in ${marked} of them.`}
        {whole && " The plan has all that the device calls for."}
      </div>
      <div className="button-row">
        {!whole && (
          <Action variant={empty ? "filled" : "default"} run={() => planCampaign(open)}>
            {empty ? "Plan the campaign" : "Add what the plan lacks"}
          </Action>
        )}
        <Action run={addOne}>Add a configuration</Action>
        <PasteButton list={planOf(open.run)} />
      </div>
      {empty && <UnplannedFailures />}
    </Section>
  );
}

const PARTS: Record<string, ReactNode> = {
  plan: <PlanSummary />,
  paths: <PathsTab />,
  device: <RunDeviceTab />,
  details: <RunDetailsTab />,
};

/** All that is settled before measuring, on one page, scrolled to `part`. */
export function SetupTab({ part }: { part: string }): ReactElement {
  useEffect(() => scrollToPart(part), [part]);
  return (
    <Page>
      <InsidePage value>
        {Object.entries(PARTS).map(([name, content]) => (
          <div key={name} id={`setup-${name}`} className="setup-part" data-help={locate(name)?.part.help}>
            <Panel>{content}</Panel>
          </div>
        ))}
      </InsidePage>
    </Page>
  );
}
