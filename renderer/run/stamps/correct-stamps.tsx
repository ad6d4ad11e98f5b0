// Each reading's stamp, and the correction of many at once.
import { Checkbox, Group, Text, TextInput } from "@mantine/core";
import { baseName, CHECKS, counted, placeText, type Run, trimmed } from "@maskbench/rules";
import {
  capitalized,
  NOT_RECORDED,
  type RunReading,
  readingNoun,
  readingsOfRun,
  type Taken,
  takenSchema,
  timeTaken,
} from "@maskbench/rules/internal";
import { type ReactElement, useMemo, useState } from "react";
import { z } from "zod";
import type { Editor } from "../../editing/editor.ts";
import { fieldsOf } from "../../editing/Fields.tsx";
import { openForm } from "../../editing/form-dialog.tsx";
import { setAt } from "../../editing/paths.ts";
import "./stamps.css";

const { TextField, useEditor, useValue } = fieldsOf<Taken & { chosen: number[] }>();

const MOST_LISTED = 200;

function nameOf(reading: RunReading): string {
  const { kind, value } = reading;
  if (kind === "trace") return `${baseName(value.file)} (${value.role})`;
  if (kind === "screenshot") return `${baseName(value.file)} (screenshot, ${CHECKS[value.check].title})`;
  if (kind !== "stability") return capitalized(readingNoun(reading));
  const supply = value.voltageV === undefined ? `${trimmed(value.voltagePercent ?? 100)} %` : `${value.voltageV} V`;
  return `${value.temperatureC} °C, ${supply}`;
}

const HEADINGS = ["Place", "Reading", "Taken", "By", "Sample", "Firmware"];

function cellsOf(reading: RunReading): string[] {
  const { kind, taken } = reading;
  const stamp = [timeTaken(taken), taken?.by, taken?.sample, taken?.firmware].map((text) => text ?? NOT_RECORDED);
  return [kind === "stability" ? "Stability" : placeText(reading), nameOf(reading), ...stamp];
}

/** One step of undo. What `correction` leaves out stays as it is. */
export function writeStamps(editor: Editor<Run>, readings: readonly RunReading[], correction: Taken): void {
  editor.apply((draft) => {
    for (const { takenPath, taken } of readings) setAt<unknown>(draft, takenPath, { ...taken, ...correction });
  });
}

function ReadingList({ readings }: { readings: readonly RunReading[] }): ReactElement {
  const form = useEditor();
  const chosen = new Set(useValue<number[]>(["chosen"]));
  const [filter, setFilter] = useState("");
  const rows = useMemo(() => readings.map((reading, index) => ({ index, cells: cellsOf(reading) })), [readings]);
  const words = filter.toLowerCase().split(/\s+/);
  const matching = rows.filter(({ cells }) => words.every((word) => cells.join(" ").toLowerCase().includes(word)));
  // Only what the filter shows stays ticked, so that nothing out of sight is changed.
  const choose = (keep: (index: number) => boolean): void =>
    form.set(["chosen"], matching.map(({ index }) => index).filter(keep));
  return (
    <>
      <Group gap="sm">
        <TextInput
          aria-label="Filter the readings"
          placeholder="Filter by place, file, date, name, sample or firmware"
          w={380}
          data-autofocus
          value={filter}
          onChange={({ target }) => {
            setFilter(target.value);
            choose(() => false);
          }}
        />
        <Text c="dimmed" role="status">
          {chosen.size} of {counted(matching.length, "reading")} ticked
          {matching.length > MOST_LISTED && `. The first ${MOST_LISTED} are listed.`}
        </Text>
      </Group>
      <div className="stamp-list framed">
        <table className="table" aria-label="Stamps">
          <thead>
            <tr>
              <th>
                <Checkbox
                  aria-label="All that match"
                  checked={chosen.size > 0 && chosen.size === matching.length}
                  onChange={({ target }) => choose(() => target.checked)}
                />
              </th>
              {HEADINGS.map((heading) => (
                <th key={heading}>{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {matching.slice(0, MOST_LISTED).map(({ index, cells }) => (
              <tr key={index}>
                <td>
                  <Checkbox
                    aria-label={cells.slice(0, 2).join(", ")}
                    checked={chosen.has(index)}
                    onChange={({ target }) => choose((other) => (other === index ? target.checked : chosen.has(other)))}
                  />
                </td>
                {cells.map((text, column) => (
                  <td key={HEADINGS[column]} className={text === NOT_RECORDED ? "dim" : undefined}>
                    {text}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}

export function correctStamps(editor: Editor<Run>): Promise<void> {
  const { document: run } = editor.state;
  const readings = readingsOfRun(run);
  const { serialNumbers = [] } = run.device;
  return openForm({
    title: "When, by whom and on what each reading was taken",
    action: "Correct the ticked readings",
    dismissal: "Close",
    size: "1080px",
    schema: takenSchema.extend({ chosen: z.array(z.number()) }),
    initial: { chosen: [] },
    fields: (
      <>
        <ReadingList readings={readings} />
        <Group grow align="flex-start" gap="sm">
          <TextField path={["at"]} label="Taken on" placeholder="YYYY-MM-DD" />
          <TextField path={["by"]} label="By" />
          <TextField path={["sample"]} label="Sample" list="stamp-samples" />
          <TextField path={["firmware"]} label="Firmware" />
        </Group>
        <datalist id="stamp-samples">
          {[...new Set(serialNumbers)].map((serial) => (
            <option key={serial} value={serial} />
          ))}
        </datalist>
        <Text size="xs" c="dimmed">
          What you leave empty stays as it is. The history keeps each correction.
        </Text>
      </>
    ),
    submit({ chosen, ...correction }) {
      if (chosen.length === 0) throw new Error("Tick the readings to correct.");
      if (Object.keys(correction).length === 0) throw new Error("Enter a date, a name, a sample or a firmware.");
      if (editor.state.document !== run)
        throw new Error("The run has changed meanwhile. Close this and open it again.");
      writeStamps(
        editor,
        chosen.flatMap((index) => readings[index] ?? []),
        correction,
      );
    },
  });
}
