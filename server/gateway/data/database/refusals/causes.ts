import type { ErrorCode } from "../../../errors/GatewayError.ts";
import type { Provider } from "../../../model/datamodel/Datamodel.ts";
import type { Fault } from "./Fault.ts";

/** What a client is told of a cause, and the keys by which each database reports it. */
interface Entry extends Partial<Record<Provider, (string | number)[]>> {
  code: ErrorCode;
  message: string;
  /** What to say of the column, where the database names one. */
  ofColumn?: string;
}

/**
 * Every cause for which a database refuses a sound statement. Any other fault is a bug or an
 * outage. After a SQLSTATE may come the routine of PostgreSQL's that reports it.
 */
const ENTRIES = {
  unique: {
    code: "CONFLICT",
    message: "Another row has the same unique value.",
    postgresql: ["23505"],
    mysql: [1022, 1062, 1169, 1557, 1586, 1761, 1762, 1859],
    sqlite: ["SQLITE_CONSTRAINT_UNIQUE", "SQLITE_CONSTRAINT_PRIMARYKEY", "SQLITE_CONSTRAINT_ROWID"],
  },
  exclusion: {
    code: "CONFLICT",
    message: "Another row conflicts with these values.",
    postgresql: ["23P01"],
  },
  foreignKey: {
    code: "CONFLICT",
    message: "A foreign key refuses this change.",
    postgresql: ["23001", "23503"],
    mysql: [1216, 1217, 1451, 1452, 1834, 3008, 6575],
    sqlite: ["SQLITE_CONSTRAINT_FOREIGNKEY", "FOREIGN KEY constraint failed"],
  },
  collision: {
    code: "CONFLICT",
    message: "Another write was changing the same rows. Try again.",
    postgresql: ["40001", "40P01", "55P03"],
    mysql: [1020, 1205, 1213, 1614, 3058, 3101, 3572],
    sqlite: ["SQLITE_BUSY", "SQLITE_LOCKED"],
  },

  check: {
    code: "VALIDATION_ERROR",
    message: "A check constraint refuses these values.",
    postgresql: ["class 23", "40002"],
    mysql: [3819, 4025],
    sqlite: ["SQLITE_CONSTRAINT"],
  },
  missingValue: {
    code: "VALIDATION_ERROR",
    message: "The database needs a value that was not given.",
    ofColumn: "The database needs a value for it.",
    postgresql: ["23502", "22004"],
    mysql: [1048, 1138, 1263, 1364, 1423],
    sqlite: ["SQLITE_CONSTRAINT_NOTNULL"],
  },
  badValue: {
    code: "VALIDATION_ERROR",
    message: "A value is out of range, or of the wrong form, for its column.",
    ofColumn: "It is out of range, or of the wrong form, for its column.",
    postgresql: ["class 22", "42804 transformAssignedExpr"],
    mysql: [
      ...["class 22", 1118, 1153, 1265, 1267, 1270, 1271, 1300, 1366, 1411, 1525, 1977],
      ...[3150, 3151, 3157, 3643, 3751, 3752, 3854, 3903, 3904, 3907, 3988],
    ],
    sqlite: ["SQLITE_CONSTRAINT_DATATYPE", "SQLITE_MISMATCH", "malformed JSON", "integer overflow"],
  },
  generated: {
    code: "VALIDATION_ERROR",
    message: "A value was given for a column that the database computes.",
    ofColumn: "The database computes it, so it cannot be set.",
    postgresql: ["428C9", "0A000 rewriteTargetView"],
    mysql: [1348, 1906, 3105],
    sqlite: ["generated column"],
  },
  outOfBounds: {
    code: "VALIDATION_ERROR",
    message: "The row would fall outside its view, or every partition of its table.",
    postgresql: ["44000", "23514 ExecFindPartition", "23514 ExecPartitionCheckEmitError"],
    mysql: [1369, 1526, 1591, 1748],
  },
  trigger: {
    code: "VALIDATION_ERROR",
    message: "A trigger or a function of the database refuses this change.",
    postgresql: ["class P0", "class 09", "class 27", "38000"],
  },

  denied: {
    code: "FORBIDDEN",
    message: "The database does not allow this, by a grant or by row-level security.",
    postgresql: ["42501"],
    mysql: [1044, 1142, 1143, 1227, 1370],
    sqlite: ["SQLITE_AUTH", "SQLITE_PERM"],
  },
  readOnly: {
    code: "FORBIDDEN",
    message: "The database is read-only.",
    postgresql: ["25006"],
    mysql: [1036, 1290, 1792, 1836, 1874, 3989],
    sqlite: ["SQLITE_READONLY"],
  },
  notWritable: {
    code: "FORBIDDEN",
    message: "The database cannot write to this table or view.",
    postgresql: [
      ...["55000 rewriteTargetView", "55000 error_view_not_updatable", "0A000 RewriteQuery"],
      ...["55000 CheckValidResultRel", "42809 CheckValidResultRel", "0A000 CheckValidResultRel"],
      ...["42809 CheckValidRowMarkRel", "0A000 CheckSelectLocking", "0A000 make_outerjoininfo"],
      "55000 CheckCmdReplicaIdentity",
    ],
    mysql: [1288, 1393, 1394, 1395, 1471],
    sqlite: ["because it is a view"],
  },
  /** No error says so. The statement reaches fewer rows than it was given. */
  skipped: {
    code: "FORBIDDEN",
    message:
      "The database left a row unwritten, or wrote it elsewhere, by a trigger, a rule or row-level security.",
  },

  noPatterns: {
    code: "BAD_REQUEST",
    message:
      "The database cannot match part of a text in a column with a nondeterministic collation.",
    postgresql: ["0A000 GenericMatchText", "0A000 Generic_Text_IC_like", "0A000 like_fixed_prefix"],
  },
  unpopulated: {
    code: "UNAVAILABLE",
    message: "A materialized view has yet to be refreshed.",
    postgresql: ["55000 ExecOpenScanRelation"],
  },
  exhausted: {
    code: "UNAVAILABLE",
    message: "The database has run out of space, memory or keys.",
    postgresql: ["2200H", "53000", "53100", "53200", "53400"],
    mysql: [167, 1021, 1037, 1041, 1114, 1197, 1206, 1467, 3019, 3675, 4084],
    sqlite: ["SQLITE_FULL", "SQLITE_NOMEM"],
  },
  /** In a write, the same keys mean a value too large for its row or its index. */
  tooLarge: {
    code: "BAD_REQUEST",
    message: "The answer is larger than the database can build. Ask for less of it.",
    postgresql: ["54000"],
    sqlite: ["SQLITE_TOOBIG"],
  },
} satisfies Record<string, Entry>;

export type Cause = keyof typeof ENTRIES;
export const CAUSES: Record<Cause, Entry> = ENTRIES;

/** A trigger that raises the code of one of these means it. Any other code says nothing of it. */
const RAISABLE: Cause[] = ["unique", "exclusion", "foreignKey", "collision", "denied"];

export function causeOf({ provider, keys, isRaised, isWrite }: Fault): Cause | undefined {
  const causes = Object.keys(CAUSES) as Cause[];
  const cause = keys
    .map((key) => causes.find((cause) => CAUSES[cause][provider]?.map(String).includes(key)))
    .find(Boolean);
  if (isRaised) return cause && RAISABLE.includes(cause) ? cause : "trigger";
  return cause === "tooLarge" && isWrite ? "badValue" : cause;
}
