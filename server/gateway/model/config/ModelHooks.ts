import { z } from "zod";
import type { RequestContext } from "./Context.ts";
import { functionSchema } from "./functionSchema.ts";
import type { Columns, GatewayTypes, ModelName } from "./GatewayTypes.ts";

/**
 * Your own code around every write to a model's rows: derived, nested, by `ctx.db`, or by a
 * referential action. Plain SQL and implicit many-to-many links are not reported.
 *
 * @example
 * hooks: { afterCommit: (changes) => searchIndex.update(changes) }
 */
export interface ModelHooks<T extends GatewayTypes, M extends ModelName<T>> {
  /**
   * Runs once for each write, in its transaction, after its rules have passed. If it throws, the
   * whole transaction is rolled back.
   */
  onWrite?: (changes: RowChange<T, M>[], context: HookContext<T>) => unknown;
  /**
   * Runs once for each transaction, after it has committed. The response waits for it. If it
   * throws, that is only logged.
   */
  afterCommit?: (changes: RowChange<T, M>[], context: HookContext<T>) => unknown;
}

/** What a write did to one row. The rows have all their columns, whatever the viewer may read. */
export type RowChange<T extends GatewayTypes, M extends ModelName<T>> =
  | { action: "create"; before: null; after: Columns<T, M> }
  | { action: "update"; before: Columns<T, M>; after: Columns<T, M> }
  | { action: "delete"; before: Columns<T, M>; after: null };

/**
 * The context of whoever wrote. Its `db` is under that viewer's policies, even if the write was
 * not. Outside a request there is no `request`, and the config's `context` is not called.
 */
export type HookContext<T extends GatewayTypes> = Pick<
  RequestContext<T>,
  "viewer" | "scopes" | "db"
> &
  Partial<Pick<RequestContext<T>, "request" | "responseHeaders">> &
  (T["context"] extends object ? Partial<T["context"]> : unknown);

const hook = functionSchema<(changes: object[], context: object) => unknown>().optional();

export const hooksSchema = z.strictObject({ onWrite: hook, afterCommit: hook }).default({});

/** A model's hooks, with the user's types erased. */
export type HookSettings = z.output<typeof hooksSchema>;
