/** Input that cannot be used. The message is one plain sentence for the user, shown without a stack trace. */
export class InputError extends Error {
  override name = "InputError";
}
