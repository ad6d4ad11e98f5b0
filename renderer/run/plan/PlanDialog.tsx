import { Button, Checkbox, Chip, Group, Stack, Text, Textarea } from "@mantine/core";
import {
  antennaAndSetting,
  antennaOf,
  type Configuration,
  conditionText,
  counted,
  freeName,
  groupBy,
  inVolts,
  powerSettingOf,
  practiceOf,
  proposePlan,
  type Run,
  type StabilityRow,
  trimmed,
} from "@maskbench/rules";
import { POWER_ONLY_REASON, powerOnlyDeviation, settlePowerOnly } from "@maskbench/rules/internal";
import { type ReactElement, useState } from "react";
import { navigate } from "wouter/use-hash-location";
import { openDialog } from "../../ui/dialogs.tsx";
import { Empty } from "../../ui/layout.tsx";
import type { OpenRun } from "../context.ts";
import { REASON_HINT, REASON_LABEL, WorstCaseChoice } from "./PowerOnly.tsx";

type Item = Configuration | StabilityRow;

/** The proposal, less what the run already has. */
export function stillToPlan(run: Run): ReturnType<typeof proposePlan> {
  const { configurations, stability } = proposePlan(run.device, practiceOf(run));
  const alike = (a: Configuration, b: Configuration): boolean =>
    a.bandwidthMHz === b.bandwidthMHz &&
    a.centreMHz === b.centreMHz &&
    a.mode === b.mode &&
    // A proposal that names no antenna is met by any.
    (antennaAndSetting(run.device, a) === "" ||
      (a.antenna !== undefined && a.antenna === b.antenna && b.powerSetting === undefined) ||
      (powerSettingOf(run.device, a) === powerSettingOf(run.device, b) &&
        antennaOf(run.device, a).gainDbi <= antennaOf(run.device, b).gainDbi));
  const taken = new Set(run.configurations.map(({ id }) => id));
  return {
    configurations: configurations
      .filter((proposed) => !run.configurations.some((present) => alike(proposed, present)))
      .map((proposed) => ({ ...proposed, id: freeName(proposed.id, taken) })),
    stability: stability.filter(
      (proposed) =>
        !run.stability?.some((present) => conditionText(inVolts(present, run.device)) === conditionText(proposed)),
    ),
  };
}

function PlanDialog({ open: { id, run, editor }, close }: { open: OpenRun; close(): void }): ReactElement {
  const [{ configurations, stability }] = useState(() => stillToPlan(run));
  const [dropped, setDropped] = useState<ReadonlySet<Item>>(new Set());
  const [powerOnly, setPowerOnly] = useState<readonly Configuration[]>([]);
  const [reason, setReason] = useState(run.deviations?.[powerOnlyDeviation(run)]?.reason ?? POWER_ONLY_REASON);
  const kept = <Kind extends Item>(items: readonly Kind[]): Kind[] => items.filter((item) => !dropped.has(item));
  const toggle = (items: readonly Item[]) => ({
    checked: kept(items).length === items.length,
    onChange: () =>
      setDropped(
        kept(items).length === items.length
          ? new Set([...dropped, ...items])
          : new Set([...dropped].filter((item) => !items.includes(item))),
      ),
  });
  const some = (items: readonly Item[]): boolean => kept(items).length > 0 && kept(items).length < items.length;
  const modes = [
    ...groupBy(
      configurations,
      (one) => [one.mode, antennaAndSetting(run.device, one)].filter(Boolean).join(" · ") || "Test",
    ),
  ];
  const gains = new Set(
    configurations.map((one) =>
      [one.antenna, `${trimmed(antennaOf(run.device, one).gainDbi)} dBi`].filter(Boolean).join(", "),
    ),
  );
  const channels = [
    ...groupBy(
      configurations,
      ({ bandwidthMHz, centreMHz }) => `${trimmed(bandwidthMHz)} MHz at ${trimmed(centreMHz)} MHz`,
    ),
  ];
  const marked = kept(powerOnly);
  const plotted = kept(configurations).filter((one) => !marked.includes(one));
  const ports = plotted.reduce((sum, { transmitters }) => sum + transmitters.length, 0);
  const unplotted = channels
    .filter(([, members]) => members.some((one) => marked.includes(one)))
    .filter(([, [first]]) =>
      [...run.configurations, ...plotted].every(
        (one) => one.powerOnly || one.bandwidthMHz !== first?.bandwidthMHz || one.centreMHz !== first.centreMHz,
      ),
    );
  const lacksReason = marked.length > 0 && reason.trim() === "";
  const cell = (member: Configuration): ReactElement => (
    <Group gap={6} wrap="nowrap">
      <Checkbox aria-label={member.id} {...toggle([member])} />
      {modes.length > 1 && !dropped.has(member) && (
        <button
          type="button"
          className="link nowrap"
          aria-label={`${member.id}: ${marked.includes(member) ? "power only" : "plots"}`}
          onClick={() =>
            setPowerOnly(marked.includes(member) ? powerOnly.filter((one) => one !== member) : [...powerOnly, member])
          }
        >
          {marked.includes(member) ? "power only" : <b>plots</b>}
        </button>
      )}
    </Group>
  );
  const add = (): void => {
    editor.apply((draft) => {
      draft.configurations.push(
        ...kept(configurations).map((one) => (marked.includes(one) ? { ...one, powerOnly: true as const } : one)),
      );
      if (marked.length > 0) settlePowerOnly(draft, reason.trim());
      if (kept(stability).length > 0) draft.stability = [...(draft.stability ?? []), ...kept(stability)];
    });
    close();
  };

  if (!run.device.channels?.length) {
    const goToDevice = (): void => {
      close();
      navigate(`/runs/${id}/device`);
    };
    return (
      <Empty
        title="The device has no bandwidths yet"
        actions={<Button onClick={goToDevice}>Go to the device's facts</Button>}
      >
        A plan is made from the bandwidths and channel ranges that the device declares, with its modes, ports and
        antennas.
      </Empty>
    );
  }
  return (
    <Stack gap="sm">
      {configurations[0] ? (
        <>
          <Text c="dimmed">
            Untick what you will not test. Each power setting is judged with its worst antenna: {[...gains].join("; ")}.
          </Text>
          <WorstCaseChoice device={run.device} configurations={configurations} onChoose={setPowerOnly} />
          <div className="framed plan-table">
            <table className="table" aria-label="Proposed configurations">
              <thead>
                <tr>
                  <th>Channel</th>
                  {modes.map(([mode, members]) => (
                    <th key={mode}>
                      <Checkbox label={mode} {...toggle(members)} indeterminate={some(members)} />
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {channels.map(([channel, members]) => (
                  <tr key={channel}>
                    <th scope="row" className="nowrap">
                      <Checkbox label={channel} {...toggle(members)} indeterminate={some(members)} />
                    </th>
                    {modes.map(([mode, ofMode]) => {
                      const member = members.find((candidate) => ofMode.includes(candidate));
                      return <td key={mode}>{member && cell(member)}</td>;
                    })}
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
          {unplotted.length > 0 && (
            <div className="callout" data-status="incomplete">
              Nothing is plotted on {unplotted.map(([channel]) => channel).join("; ")}, so nothing could stand for what
              is power only there.
            </div>
          )}
          {marked.length > 0 && (
            <Textarea
              label={REASON_LABEL}
              description={REASON_HINT}
              autosize
              value={reason}
              error={lacksReason && "A deviation needs a reason."}
              onChange={(event) => setReason(event.currentTarget.value)}
            />
          )}
        </>
      ) : (
        <Text c="dimmed">The run already has every configuration that the device calls for.</Text>
      )}
      <Group gap={4} role="group" aria-label="Stability conditions">
        {stability.map((row) => (
          <Chip key={conditionText(row)} size="xs" radius="sm" variant="outline" {...toggle([row])}>
            {conditionText(row).replace(" at 100 % voltage", "")}
          </Chip>
        ))}
      </Group>
      <Group gap="xs">
        <Text flex={1}>
          {counted(kept(configurations).length, "configuration")}
          {marked.length > 0 && ` (${marked.length} power only)`}, {counted(ports, "mask trace")},{" "}
          {counted(kept(stability).length, "stability condition")}
        </Text>
        <Button variant="default" onClick={close}>
          Cancel
        </Button>
        <Button
          data-autofocus
          disabled={lacksReason || kept([...configurations, ...stability]).length === 0}
          onClick={add}
        >
          Add to the run
        </Button>
      </Group>
    </Stack>
  );
}

export function planCampaign(open: OpenRun): Promise<void> {
  return openDialog({ title: "Plan the campaign", help: "planning.md#the-plan", size: "xl" }, (close) => (
    <PlanDialog open={open} close={() => close()} />
  ));
}
