// A SHA-256 cannot be shared out and takes longer than the analysis, so it has a worker to itself.
import { createSha256 } from "@maskbench/rules/iq";
import type { HashReply, HashRequest } from "./worker-hasher.ts";

const started = createSha256();
const reply = (message: HashReply, transfer: ArrayBuffer[] = []): void => self.postMessage(message, { transfer });

self.addEventListener("message", ({ data: piece }: MessageEvent<HashRequest>) =>
  started
    .then((hash) => {
      if (!piece) return reply(hash.digest("hex"));
      hash.update(piece);
      reply(piece.buffer, [piece.buffer]);
    })
    .catch(reportError),
);
