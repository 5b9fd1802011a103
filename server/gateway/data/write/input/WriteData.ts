import type { InputPath } from "../../../errors/invalidInput.ts";
import type { Column, Model, Relation } from "../../../model/datamodel/Datamodel.ts";
import type { Filter } from "../../../model/tree/Filter.ts";
import type { Unique } from "../../../model/tree/parseUnique.ts";
import type { InPlaceOperation } from "../../../model/tree/Query.ts";

/** The parsed `data` of a create or an update, checked as far as it can be without the database. */
export interface WriteData {
  path: InputPath;
  assignments: Map<Column, Assignment>;
  nestedWrites: NestedWrite[];
}

/** What `data` does to one column: it sets a value, or calculates one from the stored value. */
export interface Assignment {
  operation: "set" | InPlaceOperation;
  /** `null` means SQL's NULL. JSON's null is Prisma's `JsonNull`. */
  value: unknown;
}

/**
 * One write under a relation in `data`, such as `posts: { create: … }`. A to-one relation has only
 * one row, so there `where` may be any filter.
 */
export type NestedWrite = { relation: Relation; path: InputPath } & (
  | { verb: "create"; create: WriteData; skipsDuplicate?: boolean }
  | { verb: "connect"; where: Unique }
  | { verb: "connectOrCreate"; where: Unique; create: WriteData }
  | { verb: "set"; rows: { where: Unique; path: InputPath }[] }
  | { verb: "disconnect" | "delete"; where: Unique | Filter }
  | { verb: "update"; where: Unique | Filter; update: WriteData }
  | { verb: "upsert"; where: Unique | Filter; update: WriteData; create: WriteData }
  | { verb: "updateMany"; where: Filter; update: WriteData }
  | { verb: "deleteMany"; where: Filter }
);

export type Verb = NestedWrite["verb"];

export type NestedWriteOf<V extends Verb> = NestedWrite & { verb: V };

/**
 * Whether a nested write decides its parent's foreign key, and so must run before the parent is
 * written.
 */
export function setsOwnKey({ relation, verb }: NestedWrite): boolean {
  return relation.holdsForeignKey && verb !== "update" && verb !== "delete";
}

/**
 * Whether it has an `upsert` or a `connectOrCreate` at any depth. A concurrent write may create the
 * same row first.
 */
export function createsIfMissing({ nestedWrites }: WriteData): boolean {
  return nestedWrites.some(
    (write) =>
      ("where" in write && "create" in write) ||
      ("create" in write && createsIfMissing(write.create)) ||
      ("update" in write && createsIfMissing(write.update)),
  );
}

/** The models whose stored rows its nested writes may update or delete. */
export function modelsChangedBy({ nestedWrites }: WriteData): Model[] {
  return nestedWrites.flatMap((write) => {
    const { target, holdsForeignKey, joinTable, isList } = write.relation;
    const movesRows = !holdsForeignKey && !joinTable && !(write.verb === "create" && isList);
    return [
      ...(movesRows || /^(update|upsert|delete)/.test(write.verb) ? [target] : []),
      ...("create" in write ? modelsChangedBy(write.create) : []),
      ...("update" in write ? modelsChangedBy(write.update) : []),
    ];
  });
}
