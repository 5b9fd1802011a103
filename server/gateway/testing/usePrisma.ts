import { afterAll, beforeAll } from "vitest";
import { createPrismaClient, delegateName } from "../data/store/createPrismaClient.ts";
import { toPrismaValue } from "./prismaValues.ts";

/** A real Prisma Client on a gateway's database, which shares no SQL with the gateway. */
export function usePrisma(gateway) {
  let client;
  beforeAll(async () => {
    client = createPrismaClient(gateway.blueprint.datamodel, await gateway.database.adapter());
  });
  afterAll(() => client?.$disconnect());

  const delegate = (name: string) => client[delegateName({ name })];
  return {
    delegate,

    /**
     * Replaces the rows of these tables, which come parents first. A model's rows are in their
     * wire form, and a join table's are pairs of SQL literals.
     */
    async load(tables: Record<string, unknown[]>) {
      const { models, provider } = gateway.blueprint.datamodel;
      const run = (sql) =>
        client.$executeRawUnsafe(provider === "mysql" ? sql.replaceAll('"', "`") : sql);
      for (const name of Object.keys(tables).reverse()) await run(`DELETE FROM "${name}"`);

      for (const [name, rows] of Object.entries(tables).filter(([, rows]) => rows.length > 0)) {
        const model = models.get(name);
        if (!model) {
          await run(`INSERT INTO "${name}" ("A", "B") VALUES ${rows.map((pair) => `(${pair})`)}`);
          continue;
        }
        const toData = (row) =>
          Object.entries(row).map(([key, value]) => [
            key,
            toPrismaValue(model.fields.get(key), value),
          ]);
        await delegate(name).createMany({ data: rows.map(toData).map(Object.fromEntries) });
      }
    },
  };
}
