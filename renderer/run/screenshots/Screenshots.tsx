import { ActionIcon, Text } from "@mantine/core";
import {
  baseName,
  CHECK_NAMES,
  CHECKS,
  type PlacedScreenshot,
  placeText,
  type Run,
  screenshotsOf,
} from "@maskbench/rules";
import { ImagePlus, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { useLocked } from "../../editing/binding.ts";
import { type Choice, fieldsOf } from "../../editing/Fields.tsx";
import { chooseFiles } from "../../files/disk.ts";
import { PICTURE_TYPES, pictureUrl } from "../../files/Pictures.tsx";
import { openDialog } from "../../ui/dialogs.tsx";
import { Action, Section } from "../../ui/layout.tsx";
import { useRun } from "../context.ts";
import type { Selection } from "../selection.ts";
import "./screenshots.css";

const { SelectField, TextField } = fieldsOf<Run>();

export const CHECK_CHOICES: Choice[] = CHECK_NAMES.map((check) => [check, CHECKS[check].title]);

export function enlarge(file: string): void {
  void openDialog({ title: baseName(file), size: "auto" }, () => (
    <img className="screenshot-large" src={pictureUrl(file)} alt={baseName(file)} />
  ));
}

function ScreenshotCard({ shot }: { shot: PlacedScreenshot }): ReactElement {
  const { run, editor } = useRun();
  const { file, configuration, transmitter, index } = shot;
  const name = baseName(file);
  const position = run.configurations.findIndex(({ id }) => id === configuration);
  const list = ["configurations", position, "transmitters", transmitter - 1, "screenshots"] as const;
  return (
    <fieldset className="screenshot" aria-label={name}>
      <button type="button" className="framed" aria-label={`Enlarge ${name}`} onClick={() => enlarge(file)}>
        <img src={pictureUrl(file)} alt="" />
      </button>
      <div className="screenshot-facts">
        <div className="screenshot-name">
          <span title={name}>
            <b>{placeText(shot)}</b> <span className="dim">{name}</span>
          </span>
          <ActionIcon aria-label={`Remove ${name}`} disabled={useLocked()} onClick={() => editor.remove(list, index)}>
            <Trash2 size={14} />
          </ActionIcon>
        </div>
        <TextField path={[...list, index, "caption"]} label="Caption" />
        <SelectField path={[...list, index, "check"]} label="Printed under" choices={CHECK_CHOICES} />
      </div>
    </fieldset>
  );
}

interface ScreenshotsProps {
  selection: Selection;
  /** The cell stands for all the ports of its configuration. */
  summed?: boolean;
  /** Absent where the cell belongs to no transmitter. */
  add?(files: File[]): Promise<void>;
}

/** The chosen cell's screenshots; under Inputs, all of its transmitter's. */
export function Screenshots({ selection, summed, add }: ScreenshotsProps): ReactElement | null {
  const { run } = useRun();
  const locked = useLocked();
  const { check, configuration, transmitter, bandwidthMHz, side } = selection;
  const channels = run.configurations.filter(
    (one) => one.id === (configuration ?? one.id) && one.bandwidthMHz === (bandwidthMHz ?? one.bandwidthMHz),
  );
  const shots = screenshotsOf(run).filter(
    (shot) =>
      channels.some(({ id }) => id === shot.configuration) &&
      (summed || shot.transmitter === (transmitter ?? shot.transmitter)) &&
      (shot.check === check || (side === "inputs" && configuration !== undefined)),
  );
  if (shots.length === 0 && (!add || locked)) return null;
  const choose = async (): Promise<void> =>
    add?.((await chooseFiles({ multiple: true, accept: PICTURE_TYPES })).map(({ file }) => file));
  const action = add && !locked && (
    <Action leftSection={<ImagePlus size={14} />} run={choose}>
      Add a screenshot
    </Action>
  );
  return (
    <Section title="Screenshots" actions={action}>
      {shots.length === 0 && <Text c="dimmed">Drop or paste the analyzer's screen to print it with this result.</Text>}
      {shots.length > 0 && run.report?.figures === "plots" && (
        <Text c="dimmed">The report is set to print plots only.</Text>
      )}
      {shots.map((shot) => (
        <ScreenshotCard key={`${shot.configuration} ${shot.transmitter} ${shot.index}`} shot={shot} />
      ))}
    </Section>
  );
}
