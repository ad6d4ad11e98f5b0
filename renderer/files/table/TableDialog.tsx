import { Button, Checkbox, Group, NativeSelect, NumberInput, Stack, Text } from "@mantine/core";
import { FREQUENCY_UNITS, LEVEL_UNITS, type ReadOptions, SEPARATOR_NAMES } from "@maskbench/rules";
import type { PreviewRequest, TablePreview } from "@maskbench/rules/formats";
import { type ReactElement, useEffect, useState } from "react";
import { messageOf } from "../../api/client.ts";
import { openDialog } from "../../ui/dialogs.tsx";
import { FileLines } from "./FileLines.tsx";
import { ReadingSummary } from "./ReadingSummary.tsx";
import { previewOf } from "./table-preview.ts";
import "./table-dialog.css";

export interface RefusedTable {
  file: File;
  kind: PreviewRequest["kind"];
  read?: ReadOptions;
  refusal: string;
  /** More files of the batch were refused. */
  hasOthers?: boolean;
}

export interface TableChoice {
  read: ReadOptions;
  /** Given if the choice is also for the batch's other files that have this layout. */
  layout?: string;
}

const LINES_BEFORE_END = 15;

const withoutUnset = (read: ReadOptions): ReadOptions =>
  Object.fromEntries(Object.entries(read).filter(([, value]) => value !== undefined));

function TableDialog({
  table: { file, kind, read: given = {}, refusal, hasOthers },
  first,
  close,
}: {
  table: RefusedTable;
  first: TablePreview;
  close(choice?: TableChoice): void;
}): ReactElement {
  const [read, setRead] = useState(given);
  const [fromLine, setFromLine] = useState(1);
  const [shown, setShown] = useState({ preview: first, read: given, fromLine: 1 });
  const [forOthers, setForOthers] = useState(true);
  useEffect(() => {
    if (shown.read === read && shown.fromLine === fromLine) return;
    const stop = new AbortController();
    const show = (preview: TablePreview): unknown => stop.signal.aborted || setShown({ preview, read, fromLine });
    previewOf(file, { kind, read, fromLine }, stop.signal).then(show, (error) =>
      show({ ...shown.preview, reading: undefined, refusal: { message: messageOf(error) } }),
    );
    return () => stop.abort();
  }, [file, kind, read, fromLine, shown]);

  const { preview } = shown;
  const change = (changes: ReadOptions): void => setRead(withoutUnset({ ...read, ...changes }));
  const [noun, unit] = kind === "trace" ? ["Level", "dBm"] : given.antennaFactor ? ["Factor", "dB/m"] : ["Loss", "dB"];
  const nextStep = [
    !read.firstRow && "Press First on the table's first row of numbers.",
    !read.frequencyColumn && "Press Frequency over the column of frequencies.",
    !read.levelColumn && `Press ${noun} over its column.`,
  ].find(Boolean);
  const fault = nextStep ? undefined : preview.refusal;
  const faultLine = fault?.question ? 0 : (fault?.line ?? 0);
  const lastShown = preview.lines.at(-1)?.number ?? preview.lineCount;
  const select = (key: keyof ReadOptions, label: string, values: readonly string[], unset = "Automatic") => (
    <NativeSelect
      label={label}
      value={String(read[key] ?? "")}
      data={[{ value: "", label: unset }, ...values.map((value) => ({ value, label: value.replace("Bu", "Bµ") }))]}
      error={fault?.question?.option === key}
      onChange={(event) => change({ [key]: event.currentTarget.value || undefined })}
    />
  );
  return (
    <Stack gap="xs">
      <div className="callout" data-status="note">
        {refusal}
      </div>
      <div className="table-dialog">
        <Stack gap="xs" miw={0}>
          <FileLines lines={preview.lines} read={read} noun={noun} change={change} />
          <Group gap="xs">
            <Text>Show from line</Text>
            <NumberInput
              aria-label="Show from line"
              w={90}
              hideControls
              allowDecimal={false}
              allowNegative={false}
              value={fromLine}
              onChange={(line) => Number(line) >= 1 && setFromLine(Math.min(Number(line), preview.lineCount))}
            />
            <Text>of {preview.lineCount}</Text>
            <Button variant="default" disabled={lastShown >= preview.lineCount} onClick={() => setFromLine(lastShown)}>
              Next lines
            </Button>
            <Button variant="default" onClick={() => setFromLine(Math.max(1, preview.lineCount - LINES_BEFORE_END))}>
              End
            </Button>
          </Group>
        </Stack>
        <Stack gap="xs">
          <div className="table-options">
            {select("frequencyUnit", "Frequency unit", FREQUENCY_UNITS)}
            {kind === "trace" && select("levelUnit", "Level unit", LEVEL_UNITS)}
            {kind === "loss" && !given.antennaFactor && select("sign", "Values are", ["loss", "gain"])}
            {select("separator", "Separator", SEPARATOR_NAMES, `Auto: ${preview.separator}`)}
            {select("decimal", "Decimal mark", ["point", "comma"])}
          </div>
          <Stack gap={4} role="status" aria-label="What is read">
            {nextStep && <Text fw={600}>{nextStep}</Text>}
            {!nextStep && preview.reading && <ReadingSummary reading={preview.reading} unit={unit} />}
            {fault && (
              <div className="callout" data-status={fault.question ? "incomplete" : "fail"}>
                {fault.question?.prompt ?? fault.message}
              </div>
            )}
          </Stack>
          {faultLine > (read.firstRow ?? 0) + 1 && (
            <Button variant="default" onClick={() => setFromLine(Math.max(1, faultLine - 5))}>
              Show line {faultLine}
            </Button>
          )}
        </Stack>
      </div>
      <Group gap="xs">
        {hasOthers && (
          <Checkbox
            label={"Also for the other refused files that have this layout"}
            checked={forOthers}
            onChange={(event) => setForOthers(event.currentTarget.checked)}
          />
        )}
        <span className="spacer" />
        <Button variant="default" onClick={() => close()}>
          Cancel
        </Button>
        <Button
          disabled={Boolean(nextStep) || shown.read !== read || !preview.reading}
          onClick={() => close({ read, layout: forOthers ? preview.layout : undefined })}
        >
          Use this table
        </Button>
      </Group>
    </Stack>
  );
}

/** Undefined if the user cancels. Rejects for a file that has no lines to show. */
export async function pointAtTable(table: RefusedTable): Promise<TableChoice | undefined> {
  const first = await previewOf(table.file, { kind: table.kind, read: table.read });
  return openDialog<TableChoice>(
    {
      title: `Point at the table in ${table.file.name}`,
      size: "min(1180px, 96vw)",
      help: "file-formats.md#pointing-at-a-table",
    },
    (close) => <TableDialog table={table} first={first} close={close} />,
  );
}
