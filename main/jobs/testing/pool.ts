import { WorkerPool } from "../pool.ts";

/** Starting a thread and loading the writers take longer than most tests, so a process's tests share their threads. */
export const sharedPool = new WorkerPool({ mostThreads: 4, mostBytesEach: 400e6 });
