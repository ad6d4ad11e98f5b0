import { Group, Text } from "@mantine/core";
import { type Lab, personSchema, type Run } from "@maskbench/rules";
import { Plus } from "lucide-react";
import type { ReactElement } from "react";
import { TEXT } from "../editing/binding.ts";
import { fieldsOf } from "../editing/Fields.tsx";
import { openForm } from "../editing/form-dialog.tsx";
import { PasteButton } from "../editing/paste/PasteButton.tsx";
import { listColumn, Sheet } from "../editing/Sheet.tsx";
import { choosePictures, StoredPicture } from "../files/Pictures.tsx";
import type { SourceCache } from "../files/sources.ts";
import { Framed } from "../ui/CopyTable.tsx";
import { Action, Section } from "../ui/layout.tsx";
import { peopleList } from "./pasted-lists.ts";
import { WordTemplate } from "./WordTemplate.tsx";

const { ProseField, TextField, useEditor, useValue } = fieldsOf<Lab | Run>();
const dialog = fieldsOf<LabPerson>();

/** The `lab` of the document under edit: the lab's own record, or a run's copy. */
export function LabFactsFields({
  sources,
  hint,
  actions,
}: {
  sources: SourceCache;
  hint: string;
  actions?: ReactElement | false;
}): ReactElement {
  const editor = useEditor();
  const logo = useValue<string>(["lab", "logo"]);
  return (
    <Section title="The laboratory" hint={hint} actions={actions}>
      <div className="fields broad">
        <TextField path={["lab", "name"]} label="Lab name" />
        <TextField path={["lab", "isedNumber"]} label="ISED lab number" />
        <ProseField path={["lab", "address"]} label="Lab address" />
        <ProseField path={["lab", "accreditation"]} label="Accreditation" />
      </div>
      <Group gap="xs">
        {logo && <StoredPicture file={logo} height={48} />}
        <Action run={() => choosePictures(sources, false, (file) => editor.set(["lab", "logo"], file))}>
          {logo ? "Change the logo" : "Add a logo"}
        </Action>
        {logo && <Action run={() => editor.set(["lab", "logo"], undefined)}>Remove the logo</Action>}
      </Group>
      <WordTemplate sources={sources} />
    </Section>
  );
}

type LabPerson = NonNullable<Lab["people"]>[number];

function Signature({
  person: { name, signature },
  index,
  sources,
}: {
  person: LabPerson;
  index: number;
  sources: SourceCache;
}): ReactElement {
  const editor = useEditor();
  const set = (file?: string): void => void editor.set(["people", index, "signature"], file);
  return (
    <Group gap="xs">
      {signature && <StoredPicture file={signature} height={40} />}
      <Action run={() => choosePictures(sources, false, set)}>
        {signature ? "Change" : "Add"} the signature of {name}
      </Action>
      {signature && (
        <Action aria-label={`Remove the signature of ${name}`} run={() => set()}>
          Remove
        </Action>
      )}
    </Group>
  );
}

export function People({ sources }: { sources: SourceCache }): ReactElement {
  const editor = useEditor();
  const people = useValue<LabPerson[]>(["people"]) ?? [];
  const add = (): Promise<void> =>
    openForm({
      title: "Add a person",
      action: "Add",
      schema: personSchema,
      initial: {},
      fields: (
        <>
          <dialog.TextField path={["name"]} label="Name" required autoFocus />
          <dialog.TextField path={["title"]} label="Function" />
        </>
      ),
      submit: (person) => editor.append(["people"], person),
    });
  return (
    <Section
      title="People"
      hint="A signature is printed only on a report that the person approves, as the operator of that name."
      actions={
        <>
          <PasteButton list={peopleList(people)} />
          <Action leftSection={<Plus size={14} />} run={add}>
            Add a person
          </Action>
        </>
      }
    >
      {people.length === 0 ? (
        <Text c="dimmed">None yet. Add those who test, and those who approve reports.</Text>
      ) : (
        <Framed>
          <Sheet
            label="People"
            rows={people}
            list={peopleList(people)}
            onRemove={(index) => editor.remove(["people"], index)}
            columns={[
              listColumn<LabPerson>(["people"], "name", "Name", TEXT),
              listColumn<LabPerson>(["people"], "title", "Function", TEXT),
            ]}
          />
        </Framed>
      )}
      {people.map((person, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: it is bound by position.
        <Signature key={index} person={person} index={index} sources={sources} />
      ))}
    </Section>
  );
}
