import { invalidInput, invalidInputs } from "../../errors/invalidInput.ts";
import type { Limits } from "../../model/config/limits.ts";
import type { Model } from "../../model/datamodel/Datamodel.ts";
import { decodeCursor, encodeCursor, orderingTag } from "../../model/tree/cursors.ts";
import { Param } from "../../model/tree/Filter.ts";
import { parseOrderBy } from "../../model/tree/parseOrderBy.ts";
import {
  type Bound,
  internalValueOf,
  type Operand,
  type Order,
  typeOf,
} from "../../model/tree/Query.ts";
import { orderByRelevance } from "../../model/tree/search.ts";
import type { Cell } from "../../model/tree/values/cells.ts";
import type { Planning } from "./planRow.ts";

/** A connection's pagination arguments, parsed. */
export interface Paging {
  orderBy: Order[];
  bounds: Bound[];
  size: number;
  skip: number;
  isBackward: boolean;
  /** What a row's cursor is made from, and how. */
  cursorItems: Operand[];
  cursorOf: (cells: readonly Cell[], index: number) => string;
}

interface PagingArgs {
  orderBy?: unknown;
  search?: unknown;
  first?: number | null;
  last?: number | null;
  skip?: number | null;
  after?: string | null;
  before?: string | null;
}

/** @param natural The order if there is neither an `orderBy` nor a search. */
export function parsePaging(
  model: Model,
  args: PagingArgs,
  { policies, limits }: Planning,
  natural?: Order,
): Paging {
  const { first, last, after, before } = args;
  if (first != null && last != null) throw invalidInput(["last"], "Give first or last, not both.");
  const size = checkPageSize(
    first == null ? "last" : "first",
    first ?? last ?? limits.pageSize,
    limits,
  );
  const skip = checkSkip(args.skip);
  const isBackward = last != null || (first == null && before != null && after == null);

  // Keyset pagination would reveal a hidden key, and cannot tell equal rows apart. So without a
  // public key, rows are sorted by all of their listed columns, and a cursor holds an offset.
  const { publicKey } = policies.model(model);
  const tieBreakers = publicKey ?? model.columns.filter((c) => policies.field(c).isListed);
  const orderBy = parseOrderBy(
    model,
    args.orderBy,
    tieBreakers,
    ["orderBy"],
    orderByRelevance(model, args.search) ?? natural,
  );
  let knownTag: string | undefined;
  const tag = (): string => (knownTag ??= orderingTag(model, orderBy));

  if (!publicKey) {
    const [passed] =
      after == null ? [0] : decodeCursor(after, tag(), [{ scalar: "Int" }], ["after"]);
    const start = skip + Math.max(0, Math.min(Number(passed), 2 ** 40));
    const cursorOf = (_: unknown, index: number): string =>
      encodeCursor(tag(), [start + index + 1]);
    // Rows that look the same may have different related rows, so they too need a stable order.
    const byKey = model.key.map((c) => ({ operand: internalValueOf(c), descending: false }));
    return {
      orderBy: [...orderBy, ...byKey],
      bounds: [],
      size,
      skip: start,
      isBackward,
      cursorItems: [],
      cursorOf,
    };
  }

  const cursorItems = orderBy.map(({ operand }) => operand);
  const bounds = (["after", "before"] as const).flatMap((side): Bound[] => {
    const cursor = args[side];
    if (cursor == null) return [];
    const cells = decodeCursor(cursor, tag(), cursorItems.map(typeOf), [side]);
    return [{ side, values: cells.map((cell) => (cell === null ? null : new Param(cell))) }];
  });
  return {
    orderBy,
    bounds,
    size,
    skip,
    isBackward,
    cursorItems,
    cursorOf: (cells) => encodeCursor(tag(), cells),
  };
}

export function checkPageSize(argument: string, size: number, { maxPageSize }: Limits): number {
  if (size < 0) throw invalidInput([argument], "It cannot be negative.");
  if (size <= maxPageSize) return size;
  const message = `${size} is over the limit of ${maxPageSize} rows in a page.`;
  throw invalidInputs([{ path: [argument], message }], { limit: "maxPageSize" });
}

export function checkSkip(skip: number | null | undefined): number {
  if (skip != null && skip < 0) throw invalidInput(["skip"], "It cannot be negative.");
  return skip ?? 0;
}
