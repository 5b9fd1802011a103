import type { ErrorCode } from "../../../errors/GatewayError.ts";

/** What a client is told of a cause. */
interface Entry {
  code: ErrorCode;
  message: string;
  /** What to say of the column, where the database names one. */
  ofColumn?: string;
}

/**
 * Every cause for which a database refuses a sound statement. Any other fault is a bug or an
 * outage. Each engine lists the codes by which its database reports them.
 */
const ENTRIES = {
  unique: {
    code: "CONFLICT",
    message: "Another row has the same unique value.",
  },
  exclusion: {
    code: "CONFLICT",
    message: "Another row conflicts with these values.",
  },
  foreignKey: {
    code: "CONFLICT",
    message: "A foreign key refuses this change.",
  },
  collision: {
    code: "CONFLICT",
    message: "Another write was changing the same rows. Try again.",
  },

  check: {
    code: "VALIDATION_ERROR",
    message: "A check constraint refuses these values.",
  },
  missingValue: {
    code: "VALIDATION_ERROR",
    message: "The database needs a value that was not given.",
    ofColumn: "The database needs a value for it.",
  },
  badValue: {
    code: "VALIDATION_ERROR",
    message: "A value is out of range, or of the wrong form, for its column.",
    ofColumn: "It is out of range, or of the wrong form, for its column.",
  },
  generated: {
    code: "VALIDATION_ERROR",
    message: "A value was given for a column that the database computes.",
    ofColumn: "The database computes it, so it cannot be set.",
  },
  outOfBounds: {
    code: "VALIDATION_ERROR",
    message: "The row would fall outside its view, or every partition of its table.",
  },
  trigger: {
    code: "VALIDATION_ERROR",
    message: "A trigger or a function of the database refuses this change.",
  },

  denied: {
    code: "FORBIDDEN",
    message: "The database does not allow this, by a grant or by row-level security.",
  },
  readOnly: {
    code: "FORBIDDEN",
    message: "The database is read-only.",
  },
  notWritable: {
    code: "FORBIDDEN",
    message: "The database cannot write to this table or view.",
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
  },
  unpopulated: {
    code: "UNAVAILABLE",
    message: "A materialized view has yet to be refreshed.",
  },
  exhausted: {
    code: "UNAVAILABLE",
    message: "The database has run out of space, memory or keys.",
  },
  /** In a write, the same codes mean a value too large for its row or its index. */
  tooLarge: {
    code: "BAD_REQUEST",
    message: "The answer is larger than the database can build. Ask for less of it.",
  },
} satisfies Record<string, Entry>;

export type Cause = keyof typeof ENTRIES;
export const CAUSES: Record<Cause, Entry> = ENTRIES;

/** The keys, such as error codes, by which one database reports each cause. */
export type CauseKeys = Partial<Record<Cause, (string | number)[]>>;

/** @param keys What to look an error up by, the most exact first. */
export function findCause(table: CauseKeys, keys: readonly string[]): Cause | undefined {
  const causes = Object.keys(table) as Cause[];
  return keys
    .map((key) => causes.find((cause) => table[cause]!.map(String).includes(key)))
    .find(Boolean);
}
