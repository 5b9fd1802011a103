import type { InputFieldMap } from "@pothos/core";
import type { Model } from "../../../model/datamodel/Datamodel.ts";
import { byName, type Derivation, type Input, type Inputs } from "../derivation/Derivation.ts";
import { inputWithFreeName } from "../derivation/inputWithFreeName.ts";
import { shownKeys } from "../queries/queryFields.ts";
import { type Action, editsOf, type InputRelation } from "./offeredWrites.ts";

/**
 * The nested writes on a relation. Relations that are offered the same ones share the type.
 *
 * @param rows The target's own inputs.
 */
export function relationInput(
  d: Derivation,
  { relation, create, connect }: InputRelation,
  rows: Record<Action, () => Input>,
): Input {
  const { target, isList } = relation;
  const { type } = d.names(target);
  const edits = editsOf(d, relation);
  const parts = { ...rows, data: rows.update, where: () => uniqueInput(d, target) };
  const composed = (suffix: string, description: string, names: (keyof typeof parts)[]): Input =>
    inputWithFreeName(d, target, suffix, description, (t) =>
      Object.fromEntries(
        names.map((name) => [name, t.field({ type: parts[name](), required: true })]),
      ),
    );

  const fields = (t: Inputs): InputFieldMap => {
    const field = (type: Input, description?: string): InputFieldMap[string] =>
      t.field({ type: (isList ? [type] : type) as Input, description });
    const related = (description?: string): InputFieldMap[string] =>
      isList ? field(parts.where(), description) : t.boolean({ description });
    const verbs: InputFieldMap = {};
    if (create) verbs.create = field(parts.create());
    if (connect) {
      verbs.connect = field(parts.where());
      verbs.disconnect = related();
    }
    if (connect && isList)
      verbs.set = field(parts.where(), "Connects these, and disconnects the others that you see.");
    if (create && connect) {
      const description = `The ${type} to connect, and the one to create if there is none.`;
      verbs.connectOrCreate = field(
        composed("ConnectOrCreateInput", description, ["where", "create"]),
      );
    }
    if (edits.update) {
      const description = `A related ${type}, and the changes to it.`;
      verbs.update = field(
        isList ? composed("UpdateByKeyInput", description, ["where", "data"]) : parts.update(),
      );
    }
    if (create && edits.upsert) {
      const description = `The changes to a related ${type}, and the one to create if there is none.`;
      verbs.upsert = field(
        isList
          ? composed("UpsertByKeyInput", description, ["where", "create", "update"])
          : composed("UpsertRelatedInput", description, ["create", "update"]),
      );
    }
    if (edits.delete) verbs.delete = related("Deletes the row itself, and not only its link.");
    return verbs;
  };

  const size = isList ? "Many" : "One";
  if (!create && !connect) {
    const description = `Changes the related ${type}${isList ? " rows" : ""}.`;
    return inputWithFreeName(d, target, `Edit${size}Input`, description, fields);
  }
  const suffix = `${connect ? (create ? "Link" : "Connect") : "Nest"}${size}Input`;
  const description = `Changes which ${type} ${isList ? "rows are" : "is"} related.`;
  return d.input(target, suffix, description, fields);
}

function uniqueInput(d: Derivation, model: Model): Input {
  return inputWithFreeName(d, model, "UniqueInput", "Every field of one unique key.", (t) =>
    byName(shownKeys(d, model).flat(), (column) => t.field({ type: d.leaf(column) })),
  );
}
