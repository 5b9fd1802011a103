import type pg from "pg";
import { planTransaction } from "./planTransaction.ts";
import { type ScriptStatement, splitScript } from "./splitScript.ts";

interface Bookkeeping {
  /** Runs in the script's first transaction. */
  start(): Promise<void>;
  /** Runs in its last. */
  finish(): Promise<void>;
  /** A part was rolled back for this reason, and is about to run again. */
  onRetry(reason: Error): void;
}

const COMMIT = /^(COMMIT|END)\b(?! PREPARED)/;
/**
 * How the server says what the text did not show: a statement cannot run in a transaction, commits
 * inside a procedure, uses an enum value that is not committed, or has deferred triggers to wait for.
 */
const NEEDS_AUTOCOMMIT_CODES = ["25001", "2D000", "55P04", "55006"];

/**
 * Runs a script in as few transactions as it allows: one, unless it has a COMMIT of its own. A part
 * that cannot run in a transaction runs statement by statement, as all scripts do under Prisma.
 * After an error, the caller must roll back.
 */
export async function runScript(
  client: pg.ClientBase,
  script: string,
  bookkeeping: Bookkeeping,
): Promise<void> {
  const send = async (statements: ScriptStatement[]): Promise<void> => {
    if (statements.length === 0) return;
    const { start } = statements[0]!;
    const sql = script.slice(start, statements.at(-1)!.end);
    await client.query(sql).catch((error: pg.DatabaseError) => {
      if (error.position) error.message += ` (line ${lineOf(script, start, +error.position)})`;
      throw error;
    });
  };

  const statements = splitScript(script);
  const nul = script.indexOf("\0", statements[0]?.start);
  if (nul >= 0 && nul < (statements.at(-1)?.end ?? 0))
    throw new Error(
      `line ${lineOf(script, nul, 1)} has a NUL byte, which PostgreSQL does not take. Remove it.`,
    );

  const parts = splitAtCommits(statements);
  for (const part of parts) {
    const run = async (begin?: string): Promise<void> => {
      if (begin) await client.query(begin);
      if (part === parts[0]) await bookkeeping.start();
      for (const batch of begin ? [part] : part.map((one) => [one])) await send(batch);
      if (part === parts.at(-1)) await bookkeeping.finish();
      await client.query("COMMIT");
    };
    const begin = planTransaction(part);
    await run(begin).catch(async (error: pg.DatabaseError) => {
      if (!begin || !NEEDS_AUTOCOMMIT_CODES.includes(error.code ?? "")) throw error;
      await client.query("ROLLBACK");
      bookkeeping.onRetry(error);
      await run();
    });
  }
}

/** The statements between one COMMIT and the next. There is always at least one part. */
function splitAtCommits(statements: ScriptStatement[]): ScriptStatement[][] {
  const parts: ScriptStatement[][] = [[]];
  for (const statement of statements) {
    if (!COMMIT.test(statement.head)) parts.at(-1)!.push(statement);
    else if (statement !== statements.at(-1)) parts.push([]);
  }
  return parts;
}

/** The line of the character at `position`, which the server counts in code points from `start`. */
function lineOf(script: string, start: number, position: number): number {
  let end = start;
  for (let count = 1; count < position; count++) end += script.codePointAt(end)! > 0xffff ? 2 : 1;
  return script.slice(0, end).split("\n").length;
}
