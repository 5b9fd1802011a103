/**
 * The flags of a server's sql_mode that are kept, which say what values may be stored.
 * The others change what SQL means or what a column reads as, as ANSI_QUOTES, NO_BACKSLASH_ESCAPES,
 * PAD_CHAR_TO_FULL_LENGTH, EMPTY_STRING_IS_NULL and ORACLE do.
 */
const KEPT_MODES = [
  "ALLOW_INVALID_DATES",
  "ERROR_FOR_DIVISION_BY_ZERO",
  "NO_AUTO_VALUE_ON_ZERO",
  "NO_ENGINE_SUBSTITUTION",
  "NO_ZERO_DATE",
  "NO_ZERO_IN_DATE",
  "STRICT_TRANS_TABLES",
];

export const COLLATION = "utf8mb4_unicode_ci";

/** The statements that make a session what the gateway's SQL relies on, whatever its defaults. */
export function sessionSettings(
  server: "mysql" | "mariadb",
  sqlMode: string,
  { readOnly, statementTimeoutMs }: { readOnly: boolean; statementTimeoutMs: number },
): string[] {
  // Without STRICT_ALL_TABLES, a value that does not fit is cut to size.
  const modes = [
    ...KEPT_MODES.filter((mode) => sqlMode.split(",").includes(mode)),
    "STRICT_ALL_TABLES",
  ];
  // A second over, so that a read that waits for a lock is stopped by its own limit, which it names.
  const lockSeconds = Math.ceil(statementTimeoutMs / 1000) + 1;
  const variables = [
    `sql_mode = '${modes.join()}'`,
    "time_zone = '+00:00'",
    "autocommit = 1",
    "completion_type = 'NO_CHAIN'",
    "sql_select_limit = 18446744073709551615",
    "sql_big_selects = 1",
    "sql_safe_updates = 0",
    "sql_auto_is_null = 0",
    "group_concat_max_len = 1073741824",
    // The longest text that an index holds. Beyond this length, text would sort as equal.
    "max_sort_length = CAST(GREATEST(@@max_sort_length, 3072) AS UNSIGNED)",
    ...(server === "mariadb"
      ? [`max_statement_time = ${statementTimeoutMs / 1000}`]
      : [
          `max_execution_time = ${statementTimeoutMs}`,
          // That limit is only for a SELECT. What holds a write up is nearly always a lock.
          ...["innodb_lock_wait_timeout", "lock_wait_timeout"].map(
            (name) => `${name} = CAST(LEAST(@@${name}, ${lockSeconds}) AS UNSIGNED)`,
          ),
          // MySQL would turn each EXISTS into a join, and try every order of them.
          "optimizer_switch = 'semijoin=off'",
        ]),
  ];
  return [
    // A server may be set to overrule the character set that a client greets it with.
    `SET NAMES utf8mb4 COLLATE ${COLLATION}`,
    `SET SESSION ${variables.join(", ")}`,
    // A write's checks must see the rows that it has just locked, not an older snapshot.
    `SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED${readOnly ? ", READ ONLY" : ""}`,
  ];
}
