import type { InputFieldMap } from "@pothos/core";
import { keyColumnsOf } from "../../../data/write/values/StoredRow.ts";
import type { Column, Model } from "../../../model/datamodel/Datamodel.ts";
import { isNumeric } from "../../../model/tree/readTotals.ts";
import {
  byName,
  type Derivation,
  docsOf,
  type Input,
  type Inputs,
  type Leaf,
} from "../derivation/Derivation.ts";
import {
  type Action,
  canCreate,
  canUpdate,
  inputColumns,
  inputRelations,
  isNeeded,
} from "./offeredWrites.ts";
import { relationInput } from "./relationInput.ts";

export function createInput(d: Derivation, model: Model): Input | undefined {
  if (!canCreate(d, model)) return undefined;
  return d.input(model, "CreateInput", `A new ${d.names(model).type}.`, (t) => ({
    ...byName(inputColumns(d, model, "create"), (column) => {
      // A foreign key may come from its relation instead, or from an enclosing create.
      const required = isNeeded(d, column) && !isForeignKey(column);
      return t.field({
        ...(required ? { description: column.description } : docsOf(column)),
        type: d.valueType(column),
        required,
      });
    }),
    ...relationFields(d, model, "create", t),
    ...jsonNullField(d, model, "create", t),
  }));
}

export function updateInput(d: Derivation, model: Model): Input | undefined {
  if (!canUpdate(d, model)) return undefined;
  const columns = inputColumns(d, model, "update");
  const keys = keyColumnsOf(model);
  const numbers = columns.filter((column) => isNumeric(column) && !keys.includes(column));
  const lists = columns.filter(({ isList }) => isList);
  const operands = (suffix: string, description: string, choices: Column[]): Input =>
    d.input(model, suffix, description, (t) =>
      // An amount is signed, even for an unsigned column.
      byName(choices, (c) => t.field({ type: c.isList ? d.valueType(c) : (c.scalar as Leaf) })),
    );

  return d.input(
    model,
    "UpdateInput",
    "A field that is left out stays as it is, and `null` clears one.",
    (t) => ({
      ...byName(columns, (column) => t.field({ ...docsOf(column), type: d.valueType(column) })),
      ...relationFields(d, model, "update", t),
      ...jsonNullField(d, model, "update", t),
      // No Prisma field can begin with an underscore.
      ...(numbers.length > 0 && {
        _increment: t.field({
          type: operands(
            "IncrementInput",
            "Amounts to add, atomically. They may be negative.",
            numbers,
          ),
        }),
      }),
      ...(lists.length > 0 && {
        _push: t.field({ type: operands("PushInput", "Items to append.", lists) }),
      }),
    }),
  );
}

function isForeignKey(column: Column): boolean {
  return column.model.relations.some(
    ({ holdsForeignKey, near }) => holdsForeignKey && near.includes(column),
  );
}

function relationFields(d: Derivation, model: Model, action: Action, t: Inputs): InputFieldMap {
  const fields = inputRelations(d, model, action).map((offer) => {
    const { relation } = offer;
    const type = relationInput(d, offer, {
      create: () => createInput(d, relation.target)!,
      update: () => updateInput(d, relation.target)!,
    });
    return [relation.name, t.field({ ...docsOf(relation), type })];
  });
  return Object.fromEntries(fields) as InputFieldMap;
}

function jsonNullField(d: Derivation, model: Model, action: Action, t: Inputs): InputFieldMap {
  const isJson = ({ scalar, isList }: Column): boolean => scalar === "JSON" && !isList;
  const columns = inputColumns(d, model, action).filter(isJson);
  if (columns.length === 0) return {};
  const suffix = action === "create" ? "CreateJsonNullInput" : "UpdateJsonNullInput";
  const type = d.input(
    model,
    suffix,
    "The fields to set to JSON's own null, rather than SQL's.",
    (t) => byName(columns, () => t.boolean()),
  );
  return { _jsonNull: t.field({ type }) };
}
