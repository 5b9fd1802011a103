import type { Column, Model, Relation } from "../../../model/datamodel/Datamodel.ts";

/** An implicit many-to-many relation's table, as a model with a near column and a far one. */
export function joinModelOf({ model, joinTable, near, far }: Relation): Model {
  const { schema, name, keyIndex } = joinTable!;
  const join: Model = {
    ...model,
    name,
    table: { schema, name },
    storage: { keyIndex },
    fields: new Map(),
    relations: [],
    referrers: [],
    uniqueKeys: [],
  };
  const copy = (key: Column, dbName: string): Column => ({
    ...key,
    model: join,
    name: dbName,
    dbName,
    default: undefined,
  });
  join.columns = join.key = [copy(near[0]!, joinTable!.near), copy(far[0]!, joinTable!.far)];
  join.uniqueKeys = [{ name, dbName: keyIndex, columns: join.key }];
  return join;
}
