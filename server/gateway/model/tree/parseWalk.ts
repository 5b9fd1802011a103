import { unsupportedInput } from "../../errors/unsupportedInput.ts";
import type { Model, Relation } from "../datamodel/Datamodel.ts";
import { ALWAYS, type Filter } from "./Filter.ts";
import { parseWhere } from "./parseWhere.ts";
import { checkObject } from "./values/checkValue.ts";
import { type Lineage, type Walk, walkAlong, whyNoTree } from "./Walk.ts";
import { at, type WhereContext } from "./WhereContext.ts";

/** The keys under which a `where` holds a walk. No Prisma field can have one. */
export const WALK_KEYS: ReadonlyMap<string, Lineage> = new Map([
  ["$ancestorsOf", "ancestors"],
  ["$descendantsOf", "descendants"],
]);

/** Parses what `ancestorsOf` or `descendantsOf` put in a `where`. */
export function parseWalk(
  model: Model,
  lineage: Lineage,
  input: unknown,
  context: WhereContext,
): Walk {
  const { path } = context;
  // The checks of a write lock the rows that a rule rests on, and know of no path of any length.
  if (context.isRule) throw unsupportedInput(path, "A rule cannot walk a tree.");
  const {
    model: name,
    where,
    along,
    while: during,
    includeSelf,
    ...unknown
  } = checkObject(input, path);
  const [extra] = Object.keys(unknown);
  if (extra) throw unsupportedInput([...path, extra], "Expected along, while or includeSelf.");
  if (name !== model.name)
    throw unsupportedInput(
      path,
      `This is a condition on ${String(name)}, and not on ${model.name}.`,
    );
  if (includeSelf !== undefined && typeof includeSelf !== "boolean")
    throw unsupportedInput([...path, "includeSelf"], "Expected true or false.");

  // A missing value would start a walk from every row, or let it pass every row.
  const parse = (key: string, condition: unknown): Filter =>
    parseWhere(model, condition, { path: [...path, key], refuse: "undefined" });
  return {
    ...walkAlong(parentOf(model, along, at(context, "along")), lineage),
    start: parse("where", where),
    includesStart: includeSelf || undefined,
    enters: during === undefined ? ALWAYS : parse("while", during),
  };
}

function parentOf(model: Model, along: unknown, { path }: WhereContext): Relation {
  if (along === undefined) {
    if (model.tree) return model.tree;
    throw unsupportedInput(
      path,
      `Name the relation to follow, or give ${model.name} a tree in the config.`,
    );
  }
  if (typeof along !== "string") throw unsupportedInput(path, "Expected the name of a relation.");
  const fault = whyNoTree(model, along);
  if (fault) throw unsupportedInput(path, fault);
  return model.fields.get(along) as Relation;
}
