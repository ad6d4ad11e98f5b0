import type { z } from "zod";
import { InputError } from "./input-error.ts";

export interface Problem {
  path: PropertyKey[];
  message: string;
}

const TYPE_NAMES: Record<string, string> = {
  number: "a number",
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  object: "an object",
};

function plainMessage(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === "unrecognized_keys") return `unknown key ${issue.keys.map((key) => `"${key}"`).join(", ")}`;
  if (issue.input === undefined) return "is required";
  if (issue.code === "invalid_type") return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
  if (issue.code === "invalid_value") return `must be one of ${issue.values.map(String).join(", ")}`;
  if (issue.code === "too_small" && issue.origin === "number") return `must be at least ${issue.minimum}`;
  if (issue.code === "too_big" && issue.origin === "number") return `must be at most ${issue.maximum}`;
  return undefined;
}

export function problemsWith(schema: z.ZodType, value: unknown): Problem[] {
  return schema.safeParse(value, { error: plainMessage }).error?.issues ?? [];
}

/** Such as `configurations[0].transmitters[1].lossDb`. */
export function pathText(path: readonly PropertyKey[]): string {
  return path
    .map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`))
    .join("")
    .replace(/^\./, "");
}

const MOST_PROBLEMS_NAMED = 5;
const MOST_VALUES_CHECKED_IN_FULL = 20_000;

function isLarge(value: unknown): boolean {
  const seen = [value];
  for (const item of seen) {
    if (typeof item !== "object" || item === null) continue;
    const parts = Array.isArray(item) ? item : Object.values(item);
    if (seen.length + parts.length > MOST_VALUES_CHECKED_IN_FULL) return true;
    seen.push(...parts);
  }
  return false;
}

/** The value as the schema types it, or an InputError that names each place at fault. */
export function validated<Schema extends z.ZodType>(schema: Schema, value: unknown, subject: string): z.infer<Schema> {
  // Listing every fault of a large document takes seconds and gigabytes. zod has this option but does not declare it.
  const options = { error: plainMessage, abortEarly: isLarge(value) };
  const result = schema.safeParse(value, options);
  if (result.success) return result.data;
  const { issues } = result.error;
  const named = issues
    .slice(0, MOST_PROBLEMS_NAMED)
    .map(({ path, message }) => (path.length > 0 ? `${pathText(path)}: ${message}` : message));
  const rest = issues.length > named.length ? `; and ${issues.length - named.length} more` : "";
  throw new InputError(`${subject}: ${named.join("; ")}${rest}.`);
}
