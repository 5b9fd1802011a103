import type pg from "pg";
import type { DriverErrors } from "../../database/DriverErrors.ts";
import { type CauseKeys, findCause } from "../../database/refusals/causes.ts";
import { type Fault, namesIn } from "../../database/refusals/Fault.ts";

export const postgresqlErrors: DriverErrors = {
  resembles: (error) => "severity" in error,
  // A resolver's own error may have one of these properties, but hardly both.
  readFault: (error) =>
    "severity" in error && "routine" in error ? faultOf(error as pg.DatabaseError) : undefined,
  codes: {
    absent: /^(3F000|42P01|42703)$/,
    denied: /^42501$/,
    statementTimeout: /^57014$/,
    connectionFault: /^(08(?!P01)\w{3}|57P0[1-5]|53300)$/,
    neverConnected: /^(57P03|53300)$/,
    quotesNoValue: /^((0A|25|28|3D|3F|40|53|55|57)\w{3}|42(?!601)\w{3})$/,
  },
  messages: {
    poolTimeout: /^timeout exceeded when trying to connect$/,
    connectionFault:
      /^(Connection terminated|Client has encountered a connection error|timeout expired$)/,
  },
};

/** A key is a SQLSTATE, a class of them, or a SQLSTATE and the server's routine that reports it. */
const CAUSE_KEYS: CauseKeys = {
  unique: ["23505"],
  exclusion: ["23P01"],
  foreignKey: ["23001", "23503"],
  collision: ["40001", "40P01", "55P03"],
  check: ["class 23", "40002"],
  missingValue: ["23502", "22004"],
  badValue: ["class 22", "42804 transformAssignedExpr"],
  generated: ["428C9", "0A000 rewriteTargetView"],
  outOfBounds: ["44000", "23514 ExecFindPartition", "23514 ExecPartitionCheckEmitError"],
  trigger: ["class P0", "class 09", "class 27", "38000"],
  denied: ["42501"],
  readOnly: ["25006"],
  notWritable: [
    ...["55000 rewriteTargetView", "55000 error_view_not_updatable", "0A000 RewriteQuery"],
    ...["55000 CheckValidResultRel", "42809 CheckValidResultRel", "0A000 CheckValidResultRel"],
    ...["42809 CheckValidRowMarkRel", "0A000 CheckSelectLocking", "0A000 make_outerjoininfo"],
    "55000 CheckCmdReplicaIdentity",
  ],
  noPatterns: ["0A000 GenericMatchText", "0A000 Generic_Text_IC_like", "0A000 like_fixed_prefix"],
  unpopulated: ["55000 ExecOpenScanRelation"],
  exhausted: ["2200H", "53000", "53100", "53200", "53400"],
  tooLarge: ["54000"],
};

const NAME = String.raw`(?:\w+|"[^"]+")`;
/** The columns of a key in an error's detail. It does not match an index on an expression. */
const KEY = new RegExp(String.raw`^[^(]*\((?<columns>${NAME}(?:, ${NAME})*)\)=\(`);
/** The outermost function that was running, which is on the last line of an error's context. */
const FUNCTION = /^PL\/pgSQL function (?<function>[^(\n]+)\(.*(?!\n)$/m;

function faultOf(error: pg.DatabaseError): Fault {
  const { code = "", routine = "", message, detail = "", where = "", column } = error;
  const isRaised = /^exec_stmt_(raise|assert)$/.test(routine);
  // Minor releases rename a routine when they change its parameters.
  const source = routine.replace(/New$/, "");
  const isAboutKey = !isRaised && /^23(001|503|505|P01)$/.test(code);
  const isAboutColumn = !isRaised && (code === "428C9" || routine === "rewriteTargetView");
  return {
    cause: findCause(CAUSE_KEYS, [`${code} ${source}`, code, `class ${code.slice(0, 2)}`]),
    code,
    isRaised,
    isDirect: !/^SQL statement/m.test(where),
    table: error.table,
    constraint: error.constraint,
    ...(column && { columns: [column] }),
    ...(isAboutKey && namesIn(detail, [KEY])),
    ...(isAboutColumn && namesIn(message, [/column (?<columns>"[^"]+")/])),
    ...namesIn(where, [FUNCTION]),
  };
}
