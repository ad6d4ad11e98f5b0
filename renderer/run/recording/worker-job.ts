export type JobReply<Result> = { fraction: number } | { result: Result } | { refusal: string };

/** Drawing the bar more often takes processor time from the work. */
const PROGRESS_MS = 250;

/** Makes this worker do `work` with the message that it is sent. */
export function serveJob<Request, Result>(
  work: (request: Request, onProgress: (fraction: number) => void) => Promise<Result>,
): void {
  const reply = (message: JobReply<Result>): void => self.postMessage(message);
  let toldAtMs = performance.now();
  function onProgress(fraction: number): void {
    if (performance.now() - toldAtMs < PROGRESS_MS) return;
    toldAtMs = performance.now();
    reply({ fraction });
  }
  self.addEventListener("message", ({ data }: MessageEvent<Request>) =>
    work(data, onProgress).then(
      (result) => reply({ result }),
      (error: unknown) => reply({ refusal: error instanceof Error ? error.message : String(error) }),
    ),
  );
}

export function askWorker<Request, Result>(worker: Worker, request: Request): Promise<Result> {
  return new Promise((resolve, reject) => {
    worker.addEventListener("message", ({ data }: MessageEvent<JobReply<Result>>) => {
      if ("result" in data) resolve(data.result);
      else if ("refusal" in data) reject(new Error(data.refusal));
    });
    worker.addEventListener("error", () => reject(new Error("The analysis could not be started.")));
    worker.postMessage(request);
  });
}
