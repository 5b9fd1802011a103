import type { SqlDriverAdapterFactory } from "@prisma/driver-adapter-utils";
import type pg from "pg";

/** It is imported at the first write, so that a start does not pay for it. */
export async function prismaAdapter(
  pool: pg.Pool,
  schema: string,
): Promise<SqlDriverAdapterFactory> {
  const { PrismaPg } = await import("@prisma/adapter-pg");
  return new PrismaPg(pool, { schema });
}
