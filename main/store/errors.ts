import { InputError } from "@maskbench/rules";

export class NotFoundError extends InputError {}

/** The record has changed since the copy that was edited. */
export class ConflictError extends InputError {}
