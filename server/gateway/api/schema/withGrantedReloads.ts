import { completeValue, createContextCache } from "@pothos/core";
import type { GraphQLResolveInfo } from "graphql";
import { granted } from "../../data/client/findOperations.ts";
import type { Model } from "../../model/datamodel/Datamodel.ts";
import type { Row } from "../../model/tree/Query.ts";

/** The part of plugin-prisma that reads a row again for a field's `select`. It is not exported. */
interface Loader {
  findUnique: (row: Row, context: object) => unknown;
  loadSelection: (info: GraphQLResolveInfo, row: Row) => Promise<Row>;
}

export type LoaderOf = (context: object) => Loader;

const chosen = new WeakSet<Row>();

/**
 * Marks a row that is read again only because it bypassed the guard. A resolver chose to return it,
 * so it need not pass its model's read rule. A row with only a key still must, since the key may
 * have come from a client.
 */
export function grantReload(model: Model, row: Row): void {
  const isContent = (name: string): boolean =>
    isOfModel(model, name) && !model.key.some((column) => column.name === name);
  if (Object.keys(row).some(isContent)) chosen.add(row);
}

/**
 * Wraps a type's Pothos loader, so that it honours `grantReload` and keeps the properties that a
 * resolver added to a row.
 */
export function withGrantedReloads(model: Model, loaderOf: LoaderOf): LoaderOf {
  return createContextCache((context: object) => {
    const loader = loaderOf(context);
    const { findUnique } = loader;
    const loadSelection = loader.loadSelection.bind(loader);
    loader.findUnique = (row, context) =>
      completeValue(findUnique(row, context), (where) =>
        chosen.has(row) ? granted(where) : where,
      );
    loader.loadSelection = async (info, row) => {
      const loaded = await loadSelection(info, row);
      for (const name of Object.keys(row)) {
        if (!isOfModel(model, name)) loaded[name] = row[name];
      }
      return loaded;
    };
    return loader;
  });
}

function isOfModel(model: Model, name: string): boolean {
  return name === "_count" || model.fields.has(name);
}
