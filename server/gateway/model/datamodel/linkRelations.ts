import { documented } from "./buildModel.ts";
import type { Column, Model, Relation } from "./Datamodel.ts";
import type { ParsedField, ParsedModel } from "./parseSchema.ts";
import { type Block, locate } from "./scanBlocks.ts";

interface Side {
  model: Model;
  field: ParsedField;
}

type Join = Pick<Relation, "near" | "far" | "holdsForeignKey" | "joinTable">;

/** Gives each model its relations. One whose foreign key is `@ignore`d is left out. */
export function linkRelations(
  parsed: readonly ParsedModel[],
  models: ReadonlyMap<string, Model>,
  blocks: ReadonlyMap<string, Block>,
  isEmulated: boolean,
): void {
  const parsedByName = new Map(parsed.map((model) => [model.name, model]));
  const built = new Map<ParsedField, Relation>();

  for (const { name, fields } of parsed) {
    const model = models.get(name)!;
    for (const field of fields) {
      const target = field.kind === "object" ? models.get(field.type) : undefined;
      if (!target) continue;
      const back = parsedByName
        .get(target.name)!
        .fields.find(
          (f) => f !== field && f.type === name && f.relationName === field.relationName,
        );
      const join = joinOf({ model, field }, target, back);
      if (!join) continue;

      // Prisma's default depends on whether the columns are required, not the relation: an optional
      // relation may share a column with a required one.
      const isBound = join.near.some(({ isRequired }) => isRequired);
      const onDelete = field.relationOnDelete ?? (isBound ? "Restrict" : "SetNull");
      const onUpdate = field.relationOnUpdate ?? "Cascade";
      const relation: Relation = {
        ...documented(field, locate(blocks.get(name)!, field.name)),
        ...join,
        kind: "relation",
        model,
        target,
        isList: field.isList,
        isRequired: field.isRequired,
        restrictsDelete: join.holdsForeignKey && ["Restrict", "NoAction"].includes(onDelete),
        onDelete,
        onUpdate,
        isEmulated,
        opposite: back && built.get(back),
      };
      if (relation.opposite) relation.opposite.opposite = relation;
      built.set(field, relation);
      model.relations.push(relation);
      if (relation.holdsForeignKey) target.referrers.push(relation);
      model.fields.set(relation.name, relation);
    }
  }
}

function joinOf(side: Side, target: Model, back: ParsedField | undefined): Join | undefined {
  const { model, field } = side;
  const pair = (near: string[], far: string[], holdsForeignKey: boolean): Join | undefined => {
    const join = { near: columns(model, near), far: columns(target, far) };
    if (join.near.length < near.length || join.far.length < far.length) return undefined;
    return { ...join, holdsForeignKey, joinTable: undefined };
  };

  if (field.relationFromFields?.length) {
    return pair(field.relationFromFields, field.relationToFields!, true);
  }
  if (back?.relationFromFields?.length) {
    return pair(back.relationToFields!, back.relationFromFields, false);
  }
  if (!back?.isList || !field.isList) return undefined;

  // Prisma's convention: column A is for the model whose name sorts first, or else the field.
  const isFirst = model === target ? field.name < back.name : model.name < target.name;
  return {
    near: model.key,
    far: target.key,
    holdsForeignKey: false,
    joinTable: {
      schema: (isFirst ? model : target).table.schema,
      name: `_${field.relationName!}`,
      near: isFirst ? "A" : "B",
      far: isFirst ? "B" : "A",
    },
  };
}

function columns(model: Model, names: readonly string[]): Column[] {
  return names.flatMap((name) => model.columns.filter((column) => column.name === name));
}
