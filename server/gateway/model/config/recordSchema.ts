import { z } from "zod";

/**
 * An object whose keys are names of the user's choosing, such as those of models or fields.
 *
 * `z.record` refuses one whose `constructor` is a function, and returns one in which that name is
 * found though it was not given. This one's result has no prototype.
 */
export function recordSchema<T extends z.ZodType>(
  value: T,
): z.ZodType<Record<string, z.output<T>>, Record<string, z.input<T>>> {
  return z
    .object({})
    .catchall(value)
    .transform((record) => Object.assign(Object.create(null) as typeof record, record));
}
