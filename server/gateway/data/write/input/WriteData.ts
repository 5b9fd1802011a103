import type { InputPath } from "../../../errors/invalidInput.ts";
import type { Column, Model, Relation } from "../../../model/datamodel/Datamodel.ts";
import type { Filter } from "../../../model/tree/Filter.ts";
import type { Unique } from "../../../model/tree/parseUnique.ts";
import type { InPlaceOperation } from "../../../model/tree/Query.ts";

/** The `data` of a create or an update, checked as far as it can be without the database. */
export interface WriteData {
  path: InputPath;
  assignments: Map<Column, Assignment>;
  nestedWrites: NestedWrite[];
}

export interface Assignment {
  operation: "set" | InPlaceOperation;
  /** `null` is SQL's. JSON's is Prisma's `JsonNull`. */
  value: unknown;
}

/** One nested write. A to-one relation's row need not be named, so its `where` may be a filter. */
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

/** Whether a link decides the foreign key of its own row, and so comes before that row's write. */
export function setsOwnKey({ relation, verb }: NestedWrite): boolean {
  return relation.holdsForeignKey && verb !== "update" && verb !== "delete";
}

/** Whether it may create a row because it finds none. Another write may then have done the same. */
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
