import { z } from "zod";

/** An address to look for. */
export const typedEmail = z.string().trim().toLowerCase();

export const newEmail = typedEmail
  .max(254, "An e-mail address can have at most 254 characters.")
  .regex(z.regexes.unicodeEmail, "This is not an e-mail address.");

export const newPassword = z
  .string()
  .min(8, "A password needs at least 8 characters.")
  .max(1024, "A password can have at most 1024 characters.");
