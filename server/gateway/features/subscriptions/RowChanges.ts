import type { ChangeFeed } from "../../data/changes/ChangeFeed.ts";
import { type Commit, MAX_ROWS, type WrittenRow } from "../../data/changes/Commit.ts";
import type { Session } from "../../data/session/Session.ts";
import { visibleTargets } from "../../data/write/input/visibleTargets.ts";
import { canonicalKey } from "../../data/write/values/StoredRow.ts";
import { GatewayError } from "../../errors/GatewayError.ts";
import type { Model } from "../../model/datamodel/Datamodel.ts";
import { and, type Filter } from "../../model/tree/Filter.ts";
import type { Unique } from "../../model/tree/parseUnique.ts";
import { internalValueOf, readOne, type Row, type RowReading } from "../../model/tree/Query.ts";
import type { Cell } from "../../model/tree/values/cells.ts";
import { ChangeStream } from "./ChangeStream.ts";
import { visibleWrites } from "./visibleWrites.ts";

const ROWS_PER_STATEMENT = 200;
/** The heap that one waiting row takes in the map. The row itself is shared by all subscribers. */
const ROW_BYTES = 60;

/**
 * The source of a subscription to a model's created and updated rows. Only keys are queued, and
 * each row is read when it is sent.
 */
export class RowChanges extends ChangeStream {
  readonly #model: Model;
  readonly #target: Unique | Filter;
  /** The queued writes, oldest first. Repeats of the same write to a row are merged. */
  readonly #waiting = new Map<string, WrittenRow>();
  /** The writes taken from `#waiting` that this subscriber may see and has asked for. */
  #relevant: WrittenRow[] = [];
  #hasMissed = false;
  #isSilent = false;

  constructor(changes: ChangeFeed, model: Model, target: Unique | Filter) {
    super(changes);
    this.#model = model;
    this.#target = target;
  }

  /** The next row, as the session's viewer now sees it. Null if it is hidden or does not match. */
  async take(session: Session, selected: RowReading): Promise<Row | null> {
    if (this.#hasMissed) {
      this.#hasMissed = false;
      const message = "Some changes were missed. Read the rows again. The subscription goes on.";
      throw new GatewayError("CONFLICT", message, { missedChanges: true });
    }
    if (this.#relevant.length === 0) this.#relevant = await this.#filterWaiting(session);
    const written = this.#relevant.shift();
    const reading = written && readOne(this.#model, this.#where([written], session), selected);
    const row = reading ? await session.read(reading, "granted") : null;
    this.#isSilent = row === null;
    return row;
  }

  accept(): boolean {
    const wasSilent = this.#isSilent;
    this.#isSilent = false;
    return !wasSilent;
  }

  protected isDue(): boolean {
    return this.#hasMissed || this.#waiting.size > 0 || this.#relevant.length > 0;
  }

  protected override hear({ rows, incomplete }: Commit): void {
    for (const row of rows) {
      if (row.model === this.#model) this.#waiting.set(row.id, row);
    }
    if (this.#waiting.size <= MAX_ROWS && !incomplete.has(this.#model) && this.#reserve()) return;
    this.#waiting.clear();
    this.#reserve();
    this.#hasMissed = true;
  }

  /** Asks for the memory of the waiting rows. One statement's worth counts as part of the stream. */
  #reserve(): boolean {
    return this.mayHold(Math.max(0, this.#waiting.size - ROWS_PER_STATEMENT) * ROW_BYTES);
  }

  /**
   * Takes a batch of queued writes and keeps the relevant ones. One statement checks them all, so a
   * bulk write costs little for subscribers that it does not concern.
   */
  async #filterWaiting(session: Session): Promise<WrittenRow[]> {
    const rows: WrittenRow[] = [];
    for (const [id, row] of this.#waiting) {
      this.#waiting.delete(id);
      if (rows.push(row) === ROWS_PER_STATEMENT) break;
    }
    this.#reserve();
    if (rows.length === 1) return rows;

    const model = this.#model;
    const output = { kind: "rows", items: model.key.map(internalValueOf), orderBy: [] } as const;
    const found = await session.read(
      {
        node: { model, where: this.#where(rows, session), output },
        decode: (keys) => new Set((keys as Cell[][]).map((key) => canonicalKey(model.key, key))),
      },
      "granted",
    );
    return rows.filter(({ key }) => found.has(canonicalKey(model.key, key)));
  }

  /**
   * The filter for these rows. It includes the model's rules itself, since the guard would not let
   * a hidden key be matched.
   */
  #where(rows: readonly WrittenRow[], { rights }: Session): Filter {
    return and([
      visibleWrites(this.#model, rows, rights),
      visibleTargets(this.#model, this.#target, rights),
    ]);
  }
}
