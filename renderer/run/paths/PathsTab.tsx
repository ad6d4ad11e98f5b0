import { ActionIcon, Checkbox, Group, Stack, Text } from "@mantine/core";
import {
  counted,
  type LossChoice,
  type LossPart,
  type LossPath,
  labSources,
  lossInSeries,
  portCount,
  type Run,
  statesLoss,
} from "@maskbench/rules";
import { lossFigure } from "@maskbench/rules/plots";
import { Plus, Trash2 } from "lucide-react";
import { type ReactElement, useMemo } from "react";
import { showError } from "../../api/queries.ts";
import { TextField } from "../../editing/Fields.tsx";
import { setAt } from "../../editing/paths.ts";
import { useEditorState } from "../../editing/SaveState.tsx";
import { chooseFiles } from "../../files/disk.ts";
import { addFlatPart, addPartFiles, addTypedPart } from "../../lab/add-parts.tsx";
import type { LabSession } from "../../lab/lab-session.ts";
import { coverageText, MID_BAND_MHZ, midBandText, PartsSheet, partLoss } from "../../lab/PartsSheet.tsx";
import { Plot } from "../../plot/Plot.tsx";
import { Action, Empty, Page, Section } from "../../ui/layout.tsx";
import { MenuButton, type MenuEntry } from "../../ui/MenuButton.tsx";
import { useRun } from "../context.ts";

/** The transmitters and traces that name a path themselves. */
function usersOf(run: Run, name: string): LossChoice[] {
  return run.configurations
    .flatMap(({ transmitters }) => transmitters.flatMap((transmitter) => [transmitter, ...(transmitter.traces ?? [])]))
    .filter(({ lossPath }) => lossPath === name);
}

function AddPart({ lab, index }: { lab: LabSession; index: number }): ReactElement {
  const { editor, sources } = useRun();
  const library = useEditorState(lab.editor).document.parts ?? [];
  const add = (choose: () => Promise<LossPart | LossPart[] | undefined>) => async (): Promise<void> => {
    const parts = [(await choose()) ?? []].flat();
    await sources.load(labSources({ parts }));
    editor.apply((draft) => draft.paths?.[index]?.parts.push(...parts));
  };
  return (
    <MenuButton
      label="Add a part"
      icon={<Plus size={14} />}
      entries={[
        ...(library.length > 0 ? ["From the library"] : []),
        ...library.map(
          (part): MenuEntry => [part.serial ? `${part.name} (${part.serial})` : part.name, add(async () => part)],
        ),
        "New, and kept in the library",
        ["From files…", add(async () => addPartFiles(lab, await chooseFiles({ multiple: true })))],
        ["Type a table…", add(() => addTypedPart(lab))],
        ["One figure…", add(() => addFlatPart(lab))],
      ]}
    />
  );
}

function PathCard({ lab, path, index }: { lab: LabSession; path: LossPath; index: number }): ReactElement {
  const { run, editor, sources, evaluation, stamp } = useRun();
  const { name, parts, transmitters = [] } = path;
  const total = useMemo(() => lossInSeries("Total", parts, sources.evidence), [parts, sources]);
  const figure = useMemo(
    () =>
      lossFigure(
        `Path loss: ${name}`,
        total,
        parts.map((part) => partLoss(part, sources.evidence)),
        stamp,
      ),
    [name, total, parts, sources, stamp],
  );
  const rename = (draft: Run, next: unknown): void => {
    setAt(draft, ["paths", index, "name"], next);
    for (const user of usersOf(draft, name)) user.lossPath = next as string;
  };
  const givePort = (port: number, given: boolean): void =>
    editor.apply((draft) => {
      for (const [position, other] of (draft.paths ?? []).entries()) {
        const rest = (other.transmitters ?? []).filter((number) => number !== port);
        other.transmitters = given && position === index ? [...rest, port].sort((a, b) => a - b) : rest;
      }
    });
  const remove = (): void => {
    const users = usersOf(run, name).length;
    if (users > 0)
      showError(
        `${name} is still the loss of ${counted(users, "transmitter or trace", "transmitters or traces")}. Give those another loss first.`,
      );
    else editor.remove(["paths"], index);
  };
  const overridden = evaluation.readings.filter(
    ({ number, transmitter }) => transmitters.includes(number) && statesLoss(transmitter),
  ).length;
  return (
    <section aria-label={name} className="framed path-card">
      <Stack gap="sm">
        <Group align="flex-end" gap="md">
          <TextField path={["paths", index, "name"]} label="Path name" write={rename} />
          <Group gap="sm" pb={7} flex={1} role="group" aria-label="Ports that use it">
            {Array.from({ length: portCount(run) }, (_, position) => position + 1).map((port) => (
              <Checkbox
                key={port}
                label={`Tx ${port}`}
                checked={transmitters.includes(port)}
                onChange={(event) => givePort(port, event.currentTarget.checked)}
              />
            ))}
          </Group>
          <ActionIcon aria-label={`Remove ${name}`} onClick={remove}>
            <Trash2 size={14} />
          </ActionIcon>
        </Group>
        {parts.length > 0 && (
          <PartsSheet
            label={`Parts of ${name}`}
            path={["paths", index, "parts"]}
            parts={parts}
            evidence={sources.evidence}
          />
        )}
        <Group justify="space-between">
          <AddPart lab={lab} index={index} />
          <Text>
            Total at {MID_BAND_MHZ} MHz: <b>{midBandText(total).replace(/\d$/, "$& dB")}</b>{" "}
            <span className="dim">· {coverageText(total)}</span>
          </Text>
        </Group>
        {overridden > 0 && (
          <div className="callout" data-status="note">
            {counted(overridden, "row")} on these ports {overridden === 1 ? "has" : "have"} a loss of{" "}
            {overridden === 1 ? "its" : "their"} own, which is used in place of this path.
          </div>
        )}
      </Stack>
      {parts.length > 0 && <Plot figure={figure} />}
    </section>
  );
}

export function PathsTab(): ReactElement {
  const { run, editor, lab } = useRun();
  const paths = run.paths ?? [];
  const addPath = (): void => {
    const port = Array.from({ length: portCount(run) }, (_, index) => index + 1).find(
      (number) => !paths.some(({ transmitters }) => transmitters?.includes(number)),
    );
    let name = port ? `Port ${port}` : `Path ${paths.length + 1}`;
    while (paths.some((path) => path.name === name)) name += "′";
    editor.append(["paths"], { name, transmitters: port ? [port] : [], parts: [] });
  };
  const addButton = (
    <Action leftSection={<Plus size={14} />} run={addPath}>
      Add a path
    </Action>
  );
  if (paths.length === 0) {
    return (
      <div className="column centred">
        <Empty title="No paths yet" actions={addButton}>
          Chain the cables and attenuators between a port and the analyzer. Their loss is then added to every reading
          and trace of that port.
        </Empty>
      </div>
    );
  }
  return (
    <Page>
      <Section
        title="Paths"
        hint="A path's loss is added to every reading and trace of its ports. The parts here are this run's own copies."
        actions={addButton}
      >
        {paths.map((path, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: its fields are bound by position.
          <PathCard key={index} lab={lab} path={path} index={index} />
        ))}
      </Section>
    </Page>
  );
}
