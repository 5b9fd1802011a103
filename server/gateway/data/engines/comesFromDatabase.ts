import { ALL_ENGINES } from "./engines.ts";

/** Whether a driver threw the error, or Prisma on behalf of one. */
export function comesFromDatabase(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return (
    /^(Prisma|DriverAdapterError$)/.test(error.name) ||
    ALL_ENGINES.some(({ errors }) => errors.resembles(error))
  );
}
