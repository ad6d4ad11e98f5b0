import {
  type Evaluation,
  type Evidence,
  isVerbatim,
  type ReadOptions,
  type Run,
  type Source,
  type SourceRef,
  sourceKey,
  unpackInPlace,
} from "@maskbench/rules";
import type { ReadQuestion } from "@maskbench/rules/formats";
import { editEvaluator } from "@maskbench/rules/internal";
import { ApiError, api, json } from "../api/client.ts";
import { cancelledBy } from "../ui/progress.tsx";
import { askAboutFile } from "./QuestionDialog.tsx";
import { pointAtTable } from "./table/TableDialog.tsx";
import { previewOf } from "./table/table-preview.ts";
import { readWhole } from "./whole-file.ts";

const REFUSED = 422;

/** The points of the files that a record has named. Files never change, so nothing here goes stale. */
export class SourceCache {
  readonly #sources = new Map<string, Source>();
  readonly #evaluate = editEvaluator(this.#sources);
  #judged: { run: Run; evaluation: Evaluation } | undefined;

  get evidence(): Evidence {
    return this.#sources;
  }

  judge(run: Run): Evaluation {
    if (this.#judged?.run !== run) this.#judged = { run, evaluation: this.#evaluate(run) };
    return this.#judged.evaluation;
  }

  async load(refs: readonly SourceRef[]): Promise<void> {
    const wanted = refs.filter((ref) => !isVerbatim(ref) && !this.#sources.has(sourceKey(ref)));
    if (wanted.length === 0) return;
    const response = await api.files.sources.$post({ json: wanted });
    const sources = unpackInPlace<Source[]>(new Uint8Array(await response.arrayBuffer()));
    wanted.forEach((ref, index) => {
      this.#sources.set(sourceKey(ref), sources[index] as Source);
    });
  }

  /** Has the main process read a file. It is stored only when a saved record names it. */
  async upload(file: File, kind: SourceRef["kind"], read?: ReadOptions, signal?: AbortSignal): Promise<SourceRef> {
    const ofFile = JSON.stringify({ kind, file: file.name, read });
    const body = new Blob([await readWhole(file)]);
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
      const ref = await this.upload(file, kind, read);
      // An upload takes a doubtful sign as written, as a run file means it. The preview asks.
      const question = kind === "loss" ? (await previewOf(file, { kind, read })).refusal?.question : undefined;
      return question ? this.#ask(file, "loss", read, question, new Error(question.prompt)) : ref;
    } catch (error) {
      if (!(error instanceof ApiError && error.status === REFUSED && (kind === "trace" || kind === "loss")))
        throw error;
      return this.#ask(file, kind, read, error.question, error);
    }
  }

  async #ask(
    file: File,
    kind: "trace" | "loss",
    read: ReadOptions | undefined,
    question: ReadQuestion | undefined,
    error: Error,
  ): Promise<SourceRef | undefined> {
    const answer = question ? await askAboutFile(file.name, question) : "point";
    if (answer !== "point") return answer && this.uploadAsking(file, kind, { ...read, ...answer });
    const refusal = question?.prompt ?? error.message;
    const choice = await pointAtTable({ file, kind, read, refusal }).catch(() => Promise.reject(error));
    return choice && this.upload(file, kind, choice.read);
  }
}
