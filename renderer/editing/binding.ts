// How a field's text becomes a value at a path of the document, and back.
import { InputError, parseQuantity, QUANTITIES, type Quantity } from "@maskbench/rules";
import { type ChangeEvent, createContext, type KeyboardEvent, useContext, useState, useSyncExternalStore } from "react";
import { changePlaceText } from "../history/change-text.ts";
import { type Editor, type Rejected, sentence } from "./editor.ts";
import type { Binding, Codec } from "./field.ts";
import { type Path, pathKey, setAt, valueAt } from "./paths.ts";
import { Questioned, questionAbout, unusualAmount } from "./questions.ts";

export const TEXT: Codec = { show: String, parse: (text) => text.trim() };

export const LIST: Codec = {
  show: (value) => (value as string[]).join(", "),
  parse: (text) =>
    text
      .split(/[,;\n]/)
      .map((item) => item.trim())
      .filter(Boolean),
};

export function amount(quantity: Quantity): Codec {
  return {
    show: (value) => String(Number((value as number).toPrecision(10))),
    parse: (text) => parseQuantity(text, quantity),
    unit: QUANTITIES[quantity].unit,
    numeric: true,
    question: (value) => unusualAmount(value, quantity),
  };
}

// biome-ignore lint/suspicious/noExplicitAny: a context holds any document; `fieldsOf` gives forms its type.
export type AnyEditor = Editor<any>;
export const EditorContext: React.Context<AnyEditor | undefined> = createContext<AnyEditor | undefined>(undefined);

export function useAnyEditor(): AnyEditor {
  const editor = useContext(EditorContext);
  if (!editor) throw new Error("A field needs an editor above it.");
  return editor;
}

export function useAnyValue<Value>(path: Path): Value | undefined {
  const editor = useAnyEditor();
  return useSyncExternalStore(editor.subscribe, () => valueAt(editor.state.document, path) as Value | undefined);
}

export function useLocked(): boolean {
  const editor = useAnyEditor();
  return useSyncExternalStore(editor.subscribe, () => editor.state.lock !== undefined);
}

function shownText({ codec }: Binding, value: unknown): string {
  return value === undefined ? "" : codec.show(value);
}

function writeUnasked(draft: unknown, { path, codec, write }: Binding, text: string): void {
  const value = text.trim() === "" ? undefined : codec.parse(text);
  if (write) write(draft as never, value);
  else setAt(draft, path, value);
}

/** Throws an InputError for text that cannot be read, or whose value is unusual. */
export function writeText(draft: unknown, binding: Binding, text: string): void {
  const question = questionAbout(text, binding, draft);
  if (question) throw new Questioned(question.message);
  writeUnasked(draft, binding, text);
}

interface Failure {
  message: string;
  path?: readonly PropertyKey[];
}

/** A rule between two fields is worded for one of them, which the other must name. */
function reasonAt(path: Path, { message, path: blamed = path }: Failure): string {
  const key = blamed.at(-1);
  const neighbour = key !== path.at(-1) && pathKey(blamed.slice(0, -1)) === pathKey(path.slice(0, -1));
  return sentence(
    neighbour && typeof key === "string" && message.startsWith("must")
      ? `Waiting for “${changePlaceText([key])}”, which ${message}`
      : message,
  );
}

function failureOf(attempt: () => Failure | undefined): Failure | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Accepts the text, or keeps it at its field with the reason. `meant` is for a value that the user has confirmed. */
export function commitText(editor: AnyEditor, binding: Binding, text: string, meant = false): void {
  const { path, label } = binding;
  const unasked = (draft: unknown): void => writeUnasked(draft, binding, text);
  const write = meant ? unasked : (draft: unknown): void => writeText(draft, binding, text);
  const failure = failureOf(() => editor.edit(write, path));
  const entry: Rejected | undefined = failure && {
    label,
    text,
    message: reasonAt(path, failure),
    retry: { path, write },
  };
  if (entry && failure instanceof Questioned) {
    const refusal = failureOf(() => editor.refusal(unasked, path));
    entry.questioned = { allowed: !refusal };
    if (refusal) entry.message = sentence(refusal.message);
  }
  editor.reject(path, entry);
}

export interface Answer {
  label: string;
  take(): void;
}

/** What the user can say to a field's question. */
export function answersAt(editor: AnyEditor, binding: Binding): Answer[] {
  const { questioned, text = "" } = editor.state.rejected.get(pathKey(binding.path)) ?? {};
  if (!questioned) return [];
  const meanings = questionAbout(text, binding, editor.state.document)?.meanings ?? [];
  const kept = { label: `Keep ${text} ${binding.codec.unit ?? ""}`.trim(), text, binding };
  return [
    ...meanings.map((meaning) => ({ ...meaning, label: `Use ${meaning.label}` })),
    ...(questioned.allowed ? [kept] : []),
  ].map((meaning) => ({
    label: meaning.label,
    take: () => {
      editor.reject(binding.path, undefined);
      commitText(editor, meaning.binding ?? binding, meaning.text, true);
    },
  }));
}

type TextControl = HTMLInputElement | HTMLTextAreaElement;

interface BoundField {
  error: string | undefined;
  answers: Answer[];
  props: {
    value: string;
    readOnly: boolean;
    onChange(event: ChangeEvent<TextControl>): void;
    onBlur(): void;
    onKeyDown(event: KeyboardEvent<TextControl>): void;
    "data-typing": true | undefined;
  };
}

/** Text is handed over on Enter or on leaving the field, as in a spreadsheet; Escape gives it up. */
export function useBoundField(binding: Binding): BoundField {
  const editor = useAnyEditor();
  const stored = shownText(binding, useAnyValue(binding.path));
  const key = pathKey(binding.path);
  const rejected = useSyncExternalStore(editor.subscribe, () => editor.state.rejected.get(key));
  const locked = useLocked();
  const [typing, setTyping] = useState<string>();
  const commit = (): void => {
    const text = typing ?? rejected?.text;
    // Typing a stored value again does not reopen its question.
    if (text !== undefined) commitText(editor, binding, text, text === stored);
    setTyping(undefined);
  };
  return {
    error: rejected?.message,
    answers: answersAt(editor, binding),
    props: {
      value: typing ?? rejected?.text ?? stored,
      readOnly: locked,
      "data-typing": typing === undefined ? undefined : true,
      onChange: (event) => setTyping(event.currentTarget.value),
      onBlur: commit,
      onKeyDown: (event) => {
        if (event.key === "Enter" && event.currentTarget.tagName === "INPUT") commit();
        if (event.key !== "Escape") return;
        setTyping(undefined);
        editor.reject(binding.path, undefined);
      },
    },
  };
}
