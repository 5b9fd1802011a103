import type { GatewayTypes, ModelName, Where } from "./GatewayTypes.ts";

export interface SearchCondition<T extends GatewayTypes, M extends ModelName<T>> {
  /**
   * The condition that a row has every word of a text, for a model with a `search`. In a list's
   * `where`, it also puts the best match first, unless there is an `orderBy`.
   *
   * @example
   * db.post.findMany({ where: { ...db.post.matching("linear alg"), published: true } });
   */
  matching(text: string): Where<T, M>;
}
