import type Sqlite from "better-sqlite3";
import type { SqlError } from "mariadb";
import type pg from "pg";
import type { Provider } from "../../../model/datamodel/Datamodel.ts";
import { failedStatementOf } from "./trackFailures.ts";

/** What a database said of a failed statement, less its words, which may quote hidden rows. */
export interface Fault extends Names {
  provider: Provider;
  /** PostgreSQL's SQLSTATE, MySQL's number or SQLite's name. */
  code: string;
  /** What to look it up by, the most exact first: its cause within the code, the code, its class. */
  keys: string[];
  /** Whether a trigger or a function raised it on purpose. Its code can then be any. */
  isRaised: boolean;
  /** Whether the statement is known to have been a write. */
  isWrite: boolean;
  /** Whether it came from the statement itself and not from a trigger, if the database tells. */
  isDirect?: boolean;
}

/** As the database knows them. */
export interface Names {
  table?: string;
  columns?: string[];
  constraint?: string;
  /** The function that was running, such as a trigger's. */
  function?: string;
}

/** Undefined for an error that no database sent. */
export function readFault(error: unknown): Fault | undefined {
  const { driverError = error, isWrite = false } = failedStatementOf(error) ?? {};
  if (!(driverError instanceof Error)) return undefined;
  // A resolver's own error may have any of these properties, and hardly all of a driver's.
  const has = (...names: string[]): boolean => names.every((name) => name in driverError);
  if (has("severity", "routine")) return fromPostgresql(driverError as pg.DatabaseError, isWrite);
  if (has("sqlState", "errno")) return fromMysql(driverError as SqlError, isWrite);
  if (driverError.name !== "SqliteError") return undefined;
  return fromSqlite(driverError as InstanceType<Sqlite.SqliteError>, isWrite);
}

const POSTGRESQL_NAME = String.raw`(?:\w+|"[^"]+")`;
/** Not the key of an index on an expression. */
const POSTGRESQL_KEY = new RegExp(
  String.raw`^[^(]*\((?<columns>${POSTGRESQL_NAME}(?:, ${POSTGRESQL_NAME})*)\)=\(`,
);
/** The last line of a context is the outermost call. */
const POSTGRESQL_FUNCTION = /^PL\/pgSQL function (?<function>[^(\n]+)\(.*(?!\n)$/m;

function fromPostgresql(error: pg.DatabaseError, isWrite: boolean): Fault {
  const { code = "", routine = "", message, detail = "", where = "", column } = error;
  const isRaised = /^exec_stmt_(raise|assert)$/.test(routine);
  // Minor releases rename a routine when they change its parameters.
  const source = routine.replace(/New$/, "");
  const isAboutKey = !isRaised && /^23(001|503|505|P01)$/.test(code);
  const isAboutColumn = !isRaised && (code === "428C9" || routine === "rewriteTargetView");
  return {
    provider: "postgresql",
    keys: [`${code} ${source}`, code, `class ${code.slice(0, 2)}`],
    code,
    isRaised,
    isWrite,
    isDirect: !/^SQL statement/m.test(where),
    table: error.table,
    constraint: error.constraint,
    ...(column && { columns: [column] }),
    ...(isAboutKey && namesIn(detail, [POSTGRESQL_KEY])),
    ...(isAboutColumn && namesIn(message, [/column (?<columns>"[^"]+")/])),
    ...namesIn(where, [POSTGRESQL_FUNCTION]),
  };
}

/** Each is tied to an end of the message, so that a quoted value cannot pass for a name. */
const MYSQL_NAMES = [
  /^Duplicate entry .*for key '(?:(?<table>[^']*)\.)?(?<constraint>[^'.]*)'$/s,
  /for column (?<columns>'[^']+') at row \d+$/,
  /for column `[^`]*`\.`(?<table>[^`]*)`\.(?<columns>`[^`]+`) at row \d+$/,
  /in value for column '(?<table>[^'.]*)\.(?<columns>[^']+)'\.$/,
  /^(?:Column|Field) (?<columns>'[^']+')/,
  /^The value specified for generated column (?<columns>'[^']+') in table '(?<table>[^']*)'/,
  /^Check constraint '(?<constraint>[^']*)'/,
  /^CONSTRAINT `(?<constraint>[^`]*)` failed for `[^`]*`\.`(?<table>[^`]*)`/,
  /^Cannot [^(]*\(`[^`]*`\.`(?<table>[^`]*)`, CONSTRAINT `(?<constraint>[^`]*)` FOREIGN KEY \((?<columns>[^)]*)\)/,
  /^\w+ command denied .* for column (?<columns>'[^']+') in table '(?<table>[^']*)'$/,
  /^[\w ,]+ command denied .* for table (?:`[^`]*`\.)?['`](?<table>[^'`]*)['`]$/,
];
/** SIGNAL's own numbers, and the ranges that neither the servers nor the driver send. */
const SIGNAL_NUMBER = /^(164[34]|5\d{3}|[2356]\d{4})$/;
/** Likewise for the class of a SQLSTATE. */
const SIGNAL_STATE = /^(?!70|S1|XA)(45|[5-9I-Z])/;

function fromMysql({ errno, sqlState, sqlMessage }: SqlError, isWrite: boolean): Fault {
  const [code, state] = [String(errno), sqlState ?? ""];
  const isRaised = SIGNAL_NUMBER.test(code) || SIGNAL_STATE.test(state);
  const names = isRaised ? {} : namesIn(sqlMessage ?? "", MYSQL_NAMES);
  const keys = [code, `class ${state.slice(0, 2)}`];
  return { provider: "mysql", keys, code, isRaised, isWrite, ...names };
}

const SQLITE_NAMES = [
  /^UNIQUE constraint failed: index '(?<constraint>.*)'$/,
  /^(?:UNIQUE|NOT NULL) constraint failed: (?<table>[^.]*)\.(?<columns>.*)$/,
  /^CHECK constraint failed: (?<constraint>.*)$/s,
  /^cannot store \w+ value in \w+ column (?<table>[^.]*)\.(?<columns>.*)$/,
  /^cannot \w+ (?:into )?generated column (?<columns>".*")$/,
  /^cannot modify (?<table>.*) because it is a view$/,
];
/** What SQLite says where it has no code of its own to say it with. */
const SQLITE_PHRASE =
  /^FOREIGN KEY constraint failed$|^malformed JSON$|^integer overflow$|generated column(?= ")|because it is a view$/;

function fromSqlite({ code, message }: { code: string; message: string }, isWrite: boolean): Fault {
  const phrase = SQLITE_PHRASE.exec(message)?.[0];
  // ON DELETE RESTRICT is a trigger too.
  const isRaised = code === "SQLITE_CONSTRAINT_TRIGGER" && !phrase?.startsWith("FOREIGN KEY");
  const names = isRaised ? {} : namesIn(message, SQLITE_NAMES);
  const primaryCode = code.split("_", 2).join("_");
  const keys = [...(phrase && !isRaised ? [phrase] : []), code, primaryCode];
  return { provider: "sqlite", keys, code, isRaised, isWrite, ...names };
}

/** The named groups of the first pattern that matches. */
function namesIn(text: string, patterns: RegExp[]): Names {
  const groups = patterns.map((pattern) => pattern.exec(text)?.groups).find(Boolean);
  const { columns, ...names } = groups ?? {};
  const bare = (name: string): string =>
    /^["'`]/.test(name) ? name.slice(1, -1) : name.replace(`${names.table}.`, "");
  return { ...names, ...(columns && { columns: columns.split(", ").map(bare) }) };
}
