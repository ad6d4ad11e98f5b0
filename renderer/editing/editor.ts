import { changesBetween, InputError, type Problem, problemsWith } from "@maskbench/rules";
import { type Draft, produce } from "immer";
import type { z } from "zod";
import { Notifier } from "../ui/observable.ts";
import { type Path, type PathIn, pathKey, setAt, valueAt } from "./paths.ts";

/** Text that was typed and not accepted. It stays at its field, with the reason, until it is mended. */
export interface Rejected {
  label: string;
  text: string;
  message: string;
  /** Enters the text again, once another value has changed. */
  retry?: { path: Path; write(draft: unknown): void };
  /** The value is unusual. If `allowed`, the user may keep it. */
  questioned?: { allowed: boolean };
}

export interface EditorState<Document> {
  document: Document;
  rejected: ReadonlyMap<string, Rejected>;
  past: readonly Document[];
  future: readonly Document[];
  /** Why nothing may be changed, if so. */
  lock?: string;
}

const MOST_UNDO_STEPS = 200;
/** Each try checks the whole document, and a bad paste can leave hundreds of refused cells. */
const MOST_RETRIED = 40;

/** Whether rows came or went, so that a path may now mean another's field. */
function rearranged(before: unknown, after: unknown): boolean {
  return changesBetween(before, after).some(({ from, to }) => typeof (from ?? to) === "object");
}

export function sentence(message: string): string {
  return `${message.charAt(0).toUpperCase()}${message.slice(1)}${/[.?]$/.test(message) ? "" : "."}`;
}

/** A document under edit. It only ever holds what its schema accepts, so it can always be judged and saved. */
export class Editor<Document> extends Notifier {
  state: EditorState<Document>;
  readonly schema: z.ZodType;
  /** Adds what follows from an edit, in the same step. */
  complete: (document: Document, before: Document) => Document = (document) => document;
  #batching = false;

  constructor(schema: z.ZodType, document: Document) {
    super();
    this.schema = schema;
    this.state = { document, rejected: new Map(), past: [], future: [] };
  }

  protected update(change: Partial<EditorState<Document>> = {}): void {
    this.state = { ...this.state, ...change };
    if (this.#batching) return;
    if (change.document) this.changed();
    this.notify();
  }

  protected changed(): void {}

  /** Makes several edits one step of undo, one judging and one save. */
  batch(edits: () => void): void {
    const { document: before, past } = this.state;
    this.#batching = true;
    try {
      edits();
      if (this.state.document !== before) this.#retry(before);
    } finally {
      this.#batching = false;
      const { document } = this.state;
      this.update(document === before ? {} : { document, past: [...past, before].slice(-MOST_UNDO_STEPS) });
    }
  }

  /** What stands in the way of a document; `path` is where it was changed, if in one place. */
  protected objection(document: Document, _path?: Path): Problem | undefined {
    return problemsWith(this.schema, document)[0];
  }

  #attempt(recipe: (draft: Document) => void, path?: Path): { document: Document; problem?: Problem } {
    const { document: before, lock } = this.state;
    const document = produce(before, (draft: Draft<Document>) => void recipe(draft as Document));
    if (document === before) return { document };
    return { document, problem: lock === undefined ? this.objection(document, path) : { path: [], message: lock } };
  }

  /** Why a change would be refused, without making it. */
  refusal(recipe: (draft: Document) => void, path?: Path): Problem | undefined {
    return this.#attempt(recipe, path).problem;
  }

  /** Applies a change as one step of undo. Returns why not, if it is refused. */
  edit(recipe: (draft: Document) => void, path?: Path): Problem | undefined {
    const { document, problem } = this.#attempt(recipe, path);
    if (!problem) this.#take(document, path);
    return problem;
  }

  #take(document: Document, path?: Path): void {
    const { document: before, past, rejected } = this.state;
    if (document === before) return;
    const apply = (): void => {
      this.update({
        document: this.complete(document, before),
        past: [...past, before].slice(-MOST_UNDO_STEPS),
        future: [],
      });
      if (path) this.reject(path, undefined);
    };
    if (this.#batching || rejected.size === 0) apply();
    else this.batch(apply);
  }

  /** A value that was refused because of a neighbour is taken as soon as the neighbour allows it. */
  #retry(before: Document): void {
    const waiting = [...this.state.rejected].slice(-MOST_RETRIED);
    const lengthAt = (root: unknown, path: Path): number => (valueAt(root, path) as unknown[] | undefined)?.length ?? 0;
    for (const [key, { retry }] of waiting) {
      if (!retry || pathKey(retry.path) !== key) continue;
      const { path, write } = retry;
      const { document } = this.state;
      const shifted = path.some(
        (step, depth) =>
          typeof step === "number" && lengthAt(document, path.slice(0, depth)) < lengthAt(before, path.slice(0, depth)),
      );
      if (shifted || valueAt(document, path) !== valueAt(before, path)) continue;
      try {
        if (this.edit(write, path)) continue;
      } catch (error) {
        if (error instanceof InputError) continue;
        throw error;
      }
      this.reject(path, undefined);
      this.#retry(before);
      return;
    }
  }

  /** As `edit`, where no field is at hand to show a refusal. */
  apply(recipe: (draft: Document) => void): void {
    const problem = this.edit(recipe);
    if (problem) throw new Error(sentence(problem.message));
  }

  reject(path: Path, entry: Rejected | undefined): void {
    const rejected = new Map(this.state.rejected);
    if (entry) rejected.set(pathKey(path), entry);
    else if (!rejected.delete(pathKey(path))) return;
    this.update({ rejected });
  }

  set(path: PathIn<Document>, value: unknown): void {
    this.apply((draft) => setAt(draft, path, value));
  }

  replace(document: Document): void {
    this.apply((draft) => {
      for (const key of new Set([...Object.keys(draft as object), ...Object.keys(document as object)])) {
        setAt<unknown>(draft, [key], valueAt(document, [key]));
      }
    });
  }

  append(path: PathIn<Document>, item: unknown): void {
    this.set(path, [...((valueAt(this.state.document, path) as unknown[] | undefined) ?? []), item]);
  }

  /** Takes an item out of a list. Rejected text moves up with the items after it. */
  remove(path: PathIn<Document>, index: number, also?: (draft: Document) => void): void {
    this.apply((draft) => {
      (valueAt(draft, path) as unknown[]).splice(index, 1);
      also?.(draft);
    });
    const prefix = `${pathKey(path)}/`;
    const moved = [...this.state.rejected].flatMap(([key, entry]): [string, Rejected][] => {
      const [position, ...rest] = key.slice(prefix.length).split("/");
      if (!key.startsWith(prefix) || Number(position) < index) return [[key, entry]];
      return Number(position) === index ? [] : [[prefix + pathKey([Number(position) - 1, ...rest]), entry]];
    });
    this.update({ rejected: new Map(moved) });
  }

  /** Refused text stays, unless rows came or went and it could land in another's field. */
  #travel(document: Document, past: readonly Document[], future: readonly Document[]): void {
    this.update({ document, past, future, ...(rearranged(this.state.document, document) && { rejected: new Map() }) });
  }

  discardRejected(): void {
    this.update({ rejected: new Map() });
  }

  undo(): void {
    const { document, past, future } = this.state;
    const previous = past.at(-1);
    if (previous) this.#travel(previous, past.slice(0, -1), [document, ...future]);
  }

  redo(): void {
    const { document, past, future } = this.state;
    const [next, ...rest] = future;
    if (next) this.#travel(next, [...past, document], rest);
  }
}

/** A dialog's form, which is incomplete until it is submitted: a field answers only for itself. */
export class FormEditor<Document> extends Editor<Document> {
  protected override objection(document: Document, path: Path = []): Problem | undefined {
    return problemsWith(this.schema, document).find((problem) => pathKey(problem.path) === pathKey(path));
  }

  /** What `validate` marked is unmarked once it is no longer a problem, whichever field mended it. */
  protected override changed(): void {
    const marked = [...this.state.rejected].filter(([, { label }]) => label === "");
    if (marked.length === 0) return;
    const open = new Set(problemsWith(this.schema, this.state.document).map(({ path }) => pathKey(path)));
    for (const [key] of marked) if (!open.has(key)) this.reject([key], undefined);
  }

  /** Puts each problem at its field; true if there is none. */
  validate(): boolean {
    const problems = problemsWith(this.schema, this.state.document);
    for (const { path, message } of problems) {
      const text = String(valueAt(this.state.document, path as Path) ?? "");
      if (!this.state.rejected.has(pathKey(path)))
        this.reject(path as Path, { label: "", text, message: sentence(message) });
    }
    return this.state.rejected.size === 0;
  }
}
