import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import type pg from "pg";
import type { Prepared } from "./PipelinedQuery.ts";

/** A statement is prepared from this use on, so that one-off statements cost the server nothing. */
const PREPARE_AT_USE = 3;
const MAX_LENGTH = 20_000;
const MAX_KNOWN = 1000;

/** Decides which statements are prepared, and knows which of them each connection has. */
export class PreparedStatements {
  readonly #known = new LRUCache<string, { name: string; uses: number }>({ max: MAX_KNOWN });
  /** The names on each connection, oldest first. */
  readonly #held = new WeakMap<pg.ClientBase, Set<string>>();
  #capacity: number;

  /** @param capacity How many a connection keeps. */
  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get isPreparing(): boolean {
    return this.#capacity > 0;
  }

  stopPreparing(): void {
    this.#capacity = 0;
  }

  /**
   * Counts a use, and returns the statement's name once it has recurred. A name is its text's hash,
   * so that whoever else has prepared it on a shared connection has prepared the same statement.
   */
  nameOf(sql: string): string {
    if (sql.length > MAX_LENGTH) return "";
    let entry = this.#known.get(sql);
    if (!entry) this.#known.set(sql, (entry = { name: "", uses: 0 }));
    if (++entry.uses === PREPARE_AT_USE)
      entry.name = `trellis_${createHash("sha256").update(sql).digest("base64url")}`;
    return entry.name;
  }

  /** The statement as it is to be sent on this connection, which is taken to have it from now on. */
  on(client: pg.ClientBase, sql: string, name = this.nameOf(sql)): Prepared {
    if (!name || !this.isPreparing) return { sql, name: "", isParsed: false };
    let held = this.#held.get(client);
    if (!held) this.#held.set(client, (held = new Set()));
    if (held.has(name)) return { sql, name, isParsed: true };

    const replaces = held.size >= this.#capacity ? held.values().next().value : undefined;
    if (replaces) held.delete(replaces);
    held.add(name);
    return { sql, name, isParsed: false, replaces };
  }
}
