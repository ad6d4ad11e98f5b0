// How a field's text becomes a value at a path of the document, and back.
import { InputError, parseQuantity, QUANTITIES, type Quantity } from "@maskbench/rules";
import { type ChangeEvent, createContext, type KeyboardEvent, useContext, useState, useSyncExternalStore } from "react";
import { type Editor, sentence } from "./editor.ts";
import { type Path, pathKey, setAt, valueAt } from "./paths.ts";

export interface Codec {
  show(value: unknown): string;
  /** Is never given blank text, which clears the value. */
  parse(text: string): unknown;
  unit?: string;
  numeric?: boolean;
}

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
  };
}

export interface Binding {
  path: Path;
  /** Names the field to a screen reader, and in the list of entries that were not accepted. */
  label: string;
  codec: Codec;
  /** In place of plain assignment, where the value bears on others. */
  write?(draft: never, value: unknown): void;
}

// biome-ignore lint/suspicious/noExplicitAny: fields address any document by path, and its schema checks the result.
export type AnyEditor = Editor<any>;
export const EditorContext: React.Context<AnyEditor | undefined> = createContext<AnyEditor | undefined>(undefined);

export function useEditor(): AnyEditor {
  const editor = useContext(EditorContext);
  if (!editor) throw new Error("A field needs an editor above it.");
  return editor;
}

export function useValue<Value>(path: Path): Value | undefined {
  const editor = useEditor();
  return useSyncExternalStore(editor.subscribe, () => valueAt(editor.state.document, path) as Value | undefined);
}

export function useLocked(): boolean {
  const editor = useEditor();
  return useSyncExternalStore(editor.subscribe, () => editor.state.lock !== undefined);
}

function shownText({ codec }: Binding, value: unknown): string {
  return value === undefined ? "" : codec.show(value);
}

export function writeText(draft: unknown, { path, codec, write }: Binding, text: string): void {
  const value = text.trim() === "" ? undefined : codec.parse(text);
  if (write) write(draft as never, value);
  else setAt(draft, path, value);
}

/** Accepts the text, or keeps it at its field with the reason. */
export function commitText(editor: AnyEditor, binding: Binding, text: string): void {
  let message: string | undefined;
  try {
    message = editor.edit((draft) => writeText(draft, binding, text), binding.path)?.message;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    message = error.message;
  }
  editor.reject(
    binding.path,
    message === undefined ? undefined : { label: binding.label, text, message: sentence(message) },
  );
}

type TextControl = HTMLInputElement | HTMLTextAreaElement;

interface BoundField {
  error: string | undefined;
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
  const editor = useEditor();
  const stored = shownText(binding, useValue(binding.path));
  const rejected = useSyncExternalStore(editor.subscribe, () => editor.state.rejected.get(pathKey(binding.path)));
  const locked = useLocked();
  const [typing, setTyping] = useState<string>();
  const commit = (): void => {
    const text = typing ?? rejected?.text;
    if (text !== undefined) commitText(editor, binding, text);
    setTyping(undefined);
  };
  return {
    error: rejected?.message,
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
