import { type InputPath, invalidInput } from "../../errors/invalidInput.ts";
import { unsupportedInput } from "../../errors/unsupportedInput.ts";
import type { Field, Model, Relation } from "../datamodel/Datamodel.ts";
import { ALWAYS, exists, type Filter, not } from "./Filter.ts";
import { parseColumnFilter } from "./parseColumnFilter.ts";
import { parseLogic } from "./parseLogic.ts";
import { parseWalk, WALK_KEYS } from "./parseWalk.ts";
import { parseSearch, SEARCH_KEY } from "./search.ts";
import { checkObject } from "./values/checkValue.ts";
import { at, entriesOf, someOf, type WhereContext } from "./WhereContext.ts";

/** Parses a Prisma `where`, of which the GraphQL filters are a subset. */
export function parseWhere(model: Model, where: unknown, context: WhereContext): Filter {
  return (
    parseLogic(where, context, (key, value, here) => parseField(model, key, value, here)) ?? ALWAYS
  );
}

export function fieldOf(model: Model, name: string, path: InputPath): Field {
  const field = model.fields.get(name);
  if (!field) throw unsupportedInput(path, `${model.name} has no field ${name}.`);
  return field;
}

function parseField(
  model: Model,
  key: string,
  value: unknown,
  context: WhereContext,
): Filter | undefined {
  if (key === SEARCH_KEY) return parseSearch(model, value, context);
  const lineage = WALK_KEYS.get(key);
  if (lineage) return parseWalk(model, lineage, value, context);
  const compound = model.uniqueKeys.find(({ name, columns }) => name === key && columns.length > 1);
  if (compound && !model.fields.has(key)) {
    const values = checkObject(value, context.path);
    const strict: WhereContext = { ...context, refuse: "undefined" };
    return parseWhere(
      model,
      Object.fromEntries(compound.columns.map((c) => [c.name, values[c.name]])),
      strict,
    );
  }
  // GraphQL spells a field called AND as AND_, to tell it from the operator.
  const field = fieldOf(model, /^(AND|OR|NOT)_$/.test(key) ? key.slice(0, -1) : key, context.path);
  return field.kind === "column"
    ? parseColumnFilter(field, value, context)
    : parseRelationFilter(field, value, context);
}

function parseRelationFilter(
  relation: Relation,
  value: unknown,
  context: WhereContext,
): Filter | undefined {
  const { target, isList } = relation;
  if (value === null && !isList) return not(exists(relation, ALWAYS));

  const entries = entriesOf(value, context);
  if (!isList && entries.some(([key]) => key !== "is" && key !== "isNot")) {
    return exists(relation, parseWhere(target, value, context));
  }
  const filters = entries.map(([key, operand]) => {
    const here = at(context, key);
    // An empty condition is how one asks whether there are any related rows at all.
    const isEmpty = operand !== null && Object.keys(checkObject(operand, here.path)).length === 0;
    const where =
      isEmpty || (operand === null && !isList) ? ALWAYS : parseWhere(target, operand, here);
    if (!isList) {
      const found = exists(relation, where);
      return (key === "is") === (operand !== null) ? found : not(found);
    }
    if (key === "some") return exists(relation, where);
    if (key === "none") return not(exists(relation, where));
    if (key === "every") return not(exists(relation, not(where)));
    throw invalidInput(here.path, "Expected some, every or none.");
  });
  return someOf(filters, context);
}
