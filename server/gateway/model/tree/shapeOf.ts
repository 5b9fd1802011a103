import type { Field, Model } from "../datamodel/Datamodel.ts";
import { Param } from "./Filter.ts";
import type { Query } from "./Query.ts";
import { isOdd } from "./values/cells.ts";
import type { Write } from "./Write.ts";

/** A tree split into its structure, which determines the SQL, and the values bound to that. */
export interface Shape {
  /** Equal for two trees exactly when they differ in nothing but the values of their params. */
  key: string;
  params: Param[];
}

/**
 * Computes a tree's shape. It walks every property rather than known kinds of node, so that a new
 * kind of node cannot be left out of the key.
 */
export function shapeOf(tree: Query | Write): Shape {
  const places = new Map<Param, number>();
  let key = "";

  const visit = (node: unknown): void => {
    if (typeof node !== "object" || node === null) {
      key += `${node as string},`;
    } else if (node instanceof Param) {
      const { value } = node as Param;
      // A rule's params recur wherever the rule applies, and which ones do is part of the shape.
      if (!places.has(node as Param)) places.set(node as Param, places.size);
      key += `?${places.get(node as Param)!}`;
      // MySQL takes a list as one placeholder an item, and compares an odd cell in its own way.
      if (Array.isArray(value)) key += `x${value.length}`;
      key += isOdd(value) ? `${value.kind},` : ",";
    } else if (Array.isArray(node)) {
      key += "[";
      for (const item of node) visit(item);
      key += "]";
    } else if ("location" in node) {
      // A field's model is settled by the relations that lead to it.
      key += `${(node as Model | Field).name},`;
    } else {
      key += "{";
      for (const property in node) {
        const value = (node as Record<string, unknown>)[property];
        if (value === undefined) continue;
        key += `${property}:`;
        visit(value);
      }
      key += "}";
    }
  };
  visit(tree);
  return { key, params: [...places.keys()] };
}
