import { InputError } from "@maskbench/rules";
import type { ReadQuestion } from "@maskbench/rules/formats";
import type { PrintCopy } from "@maskbench/rules/print-copies";
import type { TaskName } from "./tasks.ts";

export interface TaskRequest {
  name: TaskName;
  input: unknown;
  copies?: PrintCopy[];
}

/** An error's class does not survive the passage between threads, so a refusal is told apart from a fault here. */
export type TaskReply = { output: unknown } | { refusal: string; question?: ReadQuestion } | { fault: unknown };

/** A task's end, with the memory that its thread has taken. */
export type TaskEnd = TaskReply & { heldBytes: number };

/** A file that can be read once the user has answered a question about it. */
export class QuestionError extends InputError {
  readonly question: ReadQuestion;

  constructor(message: string, question: ReadQuestion) {
    super(message);
    this.question = question;
  }
}
