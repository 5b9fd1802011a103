import { z } from "zod";

/**
 * The schema of an object whose keys the user chooses, such as the names of models or fields.
 *
 * `z.record` will not do: it refuses an object whose `constructor` is a function, and its result
 * inherits a `constructor` that was never given. This schema's result has no prototype.
 */
export function recordSchema<T extends z.ZodType>(
  value: T,
): z.ZodType<Record<string, z.output<T>>, Record<string, z.input<T>>> {
  return z
    .object({})
    .catchall(value)
    .transform((record) => Object.assign(Object.create(null) as typeof record, record));
}
