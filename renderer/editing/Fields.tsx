import { Checkbox, NativeSelect, Textarea, TextInput } from "@mantine/core";
import type { Quantity } from "@maskbench/rules";
import { type ClipboardEventHandler, type ReactElement, type ReactNode, useState, useSyncExternalStore } from "react";
import { amount, TEXT, useAnyEditor, useAnyValue, useBoundField, useLocked } from "./binding.ts";
import { type Editor, sentence } from "./editor.ts";
import { FieldMessage } from "./FieldMessage.tsx";
import type { Binding, Codec } from "./field.ts";
import { type Path, type PathIn, pathKey, setAt } from "./paths.ts";

interface FieldProps extends Pick<Binding, "path" | "label" | "write"> {
  description?: string;
  placeholder?: string;
  required?: boolean;
  autoFocus?: boolean;
}

function TextField({
  path,
  write,
  codec = TEXT,
  autoFocus,
  required,
  ...shown
}: FieldProps & { codec?: Codec; type?: string; list?: string; onPaste?: ClipboardEventHandler }): ReactElement {
  const { props, error, answers } = useBoundField({ path, label: shown.label, codec, write });
  const unit = codec.unit && {
    rightSection: codec.unit,
    rightSectionWidth: 14 + 7.5 * codec.unit.length,
    rightSectionPointerEvents: "none" as const,
  };
  return (
    <TextInput
      {...shown}
      {...props}
      {...unit}
      error={error && <FieldMessage error={error} answers={answers} />}
      withAsterisk={required}
      data-autofocus={autoFocus}
      autoComplete="off"
    />
  );
}

function NumberField({ quantity, ...field }: FieldProps & { quantity: Quantity }): ReactElement {
  return <TextField {...field} codec={amount(quantity)} />;
}

function DateField(field: FieldProps): ReactElement {
  return <TextField {...field} placeholder="YYYY-MM-DD" />;
}

function ProseField({ path, write, required, autoFocus, ...shown }: FieldProps): ReactElement {
  const { props, error } = useBoundField({ path, label: shown.label, codec: TEXT, write });
  return (
    <Textarea
      {...shown}
      {...props}
      error={error}
      withAsterisk={required}
      data-autofocus={autoFocus}
      autosize
      minRows={2}
      maxRows={12}
    />
  );
}

export type Choice = readonly [value: string | number | boolean | undefined, label: string];

/** `hideLabel` is for a table cell, whose column already names it. */
function SelectField({
  path,
  write,
  choices,
  label,
  hideLabel,
  description,
}: FieldProps & { choices: readonly Choice[]; hideLabel?: boolean }): ReactElement {
  const editor = useAnyEditor();
  const value = useAnyValue<Choice[0]>(path);
  const required = useSyncExternalStore(editor.subscribe, () => editor.state.rejected.get(pathKey(path))?.message);
  const [error, setError] = useState<string>();
  const choose = (text: string): void => {
    const chosen = choices.find(([candidate]) => String(candidate ?? "") === text)?.[0];
    const problem = editor.edit((draft) => (write ? write(draft as never, chosen) : setAt(draft, path, chosen)), path);
    setError(problem && sentence(problem.message));
    editor.reject(path, undefined);
  };
  return (
    <NativeSelect
      key={pathKey(path)}
      {...(hideLabel ? { "aria-label": label } : { label })}
      description={description}
      disabled={useLocked()}
      error={error ?? required}
      value={choices.some(([candidate]) => candidate === value) ? String(value ?? "") : ""}
      data={choices.map(([candidate, text]) => ({ value: String(candidate ?? ""), label: text }))}
      onChange={(event) => choose(event.currentTarget.value)}
    />
  );
}

/** `absent` is what the document means by leaving the value out. */
function CheckField({
  path,
  label,
  absent = false,
  hideLabel,
}: {
  path: Path;
  label: string;
  absent?: boolean;
  hideLabel?: boolean;
}): ReactElement {
  const editor = useAnyEditor();
  return (
    <Checkbox
      {...(hideLabel ? { "aria-label": label } : { label })}
      disabled={useLocked()}
      checked={useAnyValue<boolean>(path) ?? absent}
      onChange={({ currentTarget: { checked } }) =>
        editor.edit((draft) => setAt(draft, path, checked === absent ? undefined : checked), path)
      }
    />
  );
}

/** A field whose path must lead somewhere in a `Document`. */
type FieldIn<Document, Field extends (props: never) => ReactNode> = (
  props: Omit<Parameters<Field>[0], "path" | "write"> & {
    path: PathIn<Document>;
    write?(draft: Document, value: unknown): void;
  },
) => ReactElement;

export interface Fields<Document> {
  TextField: FieldIn<Document, typeof TextField>;
  NumberField: FieldIn<Document, typeof NumberField>;
  DateField: FieldIn<Document, typeof DateField>;
  ProseField: FieldIn<Document, typeof ProseField>;
  SelectField: FieldIn<Document, typeof SelectField>;
  CheckField: FieldIn<Document, typeof CheckField>;
  useEditor(): Editor<Document>;
  useValue<Value>(path: PathIn<Document>): Value | undefined;
}

/** The fields and hooks for a form under an editor of a `Document`. A path that it lacks does not compile. */
export function fieldsOf<Document>(): Fields<Document> {
  const hooks = { useEditor: useAnyEditor, useValue: useAnyValue };
  return { TextField, NumberField, DateField, ProseField, SelectField, CheckField, ...hooks };
}
