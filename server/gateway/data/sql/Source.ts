import { sql } from "kysely";
import type { Column, Model, Relation } from "../../model/datamodel/Datamodel.ts";
import type { ColumnValue, Query } from "../../model/tree/Query.ts";
import { DEPTH } from "../../model/tree/Walk.ts";
import { compileExpression } from "./compileExpression.ts";
import { compileFilter } from "./compileFilter.ts";
import type { Dialect, Sql } from "./Dialect.ts";
import { columnOf } from "./fragments.ts";

type Step = Pick<Relation, "target" | "near" | "far" | "joinTable" | "holdsForeignKey">;

/** A model's table under an alias of its own, and what ties it to the row of an enclosing query. */
export class Source {
  readonly dialect: Dialect;
  readonly model: Model;
  readonly alias: string;
  from: Sql;
  /** Pairs that must be equal. */
  links: readonly { inner: Sql; outer: Sql }[];
  /** The source of the enclosing query, and the relation that led here from it in one step. */
  readonly parent: Source | undefined;
  relation: Step | undefined;
  /** What is being read of its rows, while that is compiled. */
  reading: Pick<Query, "where" | "output"> | undefined;
  #hasDepth = false;
  readonly #depth: number;
  /** While `assuming` runs. */
  #assumed: readonly ColumnValue[] = [];
  /** While `forPage` runs. */
  #page: { columns: Set<string>; canRevisit: boolean } | undefined;

  constructor(
    dialect: Dialect,
    model: Model,
    parent?: { source: Source; relation?: Step },
    alias?: string,
  ) {
    this.dialect = dialect;
    this.model = model;
    this.parent = parent?.source;
    this.relation = parent?.relation;
    // A subquery refers only to its parent, so its depth is name enough.
    this.#depth = parent ? parent.source.#depth + 1 : 0;
    this.alias = alias ?? `t${this.#depth}`;
    this.from = sql`${dialect.table(model.table)} AS ${sql.id(this.alias)}`;
    this.links = [];
    if (!parent?.relation) return;

    const { near, far, joinTable, holdsForeignKey } = parent.relation;
    const keyOf = (source: Source, column: Column, index: number): Sql => {
      // Rows that refer to this one do so by the key that it has, and not by one that is assumed.
      const reference = holdsForeignKey ? source.reference(column) : source.#stored(column);
      if (joinTable) return reference;
      return dialect.joinKey?.(column, reference, far[index]!) ?? reference;
    };
    let inner = far.map((column, index) => keyOf(this, column, index));
    if (joinTable) {
      const join = `${this.alias}_join`;
      const on = sql`${sql.id(join, joinTable.far)} = ${inner[0]}`;
      this.from = sql`${this.from} JOIN ${dialect.table(joinTable)} AS ${sql.id(join)} ON ${on}`;
      inner = [sql.id(join, joinTable.near)];
    }
    this.links = near.map((column, index) => ({
      inner: inner[index]!,
      outer: keyOf(parent.source, column, index),
    }));
  }

  /** Makes this source stand for one row of nulls, whose columns have the types of the table's. */
  blank(): this {
    this.from = sql`(SELECT 1 AS one) AS blank LEFT JOIN ${this.from} ON 1 = 0`;
    return this;
  }

  follow(relation: Step): Source {
    return new Source(this.dialect, relation.target, { source: this, relation });
  }

  /** The same table for a subquery, with nothing to tie it to this row. */
  nested(): Source {
    return new Source(this.dialect, this.model, { source: this });
  }

  /** Makes this source stand for the rows of a walk, which `from` joins to its table. */
  joinWalk(from: Sql, links: Source["links"]): void {
    this.from = from;
    this.links = links;
    this.relation = undefined;
    this.#hasDepth = true;
  }

  column(column: Column): Sql {
    return this.#orAssumed(column, this.dialect.normalize(column, this.#stored(column)));
  }

  /** The column as it is stored. */
  reference(column: Column): Sql {
    return this.#orAssumed(column, this.#stored(column));
  }

  isAssumed(column: Column): boolean {
    return this.#assumed.some((assumed) => assumed.column === column);
  }

  /** Builds SQL in which this row has these values in place of its own. */
  assuming<T>(values: readonly ColumnValue[], build: () => T): T {
    const previous = this.#assumed;
    this.#assumed = values;
    const built = build();
    this.#assumed = previous;
    return built;
  }

  #stored(column: Column): Sql {
    if (column.expression) {
      const reference = (read: Column): Sql => this.using(read, (row) => row.reference(read));
      return compileExpression(column, this.dialect, reference);
    }
    // A walk drops out of a filter that can never hold. A bare number would name a place in ORDER BY.
    if (column.dbName === DEPTH && !this.#hasDepth) return sql`(0 + 0)`;
    this.#page?.columns.add(column.dbName);
    return columnOf(this.alias, column.dbName);
  }

  #orAssumed(column: Column, real: Sql): Sql {
    const { cases } = this.#assumed.find((assumed) => assumed.column === column) ?? {};
    if (!cases) return real;
    const branches = cases.map(({ when, value }) => {
      const condition = this.assuming([], () => compileFilter(when, this));
      return sql`WHEN ${condition} THEN ${value ? this.dialect.bind(column, value) : sql`NULL`}`;
    });
    // The branch that is never taken gives the value its column's type and collation.
    return sql`(CASE WHEN 1 = 0 THEN ${real} ${sql.join(branches, sql` `)} END)`;
  }

  /** Builds a part of a page's SQL, and tells which columns that part refers to. */
  forPage<T>(isLocked: boolean, build: () => T): [part: T, columns: string[]] {
    // A second look at a row would not wait for its lock, and in a view may be no lookup.
    const canRevisit = !isLocked && !this.model.isView;
    const { columns } = (this.#page = { columns: new Set<string>(), canRevisit });
    const part = build();
    this.#page = undefined;
    return [part, [...columns]];
  }

  /** Builds an expression of one column. For one that is too wide to sort, it finds the row again. */
  using(column: Column, build: (source: Source) => Sql): Sql {
    const { dialect, model } = this;
    const isWide = dialect.isTooWideToSort?.(column) && !this.isAssumed(column);
    if (!isWide || !this.#page?.canRevisit) return build(this);
    const again = this.follow({
      target: model,
      near: model.key,
      far: model.key,
      joinTable: undefined,
      holdsForeignKey: false,
    });
    const isSameRow = again.links.map(({ inner, outer }) => sql`${inner} = ${outer}`);
    return sql`(SELECT ${build(again)} FROM ${again.from} WHERE ${sql.join(isSameRow, sql` AND `)} LIMIT 1)`;
  }
}
