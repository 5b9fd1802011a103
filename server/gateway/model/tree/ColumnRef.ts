import { isPlainObject } from "./values/checkValue.ts";

/** Stands for a column in a `where`. It has the shape of Prisma's own field references. */
export class ColumnRef {
  readonly modelName: string;
  readonly name: string;

  constructor(modelName: string, name: string) {
    this.modelName = modelName;
    this.name = name;
  }
}

/**
 * Whether a value is a `ColumnRef` or one of Prisma's field references. A plain object never
 * counts, since a client can send one as JSON.
 */
export function isColumnRef(value: unknown): value is ColumnRef {
  if (typeof value !== "object" || value === null || isPlainObject(value)) return false;
  return value instanceof ColumnRef || ("modelName" in value && "typeName" in value);
}
