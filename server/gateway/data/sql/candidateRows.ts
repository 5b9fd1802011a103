import { sql } from "kysely";
import type { Column } from "../../model/datamodel/Datamodel.ts";
import { isNullable, typeOf } from "../../model/tree/Query.ts";
import { compileBound } from "./compileBound.ts";
import { compileFilter, conditionsOf, junction } from "./compileFilter.ts";
import { compileOperand } from "./compileOperand.ts";
import type { Sql } from "./Dialect.ts";
import { limitClause, orderClause } from "./fragments.ts";
import type { Source } from "./Source.ts";

/**
 * A derived table of each row that a source may come to stand for, with its key and these columns.
 * It refers to no enclosing query: it repeats their conditions. That is exact for a lookup and for a
 * page at the root. For a page of a relation, it has the rows of the other pages too.
 */
export function candidateRows(source: Source, columns: readonly Column[]): Sql {
  const { dialect, model, parent, relation } = source;
  const { where, output } = source.reading!;
  const list = sql.join([...new Set([...model.key, ...columns])].map((c) => source.reference(c)));
  const page = output.kind === "rows" && !output.distinct ? output : undefined;
  const conditions = [
    ...(relation ? conditionsOf(source, where) : [compileFilter(where, source)]),
    ...(page?.bounds ?? []).map((bound) => compileBound(bound, page!.orderBy, source)),
  ];
  const from = relation
    ? sql`${candidateRows(parent!, relation.near)} AS ${sql.id(parent!.alias)}, ${source.from}`
    : source.from;
  const rows = sql`${list} FROM ${from} WHERE ${junction("and", conditions)}`;

  // Without a key, rows that tie might fall on one page here and on another there.
  if (model.key.length === 0) return sql`(SELECT ${rows})`;
  if (parent) return sql`(SELECT DISTINCT ${rows})`;
  if (page?.take === undefined) return sql`(SELECT ${rows})`;
  const orderBy = page.orderBy.map(({ operand, ...direction }) => ({
    ...direction,
    value: dialect.sortKey(typeOf(operand), compileOperand(operand, source)),
    isNullable: isNullable(operand),
  }));
  const order = orderClause({ orderBy }, dialect.grouping.sortTerm);
  return sql`(SELECT ${rows}${order}${limitClause(page)})`;
}
