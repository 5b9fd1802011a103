import type Sqlite from "better-sqlite3";
import type { DriverErrors } from "../../database/DriverErrors.ts";
import { type CauseKeys, findCause } from "../../database/refusals/causes.ts";
import { type Fault, namesIn } from "../../database/refusals/Fault.ts";

export const sqliteErrors: DriverErrors = {
  resembles: isSqliteError,
  readFault: (error) => (isSqliteError(error) ? faultOf(error) : undefined),
  codes: { absent: /^SQLITE_ERROR$/, quotesNoValue: /^SQLITE_(?!ERROR)\w+$/ },
  messages: { quotesNoValue: /^no such (table|column): [\w.]+$/ },
};

function isSqliteError(error: Error): error is InstanceType<Sqlite.SqliteError> {
  return error.name === "SqliteError";
}

/** A key is an extended or a primary result code, or a phrase of a message. */
const CAUSE_KEYS: CauseKeys = {
  unique: ["SQLITE_CONSTRAINT_UNIQUE", "SQLITE_CONSTRAINT_PRIMARYKEY", "SQLITE_CONSTRAINT_ROWID"],
  foreignKey: ["SQLITE_CONSTRAINT_FOREIGNKEY", "FOREIGN KEY constraint failed"],
  collision: ["SQLITE_BUSY", "SQLITE_LOCKED"],
  check: ["SQLITE_CONSTRAINT"],
  missingValue: ["SQLITE_CONSTRAINT_NOTNULL"],
  badValue: ["SQLITE_CONSTRAINT_DATATYPE", "SQLITE_MISMATCH", "malformed JSON", "integer overflow"],
  generated: ["generated column"],
  denied: ["SQLITE_AUTH", "SQLITE_PERM"],
  readOnly: ["SQLITE_READONLY"],
  notWritable: ["because it is a view"],
  exhausted: ["SQLITE_FULL", "SQLITE_NOMEM"],
  tooLarge: ["SQLITE_TOOBIG"],
};

const NAMES = [
  /^UNIQUE constraint failed: index '(?<constraint>.*)'$/,
  /^(?:UNIQUE|NOT NULL) constraint failed: (?<table>[^.]*)\.(?<columns>.*)$/,
  /^CHECK constraint failed: (?<constraint>.*)$/s,
  /^cannot store \w+ value in \w+ column (?<table>[^.]*)\.(?<columns>.*)$/,
  /^cannot \w+ (?:into )?generated column (?<columns>".*")$/,
  /^cannot modify (?<table>.*) because it is a view$/,
];
/** The messages of the faults for which SQLite has no code of their own. */
const PHRASE =
  /^FOREIGN KEY constraint failed$|^malformed JSON$|^integer overflow$|generated column(?= ")|because it is a view$/;

function faultOf({ code, message }: { code: string; message: string }): Fault {
  const phrase = PHRASE.exec(message)?.[0];
  // ON DELETE RESTRICT is a trigger too.
  const isRaised = code === "SQLITE_CONSTRAINT_TRIGGER" && !phrase?.startsWith("FOREIGN KEY");
  const names = isRaised ? {} : namesIn(message, NAMES);
  const primaryCode = code.split("_", 2).join("_");
  const keys = [...(phrase && !isRaised ? [phrase] : []), code, primaryCode];
  return { cause: findCause(CAUSE_KEYS, keys), code, isRaised, ...names };
}
