import type { Model } from "../../model/datamodel/Datamodel.ts";
import { type Filter, Param } from "../../model/tree/Filter.ts";
import { type Bound, type Order, readOne } from "../../model/tree/Query.ts";
import type { Cell } from "../../model/tree/values/cells.ts";
import type { Session } from "../session/Session.ts";

/** Prisma's `cursor`, once its row has been read. A page starts at that row's place in its order. */
export class Cursor {
  /** Undefined if the viewer has no such row. The page is then empty. */
  readonly bound: Bound | undefined;

  constructor(bound: Bound | undefined) {
    this.bound = bound;
  }
}

/** Reads the values by which the one row that matches `where` is sorted. */
export async function readCursor(
  session: Session,
  model: Model,
  where: Filter,
  orderBy: readonly Order[],
): Promise<Cursor> {
  const items = orderBy.map(({ operand }) => operand);
  const row = await session.read(
    readOne(model, where, { items, decode: (cells) => ({ cells }) }),
    "list",
  );
  const values = (row?.cells as Cell[] | undefined)?.map((cell) =>
    cell === null ? null : new Param(cell),
  );
  return new Cursor(values && { side: "after", values, inclusive: true });
}
