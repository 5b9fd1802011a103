import type { User } from "../../../prisma/generated/client.ts";

/** The stand-in who owns the library's copies. With no address, it cannot sign in. */
export const LIBRARY_OWNER = {
  // No generated key is all zeros.
  userId: new Uint8Array(16),
  lastNames: "The Library",
} satisfies Partial<User>;
