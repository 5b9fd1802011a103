import { beforeAll } from "vitest";
import { runSql } from "../../../../testing/services.ts";
import { readStoredTypes } from "../../data/store/readStoredTypes.ts";

/** Puts tables of the test's own in place of those that the schema would have. */
export function useTables(database, gateway, statements: string[]) {
  beforeAll(async () => {
    if (database.provider === "mysql") {
      const script = ["SET sql_mode = '', foreign_key_checks = 0", ...statements].join(";");
      await runSql(gateway.databaseUrl, script.replaceAll('"', "`"));
    } else for (const statement of statements) await gateway.sql(statement);
    await readStoredTypes(gateway.blueprint.datamodel, gateway.database);
  });
}
