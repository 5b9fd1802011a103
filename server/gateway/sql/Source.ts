import { sql } from "kysely";
import type { Column, Model, Relation } from "../datamodel/Datamodel.ts";
import type { Dialect, Sql } from "./Dialect.ts";

/** A model's table under an alias of its own, and what ties it to the row of an enclosing query. */
export class Source {
  readonly dialect: Dialect;
  readonly model: Model;
  readonly alias: string;
  readonly from: Sql;
  /** Pairs that must be equal. */
  readonly links: readonly { inner: Sql; outer: Sql }[];
  /** The one that led here. */
  readonly relation: Relation | undefined;
  readonly #depth: number;

  constructor(dialect: Dialect, model: Model, parent?: { source: Source; relation: Relation }) {
    this.dialect = dialect;
    this.model = model;
    this.relation = parent?.relation;
    // A subquery refers only to its parent, so its depth is name enough.
    this.#depth = parent ? parent.source.#depth + 1 : 0;
    this.alias = `t${this.#depth}`;
    this.from = sql`${dialect.table(model.table)} AS ${sql.id(this.alias)}`;
    this.links = [];
    if (!parent) return;

    const { near, far, joinTable } = parent.relation;
    let inner = far.map((column) => this.#reference(column));
    if (joinTable) {
      const join = `${this.alias}_join`;
      const on = sql`${sql.id(join, joinTable.far)} = ${inner[0]}`;
      this.from = sql`${this.from} JOIN ${dialect.table(joinTable)} AS ${sql.id(join)} ON ${on}`;
      inner = [sql.id(join, joinTable.near)];
    }
    this.links = near.map((column, index) => ({
      inner: inner[index]!,
      outer: parent.source.#reference(column),
    }));
  }

  follow(relation: Relation): Source {
    return new Source(this.dialect, relation.target, { source: this, relation });
  }

  column(column: Column): Sql {
    return this.dialect.normalize(column, this.#reference(column));
  }

  #reference(column: Column): Sql {
    return sql.id(this.alias, column.dbName);
  }
}
