import { InputError } from "@maskbench/rules";

export class NotFoundError extends InputError {}

/** The record has changed since the copy that was edited. */
export class ConflictError extends InputError {}

/** The change would alter or remove something that has been issued. */
export class LockedError extends InputError {}
