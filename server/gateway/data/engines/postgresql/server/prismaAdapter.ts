import type { SqlDriverAdapterFactory } from "@prisma/driver-adapter-utils";
import type pg from "pg";

/** Prisma's driver adapter for a pool. It is imported at the first write, to keep the start quick. */
export async function prismaAdapter(
  pool: pg.Pool,
  schema: string,
): Promise<SqlDriverAdapterFactory> {
  const { PrismaPg } = await import("@prisma/adapter-pg");
  return new PrismaPg(pool, { schema });
}
