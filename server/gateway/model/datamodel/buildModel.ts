import type {
  Column,
  Default,
  Documented,
  Enum,
  Model,
  ScalarName,
  UniqueKey,
} from "./Datamodel.ts";
import { parseDocComment } from "./parseDocComment.ts";
import type { ParsedField, ParsedIndex, ParsedModel } from "./parseSchema.ts";
import { type Block, locate } from "./scanBlocks.ts";

/** A model with its columns and keys. Relations and UUIDs need all models, so they come later. */
export function buildModel(
  parsed: ParsedModel,
  block: Block,
  indexes: readonly ParsedIndex[],
  enums: readonly Enum[],
): Model {
  const model: Model = {
    ...documented(parsed, locate(block)),
    table: { schema: parsed.schema, name: parsed.dbName ?? parsed.name },
    isView: block.keyword === "view",
    isInsertable: !block.lines.some(isUnwritableAndRequired),
    storage: {},
    fields: new Map(),
    columns: [],
    relations: [],
    referrers: [],
    uniqueKeys: [],
    key: [],
  };
  model.columns = parsed.fields
    .filter((field) => field.kind !== "object")
    .map((field) => ({
      ...documented(field, locate(block, field.name)),
      kind: "column",
      model,
      dbName: field.dbName ?? field.name,
      prismaType: field.type,
      scalar: scalarOf(field),
      isList: field.isList,
      isRequired: field.isRequired,
      native: field.nativeType
        ? { name: field.nativeType[0], args: field.nativeType[1].map(Number) }
        : undefined,
      enum: field.kind === "enum" ? enums.find(({ name }) => name === field.type) : undefined,
      isUpdatedAt: field.isUpdatedAt,
      defaultFrom: field.hasDefaultValue || field.isUpdatedAt || field.isList ? "schema" : null,
      default: defaultOf(field, block),
    }));
  for (const column of model.columns) model.fields.set(column.name, column);
  model.uniqueKeys = uniqueKeys(model.columns, indexes, block);
  model.key = model.uniqueKeys.find(hasNoNulls)?.columns ?? [];
  return model;
}

export function documented(
  { name, documentation }: { name: string; documentation?: string },
  location: string,
): Documented {
  const { description, deprecationReason } = parseDocComment(documentation);
  return { name, description, deprecationReason, location };
}

function defaultOf({ name, type, default: given }: ParsedField, block: Block): Default | undefined {
  if (given === undefined || given === null) return undefined;
  if (typeof given === "object" && !Array.isArray(given)) return given as Default;
  if (type !== "Decimal") return { value: given };
  // The parser gives a float, which may have lost digits.
  const line = block.lines.find((line) => line.trim().split(/\s/, 1)[0] === name) ?? "";
  const written = /@default\((?:\s*value:)?([^)]*)\)/.exec(line)?.[1] ?? "";
  const numerals = written.match(/-?\d+(\.\d+)?(e[-+]?\d+)?/gi) ?? [];
  if (numerals.length !== [given].flat().length) return { value: given };
  return { value: Array.isArray(given) ? numerals : numerals[0] };
}

function hasNoNulls(key: UniqueKey): boolean {
  return key.columns.every((column) => column.isRequired);
}

function scalarOf(field: ParsedField): ScalarName {
  if (field.kind === "enum") return "Enum";
  if (field.type === "Json") return "JSON";
  const native = field.nativeType?.[0];
  if (native === "Date") return "Date";
  if (native === "Time" || native === "Timetz") return "LocalTime";
  return field.type as ScalarName;
}

function uniqueKeys(columns: Column[], indexes: readonly ParsedIndex[], block: Block): UniqueKey[] {
  const keys = new Map<string, UniqueKey>();
  for (const index of ["id", "unique"].flatMap((type) => indexes.filter((i) => i.type === type))) {
    const names = index.fields.map(({ name }) => name);
    const members = names.flatMap((name) => columns.filter((column) => column.name === name));
    if (members.length < names.length || keys.has(names.join()) || isPartial(names, block))
      continue;
    const name = names.length > 1 && index.name ? index.name : names.join("_");
    keys.set(names.join(), { name, dbName: index.dbName, columns: members });
  }
  return [...keys.values()];
}

/** Whether a unique index has a `where`. It is then unique only among some rows, and is no key. */
function isPartial(names: string[], block: Block): boolean {
  return block.lines.some((line) => {
    if (!/@unique\(.*\bwhere:/.test(line)) return false;
    const list = /@@unique\(.*?\[(.*?)\]/.exec(line)?.[1] ?? line.trim().split(/\s/, 1)[0]!;
    return list.replace(/\(.*?\)|\s/g, "") === names.join();
  });
}

function isUnwritableAndRequired(line: string): boolean {
  const isUnwritable = /\sUnsupported\(|\s@ignore\b/.test(line);
  const isOptional = /^\s*\w+\s+\w+(\(".*?"\))?(\?|\[\])/.test(line);
  return isUnwritable && !isOptional && !/@(default|relation)\(/.test(line);
}
