import { sql } from "kysely";
import type { Operand } from "../../model/tree/Query.ts";
import { compileFilter, fromWhere } from "./compileFilter.ts";
import { compileRelevance } from "./compileSearch.ts";
import type { Sql } from "./Dialect.ts";
import type { Source } from "./Source.ts";

export function compileOperand(operand: Operand, source: Source): Sql {
  const value = unmasked(operand, source);
  if (!operand.mask) return value;
  return sql`(CASE WHEN ${compileFilter(operand.mask, source)} THEN ${value} END)`;
}

function unmasked(operand: Operand, source: Source): Sql {
  if (operand.kind === "column") return source.column(operand.column);
  if (operand.kind === "relevance") return compileRelevance(operand, source);
  const target = source.follow(operand.relation);
  const value = operand.kind === "count" ? sql`count(*)` : compileOperand(operand.operand, target);
  return sql`(SELECT ${value} ${fromWhere(target, operand.where)})`;
}
