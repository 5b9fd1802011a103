import { ColumnRef } from "../tree/ColumnRef.ts";
import type { Delegates, GatewayTypes, ModelName } from "./GatewayTypes.ts";

type ColumnRefs<T extends GatewayTypes> = {
  readonly [M in ModelName<T>]: Delegates<T>[M] extends { fields: infer Refs } ? Refs : never;
};

/**
 * References to every model's columns, for a condition that compares two columns of one row. Use
 * them where Prisma takes `prisma.post.fields.likes`. They need no client.
 *
 * @example
 * const { Post } = columnRefs<Blog>();
 * const isPopular = { likes: { gt: Post.dislikes } };
 */
export function columnRefs<T extends GatewayTypes>(): ColumnRefs<T> {
  return byAnyName((model) => byAnyName((name) => new ColumnRef(model, name))) as ColumnRefs<T>;
}

/**
 * An object that has every property. A config is evaluated before its schema is read, so the names
 * are checked later, where they are used.
 */
function byAnyName(valueOf: (name: string) => object): object {
  return new Proxy(
    {},
    { get: (_, name) => (typeof name === "string" ? valueOf(name) : undefined) },
  );
}
