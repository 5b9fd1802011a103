import type { FieldName, GatewayTypes, ModelName, Target, Where } from "./GatewayTypes.ts";

/** The relations of a model that lead to one row of the same model. */
export type ParentRelation<T extends GatewayTypes, M extends ModelName<T>> = {
  [F in FieldName<T, M>]: M extends Target<T, M, F>
    ? "some" extends keyof NonNullable<Where<T, M>[F & keyof Where<T, M>]>
      ? never
      : F
    : never;
}[FieldName<T, M>];

interface WalkOptions<T extends GatewayTypes, M extends ModelName<T>> {
  /** The relation that leads to a row's parent. By default, the model's `tree`. */
  along?: ParentRelation<T, M>;
  /** A path ends before a row that fails this. The rows at which it starts need not meet it. */
  while?: Where<T, M>;
  /**
   * Adds the rows at which the walk starts.
   * @default false
   */
  includeSelf?: boolean;
}

/** The methods of `ctx.db.<model>` that make a condition of a walk. They read nothing. */
export interface TreeMethods<T extends GatewayTypes, M extends ModelName<T>> {
  /**
   * A condition that holds for the rows below those that match `where`, at any depth.
   *
   * @example
   * db.folder.findMany({ where: db.folder.descendantsOf({ id }, { while: { deletedAt: null } }) })
   */
  descendantsOf(where: Where<T, M>, options?: WalkOptions<T, M>): Where<T, M>;
  /** A condition that holds for the rows above those that match `where`, up to the root. */
  ancestorsOf(where: Where<T, M>, options?: WalkOptions<T, M>): Where<T, M>;
}
