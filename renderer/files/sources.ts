import {
  type Evaluation,
  type Evidence,
  evaluate,
  isVerbatim,
  type ReadOptions,
  type Run,
  type Source,
  type SourceRef,
  sourceKey,
  unpack,
} from "@maskbench/rules";
import { ApiError, api, json } from "../api/client.ts";
import { cancelledBy } from "../ui/progress.tsx";
import { blobOf } from "./blob.ts";
import { askAboutFile } from "./QuestionDialog.tsx";
import { pointAtTable } from "./table/TableDialog.tsx";
import { readWhole } from "./whole-file.ts";

const REFUSED = 422;

/** The points of the files that a record has named. Files never change, so nothing here goes stale. */
export class SourceCache {
  readonly #sources = new Map<string, Source>();
  #judged: { run: Run; files: number; evaluation: Evaluation } | undefined;

  get evidence(): Evidence {
    return this.#sources;
  }

  /** The last result is kept, so that a large change can be judged in one task and shown in another. */
  judge(run: Run): Evaluation {
    const files = this.#sources.size;
    if (this.#judged?.run !== run || this.#judged.files !== files)
      this.#judged = { run, files, evaluation: evaluate(run, this.#sources) };
    return this.#judged.evaluation;
  }

  async load(refs: readonly SourceRef[]): Promise<void> {
    const wanted = refs.filter((ref) => !isVerbatim(ref) && !this.#sources.has(sourceKey(ref)));
    if (wanted.length === 0) return;
    const response = await api.files.sources.$post({ json: wanted });
    const sources = unpack<Source[]>(new Uint8Array(await response.arrayBuffer()));
    wanted.forEach((ref, index) => {
      this.#sources.set(sourceKey(ref), sources[index] as Source);
    });
  }

  /** Has the main process read a file. It is stored only when a saved record names it. */
  async upload(file: File, kind: SourceRef["kind"], read?: ReadOptions, signal?: AbortSignal): Promise<SourceRef> {
    const ofFile = JSON.stringify({ kind, file: file.name, read });
    const body = await blobOf(await readWhole(file));
    const stored = await cancelledBy(signal, (job) =>
      json(api.files.upload.$post({ query: { ref: ofFile, job } }, { init: { body, signal } })),
    );
    const ref = { kind, file: stored.file, read };
    await this.load([ref]);
    return ref;
  }

  /** As `upload`, asking the user wherever the file is ambiguous, or is text and refused. Undefined if they cancel. */
  async uploadAsking(file: File, kind: SourceRef["kind"], read?: ReadOptions): Promise<SourceRef | undefined> {
    try {
      return await this.upload(file, kind, read);
    } catch (error) {
      if (!(error instanceof ApiError && error.status === REFUSED && (kind === "trace" || kind === "loss")))
        throw error;
      const answer = error.question ? await askAboutFile(file.name, error.question) : "point";
      if (answer !== "point") return answer && this.uploadAsking(file, kind, { ...read, ...answer });
      const refusal = error.question?.prompt ?? error.message;
      const choice = await pointAtTable({ file, kind, read, refusal }).catch(() => Promise.reject(error));
      return choice && this.upload(file, kind, choice.read);
    }
  }
}
