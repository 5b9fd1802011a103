import { Decimal } from "@prisma/client/runtime/client";
import { expect } from "vitest";
import { hasMinAndMax, isNumeric } from "../model/tree/readTotals.ts";
import { toPrismaValue, toWireValue } from "./prismaValues.ts";

const Exact = Decimal.clone({ precision: 100 });
const byName = (fields, value) => Object.fromEntries(fields.map((f) => [f.name, value(f)]));

/** What `askQuestion` should find, by Prisma Client: each list's rows in order, and its totals. */
export async function askPrisma(prisma, { models, provider }, question) {
  const model = models.get(question.model);
  const delegate = prisma.delegate(model.name);
  const filter = await toWhere(prisma, model, question.where);
  const relations = question.withRelations ? model.relations : [];
  const by = question.by.map((name) => model.fields.get(name));

  const toNode = (row) => ({
    ...toWire(model.columns, row),
    ...byName(relations, ({ name, target, isList }) =>
      isList ? { totalCount: row[name].length } : row[name] && toWire(target.key, row[name]),
    ),
  });
  // MariaDB's collation makes "a" and "A" one value, and either may stand for both.
  const orEquivalent = (column, value) =>
    provider === "mysql" && column.scalar === "String" && /^a$/i.test(value)
      ? expect.stringMatching(/^a$/i)
      : toWireValue(column, value);
  const pick = (columns, row) => byName(columns, (c) => orEquivalent(c, row[c.name]));

  const ordered = model.columns.filter((column) => hasMinAndMax(column) && !isNumeric(column));
  const chosen = byName(ordered, () => true);
  const toTotals = ({ _count, _min, _max }, rows) => ({
    count: _count,
    sum: numericTotals(model, rows, "sum"),
    avg: numericTotals(model, rows, "avg"),
    min: { ...numericTotals(model, rows, "min"), ...pick(ordered, _min) },
    max: { ...numericTotals(model, rows, "max"), ...pick(ordered, _max) },
  });

  const lists = [];
  for (const scope of await scopesOf(prisma, models, question.via)) {
    const where = { AND: [scope, filter] };
    const rows = await delegate.findMany({
      where,
      orderBy: toOrderBy(model, question.orderBy),
      include: byName(relations, () => true),
    });
    const totals = { where, _count: true, _min: chosen, _max: chosen };
    const groups = await delegate.groupBy({
      ...totals,
      by: question.by,
      orderBy: question.by.map((name) => ({ [name]: "asc" })),
    });
    const membersOf = (group) =>
      rows.filter((row) =>
        by.every((column) => {
          const wanted = orEquivalent(column, group[column.name]);
          const value = toWireValue(column, row[column.name]);
          return wanted?.asymmetricMatch?.(value) ?? wanted === value;
        }),
      );
    lists.push({
      nodes: rows.map(toNode),
      totalCount: rows.length,
      aggregate: toTotals(await delegate.aggregate(totals), rows),
      groupBy: groups.map((group) => ({
        key: pick(by, group),
        ...toTotals(group, membersOf(group)),
      })),
    });
  }
  return lists;
}

function toWire(columns, row) {
  return byName(columns, (column) => toWireValue(column, row[column.name]));
}

/**
 * Worked out from Prisma's rows, since its own totals of numbers are not exact: an average is a
 * float, and on SQLite a group's decimal loses its fraction if the first group's has none.
 */
function numericTotals(model, rows, fn) {
  const columns = model.columns.filter(isNumeric);
  if (columns.length === 0) return undefined;
  return byName(columns, ({ name, scalar }) => {
    const values = rows.flatMap((row) => row[name] ?? []).map(String);
    if (values.length === 0) return null;
    const exact = fn === "avg" ? Exact.sum(...values).div(values.length) : Exact[fn](...values);
    const isNumber = scalar === "Float" || (scalar === "Int" && fn !== "sum");
    return isNumber ? expect.closeTo(exact.toNumber(), 9) : exact.toDecimalPlaces(30).toFixed();
  });
}

/** One condition for each parent, in the order of their keys. */
async function scopesOf(prisma, models, via) {
  if (!via) return [{}];
  const { model, opposite } = models.get(via[0]).fields.get(via[1]);
  const parents = await prisma.delegate(model.name).findMany({
    select: byName(model.key, () => true),
    orderBy: toOrderBy(model, []),
  });
  return parents.map((key) => ({ [opposite.name]: { [opposite.isList ? "some" : "is"]: key } }));
}

async function toWhere(prisma, model, where) {
  const [name, test] = Object.entries(where)[0] ?? [];
  if (!name) return {};
  const field = model.fields.get(name);
  if (!field) return { [name]: await Promise.all(test.map((w) => toWhere(prisma, model, w))) };

  const [[word, operand]] = Object.entries(test);
  // MySQL 8 finds no time in a prepared list of several, so Prisma is given one at a time.
  if (field.scalar === "LocalTime" && Array.isArray(operand) && operand.length > 1) {
    const each = operand.map((time) => ({ [name]: { [word]: toPrismaValue(field, [time]) } }));
    return { [word === "in" ? "OR" : "AND"]: each };
  }
  if (field.kind === "column") return { [name]: { [word]: toPrismaValue(field, operand) } };
  const inner = operand && (await toWhere(prisma, field.target, operand));
  if (field.isList || !inner) return { [name]: { [word]: inner } };

  // Prisma joins a to-one relation, so a null in the related row makes `is` and `isNot` both fail.
  // Asking for the related rows first leaves it only keys to compare, which are never null.
  const [{ name: key }] = field.target.key;
  const matches = await prisma.delegate(field.target.name).findMany({ where: inner });
  return { [name]: { [word]: { [key]: { in: matches.map((row) => row[key]) } } } };
}

/** Prisma leaves ties open. The gateway breaks them by key, in the direction of the last term. */
function toOrderBy(model, terms) {
  let last = "asc";
  const convert = (term) => {
    if (typeof term !== "string") {
      const [[name, inner]] = Object.entries(term);
      return { [name]: convert(inner) };
    }
    const [sort, nulls] = term.toLowerCase().split("nulls");
    last = sort;
    return nulls ? { sort, nulls } : sort;
  };
  return [...terms.map(convert), ...model.key.map(({ name }) => ({ [name]: last }))];
}
