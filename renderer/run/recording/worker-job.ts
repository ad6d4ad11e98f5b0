export type JobReply<Result> = { fraction: number } | { result: Result } | { refusal: string };

/** Makes this worker do `work` with the message that it is sent. */
export function serveJob<Request, Result>(
  work: (request: Request, onProgress: (fraction: number) => void) => Promise<Result>,
): void {
  const reply = (message: JobReply<Result>): void => self.postMessage(message);
  let shownPercent = 0;
  function onProgress(fraction: number): void {
    const percent = Math.floor(100 * fraction);
    if (percent > shownPercent) reply({ fraction });
    shownPercent = percent;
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
