import { createQueryId } from "kysely";
import { LRUCache } from "lru-cache";
import { GatewayError } from "../../errors/GatewayError.ts";
import type { Query } from "../../model/tree/Query.ts";
import { shapeOf } from "../../model/tree/shapeOf.ts";
import type { Cell } from "../../model/tree/values/cells.ts";
import type { Write } from "../../model/tree/Write.ts";
import { compileSizeLimited } from "./compileSizeLimited.ts";
import type { Binding, Dialect } from "./Dialect.ts";
import { inflationOf } from "./inflationOf.ts";

/** SQL text and the values of its placeholders, ready for a driver. */
export interface Statement {
  sql: string;
  values: unknown[];
  /** Whether it only reads one row, with no list inside. */
  isLookup?: boolean;
}

/** A tree's statement, which has yet to be given the most bytes that its result may have. */
export interface SizeLimited {
  isLookup: boolean;
  /** How many bytes of its result may go to make one of an answer. */
  inflation: number;
  /** Past `maxBytes`, a query gives `#` and the size, and a write fails as its check would. */
  atMost: (maxBytes: number) => Statement;
}

/** A cached statement: its text, and where each placeholder's param is in a tree. It has no values. */
interface Plan {
  sql: string;
  isLookup: boolean;
  inflation: number;
  slots: { index: number | undefined; encode: (cell: Cell) => unknown }[];
}

/**
 * Compiles each shape of tree once. The guard has already written the viewer's rules into the
 * tree, so viewers with different rights have different shapes, or the same shape and their own
 * values.
 */
export class StatementCache {
  readonly #dialect: Dialect;
  readonly #plans = new LRUCache<string, Plan>({
    max: 1000,
    maxSize: 8_000_000,
    sizeCalculation: (plan, key) => key.length + plan.sql.length + plan.slots.length * 100,
  });

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  statementFor(tree: Query | Write): SizeLimited {
    const { key, params } = shapeOf(tree);
    let plan = this.#plans.get(key);
    if (!plan) {
      const dialect = this.#dialect;
      const statement = compileSizeLimited(tree, dialect);
      const { sql, parameters } = dialect
        .createCompiler()
        .compileQuery(statement.toOperationNode(), createQueryId());
      if (parameters.length > dialect.maxParameters) {
        const message = `The filters hold more than the ${dialect.maxParameters} values that the database takes in one statement.`;
        throw new GatewayError("BAD_REQUEST", message);
      }
      const bindings = parameters as Binding[];
      const places = new Map(params.map((param, index) => [param, index]));
      plan = {
        sql,
        isLookup: !("set" in tree) && readsOneRow(tree),
        inflation: inflationOf(tree),
        slots: bindings.map(({ param, encode }) => ({ index: places.get(param), encode })),
      };
      this.#plans.set(key, plan);
    }
    const { sql, isLookup, inflation, slots } = plan;
    return {
      isLookup,
      inflation,
      atMost: (maxBytes) => ({
        sql,
        isLookup,
        values: slots.map(({ index, encode }) =>
          index === undefined ? maxBytes : encode(params[index]!.value),
        ),
      }),
    };
  }
}

function readsOneRow({ output }: Query): boolean {
  return (
    output.kind === "one" &&
    output.items.every(
      (item) => item.kind === "column" || (item.kind === "relation" && readsOneRow(item.query)),
    )
  );
}
