import type { InputPath } from "../../errors/invalidInput.ts";
import type { Column, Model, Relation } from "../../model/datamodel/Datamodel.ts";
import type { Filter } from "../../model/tree/Filter.ts";
import type { Unique } from "../../model/tree/parseUnique.ts";
import type { InPlaceOperation } from "../../model/tree/Query.ts";

/** The `data` of a create or an update, checked as far as it can be without the database. */
export interface Change {
  path: InputPath;
  assignments: Map<Column, Assignment>;
  links: Link[];
}

export interface Assignment {
  operation: "set" | InPlaceOperation;
  /** `null` is SQL's. JSON's is Prisma's `JsonNull`. */
  value: unknown;
}

/** One nested write. A to-one relation's row need not be named, so its `where` may be a filter. */
export type Link = { relation: Relation; path: InputPath } & (
  | { verb: "create"; create: Change; skipsDuplicate?: boolean }
  | { verb: "connect"; where: Unique }
  | { verb: "connectOrCreate"; where: Unique; create: Change }
  | { verb: "set"; rows: { where: Unique; path: InputPath }[] }
  | { verb: "disconnect" | "delete"; where: Unique | Filter }
  | { verb: "update"; where: Unique | Filter; update: Change }
  | { verb: "upsert"; where: Unique | Filter; update: Change; create: Change }
  | { verb: "updateMany"; where: Filter; update: Change }
  | { verb: "deleteMany"; where: Filter }
);

export type Verb = Link["verb"];

export type LinkOf<V extends Verb> = Link & { verb: V };

/** Whether a link decides the foreign key of its own row, and so comes before that row's write. */
export function setsOwnKey({ relation, verb }: Link): boolean {
  return relation.holdsForeignKey && verb !== "update" && verb !== "delete";
}

/** Whether it may create a row because it finds none. Another write may then have done the same. */
export function mayLoseRace({ links }: Change): boolean {
  return links.some(
    (link) =>
      ("where" in link && "create" in link) ||
      ("create" in link && mayLoseRace(link.create)) ||
      ("update" in link && mayLoseRace(link.update)),
  );
}

/** The models whose stored rows its nested writes may update or delete. */
export function modelsChangedBy({ links }: Change): Model[] {
  return links.flatMap((link) => {
    const { target, holdsForeignKey, joinTable, isList } = link.relation;
    const movesRows = !holdsForeignKey && !joinTable && !(link.verb === "create" && isList);
    return [
      ...(movesRows || /^(update|upsert|delete)/.test(link.verb) ? [target] : []),
      ...("create" in link ? modelsChangedBy(link.create) : []),
      ...("update" in link ? modelsChangedBy(link.update) : []),
    ];
  });
}
