import { ActionIcon, Group, Text } from "@mantine/core";
import type { Person, Run } from "@maskbench/rules";
import { ImagePlus, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { fieldsOf } from "../../editing/Fields.tsx";
import { setAt } from "../../editing/paths.ts";
import { useEditorState } from "../../editing/SaveState.tsx";
import { choosePictures, StoredPicture } from "../../files/Pictures.tsx";
import { LabFactsFields } from "../../lab/LabFacts.tsx";
import { UncertaintyFields } from "../../lab/UncertaintyFields.tsx";
import { Action, Section } from "../../ui/layout.tsx";
import { useRun } from "../context.ts";
import { RunInstruments } from "./RunInstruments.tsx";
import { Statements } from "./Statements.tsx";

const { DateField, ProseField, SelectField, TextField } = fieldsOf<Run>();

/** A name from the lab's people brings that person's function with it. */
function Signer({
  as,
  label,
  people,
}: {
  as: "testedBy" | "approvedBy";
  label: string;
  people: readonly Person[];
}): ReactElement {
  const write = (draft: Run, name: unknown): void => {
    const title = people.find((person) => person.name === name)?.title;
    setAt(draft, ["report", as], name === undefined ? undefined : { name, ...(title && { title }) });
  };
  return (
    <TextField
      path={["report", as, "name"]}
      label={label}
      write={write}
      list="people"
      description={useRun().run.report?.[as]?.title}
    />
  );
}

function Photographs(): ReactElement {
  const { run, editor, sources } = useRun();
  const path = ["report", "photographs"] as const;
  const photographs = run.report?.photographs ?? [];
  const add = (): Promise<void> => choosePictures(sources, true, (file) => editor.append(path, { file }));
  return (
    <Section
      title="Photographs"
      actions={
        <Action leftSection={<ImagePlus size={14} />} run={add}>
          Add photographs
        </Action>
      }
    >
      {photographs.length === 0 && (
        <Text c="dimmed">None yet. Add PNG or JPEG pictures of the radio and the set-up.</Text>
      )}
      {photographs.map(({ file }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: its field is bound by position.
        <Group key={index} gap="sm" wrap="nowrap">
          <StoredPicture file={file} height={56} />
          <div className="spacer">
            <TextField path={[...path, index, "caption"]} label={`Caption ${index + 1}`} />
          </div>
          <ActionIcon aria-label={`Remove photograph ${index + 1}`} onClick={() => editor.remove(path, index)}>
            <Trash2 size={14} />
          </ActionIcon>
        </Group>
      ))}
    </Section>
  );
}

export function ReportFacts(): ReactElement {
  const { run, editor, sources, lab } = useRun();
  const record = useEditorState(lab.editor).document;
  const { people = [] } = record;
  const at = <Key extends string>(key: Key) => ["report", key] as const;
  const differs = Object.entries(record.lab ?? {}).some(([key, value]) => value !== run.lab?.[key as keyof Run["lab"]]);
  return (
    <>
      <Section title="The report">
        <div className="fields narrow">
          <TextField path={at("number")} label="Report number" required />
          <SelectField
            path={at("plots")}
            label="Plots"
            choices={[
              [undefined, "All"],
              ["worst", "Worst cases"],
            ]}
          />
          <SelectField
            path={at("figures")}
            label="Print"
            choices={[
              [undefined, "Plots and screenshots"],
              ["plots", "Plots only"],
              ["screenshots", "Screenshots only"],
            ]}
          />
          <SelectField
            path={at("paper")}
            label="Paper"
            choices={[
              [undefined, "Letter"],
              ["a4", "A4"],
            ]}
          />
          <DateField path={at("receivedOn")} label="Sample received" />
          <DateField path={at("testedFrom")} label="Tested from" />
          <DateField path={at("testedTo")} label="Tested to" />
          <Signer as="testedBy" label="Tested by" people={people} />
          <Signer as="approvedBy" label="Approver" people={people} />
        </div>
        <datalist id="people">
          {people.map(({ name }) => (
            <option key={name} value={name} />
          ))}
        </datalist>
        <ProseField path={at("setup")} label="Set-up" />
        <ProseField path={at("conditions")} label="Conditions" placeholder="Temperature, humidity and supply" />
        <TextField
          path={at("measurementStandard")}
          label="Measurement standard"
          placeholder="Such as ANSI C63.26-2015"
        />
        <ProseField
          path={at("testSoftware")}
          label="Test software and settings"
          placeholder="What controlled the radio, its version, and how it was set"
        />
        <ProseField
          path={at("modifications")}
          label="Modifications during the test"
          placeholder="If there were none, say so"
        />
        <ProseField
          path={at("alternativeMethod")}
          label="Alternative method"
          description="Section 4: describe it fully if the radio could not be connected directly"
        />
      </Section>
      <Statements />
      <Photographs />
      <RunInstruments />
      <UncertaintyFields hint="They start as the lab's, and belong to this run." />
      <LabFactsFields
        sources={sources}
        hint="This run's copy. Enter the facts once under Lab."
        actions={
          differs && (
            <Action variant="filled" run={() => editor.set(["lab"], record.lab)}>
              Take the lab's facts
            </Action>
          )
        }
      />
    </>
  );
}
