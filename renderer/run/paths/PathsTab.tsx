import { ActionIcon, Group, Stack, Text } from "@mantine/core";
import {
  counted,
  type LossChoice,
  type LossPart,
  type LossPath,
  labSources,
  lossInSeries,
  partCalibrations,
  portCount,
  type Run,
  statesLoss,
} from "@maskbench/rules";
import { needsRange, pathForRun } from "@maskbench/rules/internal";
import { lossFigure } from "@maskbench/rules/plots";
import { Plus, Trash2 } from "lucide-react";
import { type ReactElement, useMemo } from "react";
import { showError, showMessage } from "../../api/queries.ts";
import { fieldsOf } from "../../editing/Fields.tsx";
import { setAt } from "../../editing/paths.ts";
import { useEditorState } from "../../editing/SaveState.tsx";
import { chooseFiles } from "../../files/disk.ts";
import { addAmplifier, addFlatPart, addPartFiles, addTypedPart } from "../../lab/add-parts.tsx";
import { LaterCalibrations } from "../../lab/LaterCalibrations.tsx";
import type { LabSession } from "../../lab/lab-session.ts";
import { coverageText, lossTextAt, PartsSheet, partLoss, shownAtMHz } from "../../lab/PartsSheet.tsx";
import { savePath } from "../../lab/SavedPaths.tsx";
import { Plot } from "../../plot/Plot.tsx";
import { Action, Empty, Page, Section } from "../../ui/layout.tsx";
import { MenuButton, type MenuEntry } from "../../ui/MenuButton.tsx";
import { useRun } from "../context.ts";
import { PathCoverage, PathTraces } from "./PathCoverage.tsx";
import { PathPorts } from "./PathPorts.tsx";
import { RangeFields } from "./path-range.tsx";
import { RadiatedFields, RadiatedSwitch } from "./RadiatedFields.tsx";

const { TextField } = fieldsOf<Run>();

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
        ["An amplifier's gain…", add(() => addAmplifier(lab))],
        ["An amplifier's S21 file…", add(async () => addPartFiles(lab, await chooseFiles(), { amplifier: true }))],
      ]}
    />
  );
}

function PathCard({ lab, path, index }: { lab: LabSession; path: LossPath; index: number }): ReactElement {
  const { run, editor, sources, evaluation, stamp } = useRun();
  const { name, parts, transmitters = [] } = path;
  const atMHz = shownAtMHz(path);
  const calibrated = partCalibrations({ ...run, paths: [path] }, evaluation.readings);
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
  const reach = needsRange(path, sources.evidence) ? "The channel only" : coverageText(total);
  const rename = (draft: Run, next: unknown): void => {
    setAt(draft, ["paths", index, "name"], next);
    for (const user of usersOf(draft, name)) user.lossPath = next as string;
  };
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
        <div className="path-head">
          <TextField path={["paths", index, "name"]} label="Path name" write={rename} />
          <RangeFields path={["paths", index]} />
          <Group gap="lg" pt={26} wrap="nowrap" align="flex-start">
            <PathPorts path={path} index={index} />
            <RadiatedSwitch index={index} radiated={path.radiated} />
            <ActionIcon aria-label={`Remove ${name}`} onClick={remove}>
              <Trash2 size={14} />
            </ActionIcon>
          </Group>
        </div>
        {parts.length > 0 && (
          <PartsSheet
            label={`Parts of ${name}`}
            path={["paths", index, "parts"]}
            parts={parts}
            evidence={sources.evidence}
            atMHz={atMHz}
            stateOf={(part) => calibrated.find((each) => each.part === part)}
          />
        )}
        <LaterCalibrations
          lab={lab}
          sources={sources}
          path={["paths", index, "parts"]}
          parts={parts}
          atMHz={atMHz}
          lastDay={run.report?.testedTo}
        />
      </Stack>
      <Stack gap="sm">
        <Group justify="space-between">
          <Group gap="xs">
            <AddPart lab={lab} index={index} />
            {parts.length > 0 && <Action run={() => savePath(lab, path)}>Save in the lab</Action>}
          </Group>
          <Text>
            {path.radiated ? "Parts" : "Total"} at {atMHz} MHz:{" "}
            <b>{lossTextAt(total, atMHz).replace(/\d$/, "$& dB")}</b>{" "}
            <span className="dim">· {parts.length === 0 ? "No parts yet" : reach}</span>
          </Text>
        </Group>
        {path.radiated && <RadiatedFields index={index} radiated={path.radiated} />}
        <PathTraces path={path} />
        {overridden > 0 && (
          <div className="callout" data-status="note">
            {counted(overridden, "transmitter")} on these ports {overridden === 1 ? "has" : "have"} a loss of{" "}
            {overridden === 1 ? "its" : "their"} own, which is used in place of this path.
          </div>
        )}
      </Stack>
      {!total.flat && <Plot figure={figure} />}
    </section>
  );
}

function AddSavedPath(): ReactElement | null {
  const { editor, sources, lab } = useRun();
  const saved = useEditorState(lab.editor).document.paths ?? [];
  const add = async (path: LossPath): Promise<void> => {
    await sources.load(labSources({ paths: [path] }));
    const copy = pathForRun(path, editor.state.document);
    editor.append(["paths"], copy);
    if (copy.transmitters?.length === 0) showMessage(`No port uses ${copy.name} yet. Tick those that do.`);
  };
  if (saved.length === 0) return null;
  return (
    <MenuButton
      label="Use a saved path"
      icon={<Plus size={14} />}
      entries={saved.map((path): MenuEntry => [path.name, () => add(path)])}
    />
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
    <>
      <AddSavedPath />
      <Action leftSection={<Plus size={14} />} run={addPath}>
        Add a path
      </Action>
    </>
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
        hint="A path is the cables and attenuators between a port and the analyzer. Where a port has several, a reading uses the one with the narrowest range that covers it. Changes here affect only this run."
        actions={addButton}
      >
        <PathCoverage />
        {paths.map((path, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: its fields are bound by position.
          <PathCard key={index} lab={lab} path={path} index={index} />
        ))}
      </Section>
    </Page>
  );
}
