import type { ScriptStatement } from "./splitScript.ts";

/**
 * Statements that a surrounding transaction would forbid, or whose meaning it would change: by
 * their first words and, where those do not tell, by their text.
 */
const NEED_AUTOCOMMIT: [head: RegExp, text?: RegExp][] = [
  [/^(CREATE|CREATE UNIQUE|DROP) INDEX CONCURRENTLY\b/],
  [/^(ROLLBACK|ABORT)\b(?!.* TO\b)/],
  [/^(VACUUM|ALTER SYSTEM|DISCARD ALL|COMMIT PREPARED|(CREATE|DROP) (DATABASE|TABLESPACE))\b/],
  [/^REINDEX (VERBOSE )?(SCHEMA|DATABASE|SYSTEM|((INDEX|TABLE) )?CONCURRENTLY)\b/],
  [/^CLUSTER\b/, /^CLUSTER(\s+VERBOSE)?$/i],
  [/^ALTER DATABASE\b/, /\bSET\s+TABLESPACE\b/i],
  [/^ALTER TABLE\b/, /\bDETACH\s+PARTITION\b.*\bCONCURRENTLY$/is],
  [
    /^DO\b/,
    /(;|\b(BEGIN|THEN|ELSE|LOOP))\s*(--[^\n]*\n\s*)*(COMMIT|ROLLBACK)(\s+AND\s+CHAIN)?\s*;/i,
  ],
];

const ADDED_LABEL = /\bADD\s+VALUE\s+(?:IF\s+NOT\s+EXISTS\s+)?'((?:[^']|'')*)'/i;
/** These can name a new enum value without using it. */
const DECLARES = /^((CREATE|ALTER) TYPE|CREATE (OR REPLACE )?(FUNCTION|PROCEDURE)|COMMENT)\b/;

const SETS_MODE = /^(BEGIN|START TRANSACTION|SET (LOCAL |SESSION )?TRANSACTION(_ISOLATION)?)\b/;
const LEVEL = /\b(SERIALIZABLE|REPEATABLE\s+READ|READ\s+(UN)?COMMITTED)\b/i;

/**
 * The BEGIN under which these statements can run, or undefined if their text shows that they cannot
 * run in one transaction. It has their isolation level, which cannot be set after a first query.
 */
export function planTransaction(statements: ScriptStatement[]): string | undefined {
  if (statements.some(needsAutocommit) || usesNewEnumValue(statements)) return undefined;
  const [level] = statements.flatMap(
    ({ head, text }) => (SETS_MODE.test(head) && LEVEL.exec(text)?.[0]) || [],
  );
  return level ? `BEGIN ISOLATION LEVEL ${level}` : "BEGIN";
}

function needsAutocommit(statement: ScriptStatement): boolean {
  return NEED_AUTOCOMMIT.some(
    ([head, text]) => head.test(statement.head) && (text?.test(statement.text) ?? true),
  );
}

function usesNewEnumValue(statements: ScriptStatement[]): boolean {
  const labels: string[] = [];
  for (const { head, text } of statements) {
    const label = head.startsWith("ALTER TYPE") ? ADDED_LABEL.exec(text)?.[1] : undefined;
    if (label !== undefined) labels.push(label);
    if (!DECLARES.test(head) && labels.some((label) => hasLabel(text, label))) return true;
  }
  return false;
}

/** As a string, or in the string of an array. */
function hasLabel(text: string, label: string): boolean {
  const escaped = label.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return RegExp(`'${escaped}'|'\\{([^']*,)?\\s*"?${escaped}"?\\s*[,}]`).test(text);
}
