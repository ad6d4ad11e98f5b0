// A SHA-256 cannot be shared out and takes longer than the analysis, so it has a worker to itself.
import { sha256Of, withProgress } from "@maskbench/rules/iq";
import { fileSource } from "./file-source.ts";
import { serveJob } from "./worker-job.ts";

serveJob(async (files: File[], onProgress): Promise<string[]> => {
  const allBytes = files.reduce((sum, { size }) => sum + size, 0);
  const hashes: string[] = [];
  for (const file of files) hashes.push(await sha256Of(withProgress(fileSource(file), allBytes, onProgress)));
  return hashes;
});
