import { SegmentedControl } from "@mantine/core";
import { placeText, readingsAt } from "@maskbench/rules";
import type { ReactElement } from "react";
import { DropZone } from "../../files/DropZone.tsx";
import { Empty, Panel } from "../../ui/layout.tsx";
import { CaptureButton } from "../capture/CaptureControls.tsx";
import { useRun } from "../context.ts";
import { importFiles } from "../import/ImportDialog.tsx";
import { AddTraces, attachFiles } from "../inputs/attach-files.tsx";
import { TransmitterInputs } from "../inputs/TransmitterInputs.tsx";
import { SetupView } from "../plan/SetupView.tsx";
import { AddRecording } from "../recording/PaprSources.tsx";
import { CellComments, CommentButton } from "../review/Comments.tsx";
import { attachToCell } from "../screenshots/attach.tsx";
import { placeOf, usePastedPictures } from "../screenshots/gestures.ts";
import { Screenshots } from "../screenshots/Screenshots.tsx";
import { isSelected, type Selection } from "../selection.ts";
import { BackOffNote } from "./BackOffNote.tsx";
import { EmissionList } from "./EmissionList.tsx";
import { ResultHeading, ResultView } from "./ResultView.tsx";
import { SummedTerms } from "./SummedTerms.tsx";

/** The chosen cell: its plot and working, or the readings and traces behind it. */
export function DetailPanel({
  selection,
  select,
}: {
  selection: Selection;
  select(selection: Selection): void;
}): ReactElement {
  const open = useRun();
  const result = open.evaluation.checks.find((candidate) => isSelected(candidate, selection));
  const readings = readingsAt(open.evaluation, selection);
  const side = selection.side ?? "result";
  const summed = result !== undefined && result.transmitter === undefined;
  const allPorts = summed && side === "result";
  const addPictures = (files: File[], portKnown = false): Promise<void> => {
    const cell = placeOf(selection);
    if (cell) return attachToCell(open, cell, files, allPorts && !portKnown);
    return importFiles(
      open,
      files.map((file) => ({ file, path: file.name })),
    );
  };
  usePastedPictures(addPictures);
  if (!readings) {
    return (
      <section className="column detail" aria-label="Chosen cell">
        <ResultHeading check={selection.check} place={placeText(selection)}>
          <CommentButton cell={selection} result={result} />
        </ResultHeading>
        <CellComments cell={selection} />
        <Panel resetOn={result}>
          {result && <ResultView result={result} screenshots={<Screenshots selection={selection} />} />}
        </Panel>
      </section>
    );
  }
  const showSide = (next: Selection["side"]): void => select({ ...selection, side: next });
  const place = placeText(selection);
  const onAttached = (lacksSettings: boolean): void => showSide(lacksSettings ? "inputs" : side);
  const screenshots = <Screenshots selection={selection} summed={allPorts} add={addPictures} />;
  return (
    <DropZone
      label="Chosen cell"
      hint={`Add to ${place}`}
      className="column detail"
      onFiles={(files) =>
        attachFiles(
          open,
          readings,
          files,
          onAttached,
          selection.check === "papr" && side !== "inputs" ? "peak-excursion" : undefined,
          addPictures,
        )
      }
    >
      <ResultHeading
        check={side === "result" ? selection.check : undefined}
        place={side === "result" && summed ? selection.configuration : place}
      >
        <CommentButton cell={selection} result={result} />
        <SegmentedControl
          aria-label="Side of the cell"
          value={side}
          onChange={(next) => showSide(next as Selection["side"])}
          data={[
            { value: "result", label: "Result" },
            { value: "inputs", label: "Inputs" },
            { value: "setup", label: "Analyzer" },
          ]}
        />
      </ResultHeading>
      <CellComments cell={selection} />
      <Panel resetOn={result ?? selection}>
        {side === "inputs" && (
          <TransmitterInputs key={place} readings={readings} selection={selection} select={select}>
            {screenshots}
          </TransmitterInputs>
        )}
        {side === "setup" && (
          <SetupView check={selection.check} readings={readings} onCaptured={() => showSide("result")} />
        )}
        {side === "result" && result && (
          <ResultView result={result} readings={readings} screenshots={screenshots} onMend={() => showSide("inputs")}>
            {summed && (
              <SummedTerms
                result={result}
                readings={readings}
                onChoose={(transmitter) => select({ ...selection, transmitter })}
              />
            )}
            {result.check === "spurious" && <EmissionList result={result} readings={readings} />}
            <BackOffNote result={result} />
            {result.check === "mask" && readings.traces.every(({ use }) => use.role !== "mask") && (
              <AddTraces readings={readings} onAttached={onAttached}>
                <CaptureButton readings={readings} wanted={{ role: "mask" }} />
              </AddTraces>
            )}
          </ResultView>
        )}
        {side === "result" && !result && (
          <Empty
            title="Not measured here"
            actions={
              selection.check === "spurious" ? (
                <AddTraces readings={readings} onAttached={onAttached}>
                  <CaptureButton readings={readings} wanted={{ role: "spurious" }} />
                </AddTraces>
              ) : (
                <AddTraces readings={readings} onAttached={onAttached} usualRole="peak-excursion">
                  <AddRecording readings={readings} />
                  <CaptureButton readings={readings} wanted="papr" />
                </AddTraces>
              )
            }
          >
            Each transmitter needs this measurement only in its worst-case configuration. If that is this one, add it
            here.
          </Empty>
        )}
        {side === "result" && !result && <div className="scroll result">{screenshots}</div>}
      </Panel>
    </DropZone>
  );
}
