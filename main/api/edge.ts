// Where requests are checked, and where errors take the one shape that the renderer knows.
import { InputError, validated } from "@maskbench/rules";
import type { ReadQuestion } from "@maskbench/rules/formats";
import { countJsonValues, MAX_JSON_VALUES } from "@maskbench/rules/internal";
import type { Context, MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { HTTPException } from "hono/http-exception";
import { validator } from "hono/validator";
import { z } from "zod";
import { QuestionError } from "../jobs/messages.ts";
import { writeLog } from "../log.ts";
import {
  ConflictError,
  codeOf,
  DamagedError,
  LockedError,
  NotFoundError,
  StorageError,
} from "../store/database/errors.ts";
import type { Env } from "./context.ts";

export interface Failure {
  error: string;
  /** What the user must settle before the file can be read. */
  question?: ReadQuestion;
}

type Checked<Target extends string, Schema extends z.ZodType> = MiddlewareHandler<
  Env,
  string,
  { in: Record<Target, z.input<Schema>>; out: Record<Target, z.output<Schema>> }
>;

/** `refuseOversize` sees the value before the schema does. */
export function checked<Target extends "json" | "query", Schema extends z.ZodType>(
  target: Target,
  schema: Schema,
  refuseOversize?: (value: unknown, c: Context<Env>) => void,
): Checked<Target, Schema> {
  const validate = validator(target, (value, c) => {
    refuseOversize?.(value, c);
    return validated(schema, value, "The request is not valid");
  }) as unknown as MiddlewareHandler<Env>;
  const check: MiddlewareHandler<Env> = async (c, next) => {
    if (target === "json") countJsonValues(Buffer.from(await c.req.text()), "The request", MAX_JSON_VALUES);
    return validate(c, next);
  };
  return check as unknown as Checked<Target, Schema>;
}

export function versioned<Schema extends z.ZodType>(
  document: Schema,
): z.ZodObject<{ version: z.ZodInt; updatedAt: z.ZodOptional<z.ZodString>; document: Schema }> {
  return z.object({ version: z.int(), updatedAt: z.string().optional(), document });
}

export function atMostBytes(maxSize: number): MiddlewareHandler {
  const error = `This is larger than the ${Math.round(maxSize / 1e6)} MB that Maskbench accepts.`;
  return bodyLimit({ maxSize, onError: (c) => c.json({ error } satisfies Failure, 413) });
}

export function bytesResponse(
  bytes: Uint8Array | ReadableStream<Uint8Array>,
  headers: Record<string, string> = {},
): Response {
  return new Response(bytes as Uint8Array<ArrayBuffer> | ReadableStream, {
    headers: { "content-type": "application/octet-stream", ...headers },
  });
}

export function failureResponse(thrown: Error, c: Context<Env>): Response {
  const error = c.env.store.explain(thrown);
  const failure: Failure = { error: error.message };
  if (error instanceof QuestionError) return c.json({ ...failure, question: error.question }, 422);
  if (error instanceof NotFoundError) return c.json(failure, 404);
  if (error instanceof ConflictError) return c.json(failure, 409);
  if (error instanceof LockedError) return c.json(failure, 423);
  if (error instanceof DamagedError || error instanceof StorageError) return c.json(failure, 503);
  if (error instanceof InputError) return c.json(failure, 422);
  if (error instanceof HTTPException) return c.json(failure, error.status);
  console.error(error);
  // The message is left out, since it may quote a reading.
  const frames = (error.stack ?? "").split("\n").filter((line) => /^\s+at /.test(line));
  writeLog(
    c.env.dataDir,
    [`Fault in ${c.req.method} ${c.req.path}: ${error.name} ${codeOf(error)}`, ...frames].join("\n"),
  );
  return c.json({ error: `Maskbench could not do that: ${error.message}` }, 500);
}
