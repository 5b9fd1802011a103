/** A fault in the schema, config or environment. Its message is complete without a stack trace. */
export class SetupError extends Error {
  override readonly name = "SetupError";
}
