import { constants, getPriority, setPriority } from "node:os";
import { parentPort } from "node:worker_threads";
import { InputError } from "@maskbench/rules";
import { AmbiguousFileError } from "@maskbench/rules/formats";
import { printCopies } from "@maskbench/rules/print-copies";
import type { TaskEnd, TaskReply, TaskRequest } from "./messages.ts";
import { TASKS, type TaskOutput } from "./tasks.ts";

const NICER_BY = 5;

// The page and the handler go first when cores are few. Only on Linux is a priority the thread's own.
if (process.platform === "linux") {
  try {
    setPriority(Math.min(getPriority() + NICER_BY, constants.priority.PRIORITY_LOW));
  } catch {
    // A sandbox may forbid it, and the work is the same.
  }
}

printCopies.onAdded = (copy) => parentPort?.postMessage(copy);

async function perform({ name, input, copies = [] }: TaskRequest): Promise<TaskReply> {
  printCopies.all = copies;
  try {
    return { output: await TASKS[name](input as never, (fraction) => parentPort?.postMessage(fraction)) };
  } catch (error) {
    if (!(error instanceof InputError)) return { fault: error };
    return { refusal: error.message, question: error instanceof AmbiguousFileError ? error.question : undefined };
  }
}

/** A written report and a file's points are handed over, not copied. */
function handedOver({ name }: TaskRequest, reply: TaskReply): ArrayBuffer[] {
  if (!("output" in reply)) return [];
  if (name === "writeReport") return [(reply.output as TaskOutput<typeof name>).bytes.buffer as ArrayBuffer];
  const packed = name === "readSource" && (reply.output as TaskOutput<typeof name>).packed;
  return packed ? [packed.buffer as ArrayBuffer] : [];
}

parentPort?.on("message", async (request: TaskRequest) => {
  const reply = await perform(request);
  const { heapTotal, external } = process.memoryUsage();
  parentPort?.postMessage({ ...reply, heldBytes: heapTotal + external } satisfies TaskEnd, handedOver(request, reply));
});
