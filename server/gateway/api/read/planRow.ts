import { PREFETCHED, type Prefetched, RawRow, type Slots } from "../../data/session/prefetched.ts";
import type { Limits } from "../../model/config/limits.ts";
import type { Column, Field, Model, Relation } from "../../model/datamodel/Datamodel.ts";
import type { Policies } from "../../model/policy/Policies.ts";
import { ALWAYS } from "../../model/tree/Filter.ts";
import {
  type Item,
  type Reading,
  readOne,
  type Row,
  type RowReading,
  valueOf,
} from "../../model/tree/Query.ts";
import { fromCell } from "../../model/tree/values/fromCell.ts";
import { setOrDefer } from "../../model/tree/values/setOrDefer.ts";
import type { Walk } from "../../model/tree/Walk.ts";
import { planConnection } from "./planConnection.ts";
import type { Selection } from "./Selection.ts";
import { slotsFor } from "./slotsFor.ts";
import type { ValueCheck } from "./valueCheck.ts";

declare module "graphql" {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- They must match the original's.
  interface GraphQLFieldExtensions<_TSource, _TContext, _TArgs> {
    /** The Prisma field that a derived field serves. A hand-written field has none. */
    trellisField?: Field;
    /** For `ancestors` and `descendants`, whose `trellisField` is the relation of one step. */
    trellisWalk?: Walk;
    /** Whether the field's `first` and `last` are page sizes. */
    trellisPaged?: boolean;
    /** What each value of a derived field must pass. */
    trellisCheck?: ValueCheck;
  }
}

export interface Planning {
  policies: Policies;
  limits: Limits;
}

/** Plans the reading of a model's row for the fields that are selected on it. */
export function planRow(
  model: Model,
  fields: readonly Selection[],
  planning: Planning,
): RowReading {
  const wanted = new Set<Column>();
  const related: Selection[] = [];
  for (const selection of fields) {
    const field = selection.definition.extensions.trellisField;
    if (field?.kind === "relation") related.push(selection);
    else if (field) wanted.add(field);
    // Pothos promises a hand-written resolver every column of its parent.
    else for (const column of model.columns) wanted.add(column);
  }

  const columns = [...wanted];
  const relations = related.map((selection) =>
    planRelation(selection.definition.extensions.trellisField as Relation, selection, planning),
  );
  const items = [...columns.map(valueOf), ...relations.map(({ node }) => node)];
  if (fields[0]?.wantsRawRows) {
    const slots = slotsFor(fields, (selection) => {
      const place = related.indexOf(selection);
      const column = selection.definition.extensions.trellisField as Column;
      return place < 0 ? columns.indexOf(column) : columns.length + place;
    });
    return { items, decode: rawDecoder(slots, columns.length, relations) };
  }

  const slots = slotsFor(related);
  return {
    items,
    decode(cells) {
      const row: Row & Prefetched = {};
      columns.forEach((column, index) =>
        setOrDefer(row, column.name, () => fromCell(column, cells[index]!)),
      );
      const values = relations.map(({ decode }, index) => decode(cells[columns.length + index]!));
      row[PREFETCHED] = { slots, values, row, reader: undefined };
      return row;
    },
  };
}

function rawDecoder(
  slots: Slots,
  offset: number,
  relations: readonly Reading<Item>[],
): RowReading["decode"] {
  return (cells) => {
    // In place, since nothing else reads a relation's cell.
    const values = cells as unknown[];
    for (let index = 0; index < relations.length; index++)
      values[offset + index] = relations[index]!.decode(cells[offset + index]!);
    return new RawRow(slots, values) as object as Row;
  };
}

function planRelation(relation: Relation, selection: Selection, planning: Planning): Reading<Item> {
  const { target } = relation;
  const walk = selection.definition.extensions.trellisWalk;
  const { node, decode } =
    relation.isList || walk
      ? planConnection(target, selection, planning, walk)
      : readOne(target, ALWAYS, planRow(target, selection.children(), planning));
  return {
    node: { kind: "relation", relation, query: node },
    decode: (result) => (result === null ? null : decode(result)),
  };
}
