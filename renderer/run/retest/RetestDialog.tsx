import { Button, Checkbox, Group, NativeSelect, Stack, Text } from "@mantine/core";
import { conditionText, counted, type Evaluation, type Run } from "@maskbench/rules";
import {
  declaredFirmware,
  deviationsOn,
  NOT_RECORDED,
  readingsBehind,
  replanning,
  superseding,
} from "@maskbench/rules/internal";
import { type ReactElement, useState } from "react";
import { showMessage } from "../../api/queries.ts";
import { openDialog } from "../../ui/dialogs.tsx";
import type { RunSession } from "../run-session.ts";
import type { Selection } from "../selection.ts";
import { Superseded } from "./Superseded.tsx";
import { retestScopes, type Scope } from "./scopes.ts";

interface RetestProps {
  run: Run;
  evaluation: Evaluation;
  scopes: readonly Scope[];
  close(changed?: Run): void;
}

function RetestDialog({ run, evaluation, scopes, close }: RetestProps): ReactElement {
  const [label, setLabel] = useState(scopes[0]?.label);
  const [keepSweeps, setKeepSweeps] = useState(false);
  const { cells = [], stability = [] } = scopes.find((scope) => scope.label === label) ?? {};
  const [most, least] = [readingsBehind(run, cells), readingsBehind(run, cells, true)];
  const readings = keepSweeps ? least : most;
  const deviations = deviationsOn(run, evaluation, readings);
  const going = deviations.flatMap(({ deviation, goes }) => (goes ? deviation : []));
  const count = readings.length + stability.length;
  const supersede = (): void => close(replanning(superseding(run, evaluation, readings, going), stability));
  return (
    <Stack gap="sm">
      <NativeSelect
        label="Cells"
        data-autofocus
        value={label}
        onChange={(event) => setLabel(event.currentTarget.value)}
        data={scopes.map((scope) => scope.label)}
      />
      <Text c="dimmed">
        These readings leave the run and stay in its history. Their cells are open until they are measured again. A
        port's power, PSD, OBW and mask go together, since one trace can give them all.
      </Text>
      <Superseded readings={readings} deviations={deviations} />
      {stability.length > 0 && (
        <Text>
          These stability readings go, and their rows are planned again: {stability.map(conditionText).join("; ")}.
        </Text>
      )}
      {least.length < most.length && (
        <Checkbox
          label="Keep the sweeps, and judge them against the new mask trace"
          checked={keepSweeps}
          onChange={(event) => setKeepSweeps(event.currentTarget.checked)}
        />
      )}
      <Text>
        New readings will be stamped with firmware <b>{declaredFirmware(run.device) ?? NOT_RECORDED}</b>. If the radio
        now runs another, change the FVIN under Set-up before you measure.
      </Text>
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={() => close()}>
          Cancel
        </Button>
        <Button disabled={count === 0} onClick={supersede}>
          Supersede {counted(count, "reading")}
        </Button>
      </Group>
    </Stack>
  );
}

/** Supersedes the readings of the cells that the engineer chooses, as one step of undo. */
export async function retestCells({ editor, sources }: RunSession, selection?: Selection): Promise<void> {
  const { document: run, lock } = editor.state;
  if (lock) throw new Error(lock);
  const evaluation = sources.judge(run);
  const scopes = retestScopes(run, evaluation, selection);
  if (scopes.length === 0) return showMessage("Nothing has been measured yet.");
  const changed = await openDialog<Run>(
    { title: "Retest these cells", size: "860px", help: "retesting.md" },
    (close) => <RetestDialog {...{ run, evaluation, scopes, close }} />,
  );
  if (!changed) return;
  if (editor.state.document !== run) throw new Error("The run has just changed, so nothing was superseded. Try again.");
  editor.replace(changed);
  showMessage("The cells to retest are on What is left.");
}
