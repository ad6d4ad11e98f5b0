import { Alert, Button, Checkbox, Group, Progress, Stack, Text } from "@mantine/core";
import { counted, type ReadOptions } from "@maskbench/rules";
import { type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import { messageOf } from "../../api/client.ts";
import { showError, showMessage } from "../../api/queries.ts";
import { EditorContext } from "../../editing/binding.ts";
import { FormEditor } from "../../editing/editor.ts";
import { useEditorState } from "../../editing/SaveState.tsx";
import type { ChosenFile } from "../../files/disk.ts";
import { askAboutFile } from "../../files/QuestionDialog.tsx";
import { withLayout } from "../../files/table/alike.ts";
import { pointAtTable } from "../../files/table/TableDialog.tsx";
import { CopyTable } from "../../ui/CopyTable.tsx";
import { openDialog } from "../../ui/dialogs.tsx";
import { nextFrame } from "../../ui/next-frame.ts";
import { BatchSettings } from "../inputs/BatchSettings.tsx";
import { gatingMatters } from "../inputs/gating.ts";
import { type Answers, answersSchema } from "../inputs/lacking-settings.ts";
import { offerToSupersede } from "../retest/left-behind.tsx";
import type { RunSession } from "../run-session.ts";
import { BenchLine } from "../stamps/BenchLine.tsx";
import { ImportTable } from "./ImportTable.tsx";
import { addRows, type ImportRow, proposeRows, type RefusedFile, refusalOf, rivalOf, statedBy } from "./import-plan.ts";
import { remarkOn, trialsWith, urgencyOf } from "./import-remarks.ts";
import { placeFinals } from "./needed-finals.ts";
import { PictureRows } from "./PictureRows.tsx";
import { RefusedFiles } from "./RefusedFiles.tsx";
import { inNameOrder, readFiles } from "./read-files.ts";
import { addPictures, placePictures, type ReadPicture } from "./screenshot-plan.ts";
import "./import.css";

function ImportDialog({
  session: { editor, sources },
  files,
  close,
}: {
  session: RunSession;
  files: readonly ChosenFile[];
  close(): void;
}): ReactElement {
  const run = useEditorState(editor).document;
  const [rows, setRows] = useState<readonly ImportRow[]>([]);
  // Settled when files are read, so that a row does not jump away as it is corrected.
  const [urgency, setUrgency] = useState<ReadonlyMap<File, number>>(new Map());
  const [pictures, setPictures] = useState<readonly ReadPicture[]>([]);
  const [refused, setRefused] = useState<readonly RefusedFile[]>([]);
  const [progress, setProgress] = useState<{ done: number; of: number } | undefined>({ done: 0, of: files.length });
  const [doubtfulOnly, setDoubtfulOnly] = useState(false);
  const [failure, setFailure] = useState<string>();
  const [form] = useState(() => new FormEditor<Answers>(answersSchema, {}));
  const { document: settings, rejected } = useEditorState(form);
  const cancel = useRef(new AbortController());
  const [importing, setImporting] = useState(false);
  const [tried] = useState(() => trialsWith(sources.evidence));
  const remarked = useMemo(
    () => (importing || rows.length === 0 ? [] : remarkOn(tried(rows, run, settings))),
    [importing, rows, run, tried, settings],
  );
  const pictureRows = useMemo(() => placePictures(run, pictures, rows), [run, pictures, rows]);

  const read = async (batch: readonly ChosenFile[], stillRefused: readonly RefusedFile[]): Promise<void> => {
    setProgress({ done: 0, of: batch.length });
    const results = await readFiles(batch, sources, cancel.current.signal, (done) =>
      setProgress({ done, of: batch.length }),
    );
    const proposed = proposeRows(run, inNameOrder([...rows, ...results.filter((result) => "ref" in result)]));
    const asBefore = (row: ImportRow): ImportRow => rows.find(({ file }) => file === row.file) ?? row;
    const kept = proposed.map(asBefore);
    const withFinals = placeFinals(kept, tried(kept, run, settings).evaluation);
    const placed = withFinals === kept ? kept : withFinals.map(asBefore);
    const remarks = remarkOn(tried(placed, run, settings));
    // The first judging of a long trace is slow, so the page answers before it draws the table.
    await nextFrame();
    setUrgency(new Map(remarks.map((one) => [one.row.file, urgencyOf(one)])));
    setRows(placed);
    setPictures(inNameOrder([...pictures, ...results.filter((result) => "stored" in result)]));
    setRefused(inNameOrder([...stillRefused, ...results.filter((result) => "refusal" in result)]));
    setProgress(undefined);
  };
  // biome-ignore lint/correctness/useExhaustiveDependencies: the files are read once, and closing cancels it.
  useEffect(() => {
    void read(files, []);
    return () => cancel.current.abort();
  }, []);

  const readAgain = (again: readonly RefusedFile[], options: (file: RefusedFile) => ReadOptions): Promise<void> =>
    read(
      again.map((file) => ({ ...file, read: options(file) })),
      refused.filter((file) => !again.includes(file)),
    );
  const point = async (one: RefusedFile): Promise<void> => {
    const others = refused.filter((other) => other !== one);
    const refusal = one.question?.prompt ?? one.refusal;
    const choice = await pointAtTable({
      file: one.file,
      kind: "trace",
      read: one.read,
      refusal,
      hasOthers: others.length > 0,
    });
    if (!choice) return;
    setProgress({ done: 0, of: refused.length });
    await readAgain([one, ...(await withLayout(others, choice))], () => choice.read);
  };
  const answer = async (one: RefusedFile): Promise<void> => {
    const { file, question } = one;
    if (!question) return;
    const alike = refused.filter((other) => other.question?.prompt === question.prompt);
    const given = await askAboutFile(
      alike.length > 1 ? `${file.name} and ${alike.length - 1} like it` : file.name,
      question,
    );
    if (given === "point") await point(one);
    else if (given) await readAgain(alike, (other) => ({ ...other.read, ...given }));
  };

  if (importing) return <Text role="status">Importing…</Text>;
  if (progress) {
    return (
      <Stack>
        <Text role="status">
          Reading {progress.done} of {counted(progress.of, "file")}…
        </Text>
        <Progress value={(100 * progress.done) / progress.of} aria-label="Files read" transitionDuration={0} />
        <Button variant="default" ml="auto" onClick={close}>
          Cancel
        </Button>
      </Stack>
    );
  }

  const ordered = remarked.toSorted((a, b) => (urgency.get(a.row.file) ?? 0) - (urgency.get(b.row.file) ?? 0));
  const waiting = rows.filter(({ included, guessed, sameAs }) => guessed && !included && !sameAs).length;
  const doubtful = ordered.filter(({ remarks }) => remarks.length > 0);
  const included = rows.filter((row) => row.included);
  const shots = pictureRows.filter((row) => row.included);
  const byHand = pictureRows.filter(({ place, picture }) => !place.configuration || picture.chosen?.place);
  const imported = [
    included.length > 0 && counted(included.length, "trace"),
    shots.length > 0 && counted(shots.length, "screenshot"),
  ].filter(Boolean);
  const clash = included.some((row) => rivalOf(row, included));
  const stated = included.map((row) => statedBy(row, run));
  const gatingOpen = settings.gating === undefined && stated.some(gatingMatters);
  const allowed = (row: ImportRow): ImportRow => (refusalOf(row, run) ? { ...row, included: false } : row);
  const commit = async (): Promise<void> => {
    setImporting(true);
    await nextFrame();
    try {
      editor.apply((draft) => {
        addRows(draft, rows, settings);
        addPictures(draft, shots);
      });
      close();
      editor.flush().then(
        () => showMessage(`${imported.join(" and ")} imported.`),
        () => undefined,
      );
    } catch (error) {
      setFailure(messageOf(error));
      setImporting(false);
    }
  };
  return (
    <Stack gap="sm">
      {refused.length > 0 && (
        <RefusedFiles
          refused={refused}
          answer={(file) => answer(file).catch(showError)}
          point={(file) => point(file).catch(showError)}
        />
      )}
      <BenchLine editor={editor} />
      <EditorContext value={form}>
        <BatchSettings traces={stated} />
      </EditorContext>
      {rows.length + pictures.length > 0 && (
        <div className="framed import-rows">
          <ImportTable
            run={run}
            rows={doubtfulOnly ? doubtful : ordered}
            change={(changed, changes) =>
              setRows(rows.map((row) => (changed.includes(row) ? allowed({ ...row, ...changes }) : row)))
            }
          >
            <PictureRows
              run={run}
              rows={doubtfulOnly ? byHand : pictureRows}
              choose={(picture, chosen) =>
                setPictures(pictures.map((other) => (other === picture ? { ...other, chosen } : other)))
              }
            />
          </ImportTable>
        </div>
      )}
      {failure && <Alert color="red">{failure}</Alert>}
      <Group gap="xs">
        {rows.length > 0 && <CopyTable />}
        <Checkbox
          label={`Show only the ${doubtful.length + byHand.length} that need a look`}
          checked={doubtfulOnly}
          onChange={(event) => setDoubtfulOnly(event.currentTarget.checked)}
        />
        <span className="spacer" />
        {clash && <Text className="fail-text">Two files go to the same place. Move or untick one.</Text>}
        {waiting > 0 && <Text c="dimmed">{counted(waiting, "guess is", "guesses are")} left out until ticked.</Text>}
        {!clash && gatingOpen && <Text c="dimmed">Say above whether the traces were gated.</Text>}
        <Button variant="default" onClick={close}>
          Cancel
        </Button>
        <Button disabled={imported.length === 0 || clash || gatingOpen || rejected.size > 0} onClick={commit}>
          Import {counted(included.length + shots.length, "file")}
        </Button>
      </Group>
    </Stack>
  );
}

/** Proposes a place for each file. Nothing is stored until the user imports, and then all in one save. */
export async function importFiles(session: RunSession, chosen: readonly ChosenFile[]): Promise<void> {
  const files = inNameOrder(chosen);
  if (files.length === 0) return;
  const before = session.editor.state.document;
  await openDialog({ title: "Import traces", help: "importing.md#many-files", size: "min(1500px, 98vw)" }, (close) => (
    <ImportDialog session={session} files={files} close={() => close()} />
  ));
  await offerToSupersede(session, before);
}
