import type { ReadQuestion } from "@maskbench/rules/formats";
import { hc } from "hono/client";
import type { Api, Failure } from "../../main/api/contract.ts";

export class ApiError extends Error {
  readonly status: number;
  readonly question?: ReadQuestion;

  constructor({ error, question }: Failure, status: number) {
    super(error);
    this.status = status;
    this.question = question;
  }
}

/** Resolves only with a successful response; anything else is an ApiError with a message for the user. */
async function send(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const response = await fetch(input, init).catch((error: unknown) => {
    if (init?.signal?.aborted) throw error;
    throw new ApiError({ error: "Maskbench is not answering. Check that it is still running." }, 0);
  });
  if (response.ok) return response;
  const failure: Failure = await response
    .json()
    .catch(() => ({ error: `Maskbench refused the request (${response.status}).` }));
  throw new ApiError(failure, response.status);
}

export const api: ReturnType<typeof hc<Api>> = hc<Api>("/api", { fetch: send });

export async function json<Body>(response: Promise<{ json(): Promise<Body> }>): Promise<Body> {
  return (await response).json();
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
