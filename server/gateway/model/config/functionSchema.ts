import { z } from "zod";

/** Accepts any function, and takes it to have this type. */
export function functionSchema<F>(): z.ZodType<F> {
  return z.custom<F>((value) => typeof value === "function", "expected a function");
}
