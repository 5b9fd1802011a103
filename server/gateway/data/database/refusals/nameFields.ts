import { GatewayError } from "../../../errors/GatewayError.ts";
import { invalidInput } from "../../../errors/invalidInput.ts";
import {
  type Column,
  type Datamodel,
  type Field,
  type Model,
  nameOf,
} from "../../../model/datamodel/Datamodel.ts";
import { CAUSES } from "./causes.ts";
import type { Fault } from "./Fault.ts";
import { type Grounds, Refusal } from "./Refusal.ts";

type MayName = (field: Field) => boolean;

/** The same refusal in the model's own terms, as far as the database tells and `mayName` allows. */
export function nameFields(refusal: Refusal, { models }: Datamodel, mayName: MayName): Refusal {
  const { grounds } = refusal;
  // A refusal at COMMIT belongs to no statement.
  const model =
    grounds.attempt?.model ?? [...models.values()].find((m) => isTableOf(m, grounds.fault?.table));
  const answer = model && answerTo(grounds, model, mayName);
  return answer ? new Refusal(grounds, answer) : refusal;
}

function answerTo(grounds: Grounds, model: Model, mayName: MayName): GatewayError | undefined {
  const { cause, fault, attempt } = grounds;
  if (cause === "foreignKey") return attempt && answerForeignKey(grounds, model, mayName);
  // A trigger or a cascade may have been refused on another table, with columns of the same names.
  if (!fault || (attempt && !concerns(fault, model))) return undefined;

  const columns = (cause === "unique" ? uniqueColumns : columnsOf)(fault, model).filter(mayName);
  const [column] = columns;
  const { ofColumn } = CAUSES[cause];
  if (cause === "unique" && (column || attempt)) {
    const same = listed(columns, "and") || "unique value";
    return conflict(`Another ${model.name} has the same ${same}.`, columns);
  }
  if (!column) return undefined;
  if (cause === "exclusion")
    return conflict(`Another ${model.name} conflicts in ${listed(columns, "and")}.`, columns);
  if (cause === "denied")
    return new GatewayError("FORBIDDEN", `The database denies access to ${nameOf(column)}.`);
  return ofColumn && attempt?.path
    ? invalidInput([...attempt.path, column.name], ofColumn)
    : undefined;
}

/** A fault's table is the one that holds the foreign key, whichever end was written. */
function answerForeignKey(
  { fault, attempt }: Grounds,
  model: Model,
  mayName: MayName,
): GatewayError | undefined {
  const { action, columns: written = [] } = attempt!;
  const referrers = model.relations.filter(
    ({ opposite, near, target }) =>
      opposite?.holdsForeignKey &&
      (fault?.table === undefined || isTableOf(target, fault.table)) &&
      (action === "delete"
        ? opposite.restrictsDelete
        : action === "update" && near.some((column) => written.includes(column))),
  );
  if (referrers.length > 0) {
    const named = referrers.filter(
      ({ far }) =>
        isNamedAfter(fault?.constraint ?? "", far) ||
        far.map(({ dbName }) => dbName).join() === fault?.columns?.join(),
    );
    const fields = (named.length > 0 ? named : referrers).filter(mayName);
    const message = `This ${model.name} is still referred to by its ${listed(fields, "or")}.`;
    return fields.length > 0 ? conflict(message, fields) : undefined;
  }
  if (!fault || !isTableOf(model, fault.table)) return undefined;
  const fields = columnsOf(fault, model).filter((c) => written.includes(c) && mayName(c));
  const message = `A foreign key refuses this ${listed(fields, "and")}.`;
  return fields.length > 0 ? conflict(message, fields) : undefined;
}

/** MySQL gives only the name of the index, and so does PostgreSQL under row-level security. */
function uniqueColumns(fault: Fault, model: Model): Column[] {
  if (fault.columns) return columnsOf(fault, model);
  const { constraint = "" } = fault;
  const keys = model.uniqueKeys;
  const key =
    keys.find(({ dbName }) => dbName === constraint) ??
    (/^PRIMARY$|_pkey$/.test(constraint) ? keys[0] : undefined) ??
    keys.find(({ columns }) => isNamedAfter(constraint, columns)) ??
    // MySQL names an index after its first column, unless it is told otherwise.
    keys.find(({ columns }) => columns[0]!.dbName === constraint);
  return key?.columns ?? [];
}

function columnsOf({ columns = [] }: Fault, model: Model): Column[] {
  return columns.flatMap((name) => model.columns.find(({ dbName }) => dbName === name) ?? []);
}

/** Prisma joins the table, the columns and a suffix, and cuts a long name short before the suffix. */
function isNamedAfter(constraint: string, columns: readonly Column[]): boolean {
  const whole = [columns[0]!.model.table.name, ...columns.map(({ dbName }) => dbName)].join("_");
  const stem = constraint.replace(/_f?key$/, "");
  return stem === whole || (stem.length > 55 && whole.startsWith(stem));
}

function concerns({ isDirect, table }: Fault, model: Model): boolean {
  return isDirect ?? (table === undefined || isTableOf(model, table));
}

/** MySQL may keep the names of tables in lower case. */
function isTableOf({ table }: Model, name: string | undefined): boolean {
  return name === table.name || name === table.name.toLowerCase();
}

function conflict(message: string, fields: readonly Field[]): GatewayError {
  return new GatewayError("CONFLICT", message, { fields: fields.map(({ name }) => name) });
}

function listed(fields: readonly Field[], conjunction: string): string {
  return fields.map(({ name }) => name).join(` ${conjunction} `);
}
