import { sql } from "kysely";
import type { Param } from "../../model/tree/Filter.ts";
import type { Query } from "../../model/tree/Query.ts";
import type { Write } from "../../model/tree/Write.ts";
import { compileQuery } from "./compileQuery.ts";
import { compileWrite } from "./compileWrite.ts";
import { Binding, type Dialect, type Sql } from "./Dialect.ts";

/** The placeholder of the size limit, which is the one param that is in no tree. */
const MAX_BYTES = { value: 0 } as Param;

/** A tree's statement, with a placeholder for the most bytes that its result may have. */
export function compileSizeLimited(tree: Query | Write, dialect: Dialect): Sql {
  const maxBytes = sql.val(new Binding(MAX_BYTES));
  if ("set" in tree) return compileWrite(tree, dialect, maxBytes);
  return dialect.atMost(compileQuery(tree, dialect), maxBytes);
}
