import { z } from "zod";

/** The name of a person or an item. */
export const nameSchema = z
  .string()
  .trim()
  .min(1, "A name cannot be blank.")
  .max(200, "A name can have at most 200 characters.")
  .regex(/^\P{Cc}*$/u, "A name cannot hold a control character.");
