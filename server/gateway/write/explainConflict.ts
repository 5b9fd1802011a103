import { driverFaultOf } from "../database/explainDatabaseError.ts";
import type { Column, Field, Model, Relation } from "../datamodel/Datamodel.ts";
import { GatewayError } from "../errors/GatewayError.ts";

/** Names the fields behind a violated constraint. Any other error comes back as it is. */
export function explainConflict(
  error: unknown,
  model: Model,
  written: readonly Column[] | "delete",
): unknown {
  const { kind, constraint } = driverFaultOf(error);
  if (kind === "UniqueConstraintViolation" && written !== "delete") {
    const keys = model.uniqueKeys.filter(({ columns }) => columns.some((c) => written.includes(c)));
    const named = model.uniqueKeys.find((key, index) => {
      const isPrimary = index === 0 && /^PRIMARY$|_pkey$/.test(constraint?.index ?? "");
      return (
        isPrimary ||
        (key.dbName && key.dbName === constraint?.index) ||
        describes(constraint, key.columns, "key")
      );
    });
    const candidates = named ? [named] : keys;
    const choices = candidates.map(({ columns }) => namesOf(columns).join(" and ")).join(", or ");
    const fields = candidates.flatMap(({ columns }) => columns);
    return conflict(`Another ${model.name} has the same ${choices || "unique value"}.`, fields);
  }

  // With relationMode = "prisma" it is the client that refuses, as P2014.
  const isForeignKey =
    kind === "ForeignKeyConstraintViolation" ||
    kind === "RestrictViolation" ||
    (Object(error) as { code?: string }).code === "P2014";
  if (!isForeignKey) return error;
  const referrers = model.relations.filter(
    ({ opposite, near }) =>
      opposite?.holdsForeignKey &&
      (written === "delete" ? opposite.restrictsDelete : near.some((c) => written.includes(c))),
  );
  const named = referrers.filter(({ far }) => describes(constraint, far, "fkey"));
  const fields = named.length > 0 ? named : referrers;
  if (fields.length === 0) return conflict("A foreign key refuses this change.", []);
  return conflict(
    `This ${model.name} is still referred to by its ${namesOf(fields).join(" or ")}.`,
    fields,
  );
}

/** The same error for a row that is absent and one that is hidden. */
export function danglingReference({ near, target }: Relation): GatewayError {
  return conflict(`There is no ${target.name} with this ${namesOf(near).join(" and ")}.`, near);
}

/** A database reports a constraint by its columns, or by the name that Prisma made from them. */
function describes(
  constraint: { fields?: string[]; index?: string } | undefined,
  columns: readonly Column[],
  suffix: string,
): boolean {
  const names = columns.map(({ dbName }) => dbName);
  if (constraint?.fields) return constraint.fields.join() === names.join();
  const stem = constraint?.index?.replace(new RegExp(`_${suffix}$`), "");
  const expected = [columns[0]!.model.table.name, ...names].join("_");
  // A long name is cut short before its suffix.
  return (
    stem !== undefined && (stem === expected || (stem.length > 55 && expected.startsWith(stem)))
  );
}

function conflict(message: string, fields: readonly Field[]): GatewayError {
  return new GatewayError("CONFLICT", message, { fields: [...new Set(namesOf(fields))] });
}

function namesOf(fields: readonly Field[]): string[] {
  return fields.map(({ name }) => name);
}
