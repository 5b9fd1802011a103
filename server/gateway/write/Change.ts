import type { Column, Relation } from "../datamodel/Datamodel.ts";
import type { InputPath } from "../errors/invalidInput.ts";
import type { Unique } from "../tree/parseUnique.ts";

/** The `data` of a create or an update, checked as far as it can be without the database. */
export interface Change {
  path: InputPath;
  assignments: Map<Column, Assignment>;
  links: Link[];
}

export interface Assignment {
  operation: "set" | "push" | "increment" | "decrement" | "multiply" | "divide";
  /** `null` is SQL's. JSON's is Prisma's `JsonNull`. */
  value: unknown;
}

export type Link = { relation: Relation; path: InputPath } & (
  | { verb: "create"; change: Change }
  | { verb: "connect"; row: Unique }
  /** A to-one relation needs no row to be named. */
  | { verb: "disconnect"; row: Unique | undefined }
);
