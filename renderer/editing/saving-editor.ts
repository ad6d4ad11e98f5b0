import { type Change, mergeEdits, problemsWith } from "@maskbench/rules";
import type { z } from "zod";
import type { Versioned } from "../../main/api/contract.ts";
import { ApiError, messageOf } from "../api/client.ts";
import { clearPastErrors, showMessage } from "../ui/toasts.ts";
import { Editor } from "./editor.ts";

type Loaded<Document> = Versioned<Document> & { lock?: string };

export interface Storage<Document> {
  load(): Promise<Loaded<Document>>;
  save(edited: Versioned<Document>): Promise<Omit<Versioned<Document>, "document">>;
  /** Told of each save that succeeds. */
  saved?(before: Document, after: Document): void;
}

export interface SaveFailure {
  message: string;
  /** What another window changed first, to something else. */
  conflicts?: Change[];
}

/** Saves each edit by itself, one at a time. After a failure the edits stay here, to be tried again. */
export class SavingEditor<Document> extends Editor<Document> {
  failure: SaveFailure | undefined;
  #stored: Versioned<Document>;
  #saving: Promise<void> | undefined;
  readonly #storage: Storage<Document>;

  constructor(schema: z.ZodType, stored: Loaded<Document>, storage: Storage<Document>) {
    super(schema, stored.document);
    this.#stored = stored;
    this.#storage = storage;
    this.state.lock = stored.lock;
  }

  /** The version in the store that the document was edited from. */
  get version(): number {
    return this.#stored.version;
  }

  get unsaved(): boolean {
    return this.state.document !== this.#stored.document || this.#saving !== undefined;
  }

  protected override changed(): void {
    clearPastErrors();
    if (!this.failure?.conflicts) void this.save();
  }

  async #saveUntilCurrent(): Promise<void> {
    try {
      while (this.state.document !== this.#stored.document) {
        const before = this.#stored;
        const { document } = this.state;
        const stamp = await this.#storage.save({ version: before.version, updatedAt: before.updatedAt, document });
        this.#stored = { ...stamp, document };
        this.#storage.saved?.(before.document, document);
      }
      this.failure = undefined;
    } catch (error) {
      this.failure = { message: messageOf(error) };
      if (error instanceof ApiError && error.status === 409) await this.#merge().catch(() => undefined);
      // Another window has issued the report: showing the lock also shows the way on.
      if (error instanceof ApiError && error.status === 423) await this.refresh().catch(() => undefined);
    }
  }

  save(): Promise<void> {
    this.#saving ??= this.#saveUntilCurrent().then(() => {
      this.#saving = undefined;
      this.update();
      if (this.unsaved && !this.failure) return this.save();
    });
    return this.#saving;
  }

  /** For an action that works from the store: throws unless the store has all that is on screen. */
  async flush(): Promise<void> {
    await this.save();
    if (this.failure) throw new Error(`The latest edits are not saved. ${this.failure.message}`);
  }

  /** Takes up what another window saved, unless there are edits here that it would replace. */
  async refresh(): Promise<void> {
    const before = this.#stored;
    const stored = await this.#storage.load();
    this.update({ lock: stored.lock, ...(stored.lock && !this.unsaved && { past: [], future: [] }) });
    const same = stored.version === before.version && stored.updatedAt === before.updatedAt;
    if (same || this.unsaved || this.#stored !== before) return;
    this.#stored = stored;
    this.update({ document: stored.document, past: [], future: [] });
  }

  /** Joins the edits here with another window's. With no `winner` it stops at a collision, for the user to settle. */
  async #merge(winner?: "mine" | "theirs"): Promise<void> {
    const theirs = await this.#storage.load();
    const mine = this.state.document;
    const { document, conflicts } = mergeEdits(this.#stored.document, mine, theirs.document, winner ?? "mine");
    // Two sound edits can make an unsound whole, such as a deviation for a configuration that is gone.
    const sound = problemsWith(this.schema, document).length === 0;
    if (!winner && (conflicts.length > 0 || !sound)) {
      this.failure = { message: "Another window changed the same thing.", conflicts };
      return;
    }
    this.#stored = theirs;
    this.failure = undefined;
    // An undo from before the merge would take the other window's edits away with it.
    this.update({ document: sound ? document : winner === "mine" ? mine : theirs.document, past: [], future: [] });
    showMessage("Changes from another window have been brought in.");
  }

  resolve(winner: "mine" | "theirs"): Promise<void> {
    return this.#merge(winner);
  }
}
