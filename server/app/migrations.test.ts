import { pino } from "pino";
import { createGateway } from "trellis-gateway";
import { expect, test } from "vitest";
import { ROOT } from "../../testing/startPlatform.ts";
import config from "../../trellis.config.ts";

/** One line for each column, index, constraint and enum. */
async function structureOf(database) {
  const options = { root: ROOT, databaseUrl: ":memory:", logger: pino({ level: "warn" }) };
  const gateway = await createGateway({ ...config, database }, options);
  const rows = await gateway.db.$unguarded.$queryRaw`
    SELECT concat_ws(' ', table_name, column_name, udt_name, character_maximum_length,
        numeric_precision, numeric_scale, datetime_precision, is_nullable, column_default) AS line
      FROM information_schema.columns WHERE table_schema = 'public'
    UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
    UNION ALL SELECT concat_ws(' ', conrelid::regclass, conname, pg_get_constraintdef(oid))
      FROM pg_constraint WHERE connamespace = 'public'::regnamespace
    UNION ALL SELECT concat_ws(' ', enumtypid::regtype, array_agg(enumlabel ORDER BY enumsortorder))
      FROM pg_enum GROUP BY enumtypid`.finally(() => gateway.close());
  return rows
    .map(({ line }) => line)
    .filter((line) => !line.includes("_prisma_migrations"))
    .sort();
}

test("the migrations build what Prisma's engine builds from the schema", async () => {
  const migrated = await structureOf(config.database);
  expect(migrated).toContain("User userId bytea NO");
  // With no migrations, an embedded database gets its tables from the schema.
  expect(migrated).toEqual(await structureOf({}));
});
