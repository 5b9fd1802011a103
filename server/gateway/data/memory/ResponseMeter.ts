import { constants } from "node:buffer";
import { getHeapStatistics } from "node:v8";
import { type ExecutionResult, GraphQLError, locatedError } from "graphql";
import type { GatewayError } from "../../errors/GatewayError.ts";
import { answerFor } from "../../errors/prismaCodes.ts";
import { afterWriting } from "./afterWriting.ts";
import { stringBytes, type HeapEstimate, estimateText } from "./HeapEstimate.ts";
import { addJsonLength } from "./jsonLength.ts";
import { FREE_BYTES } from "./MemoryBudget.ts";
import type { RequestMemory } from "./RequestMemory.ts";
import { NARROW_THE_READ, tooLong } from "./tooLong.ts";

/** The longest string that V8 can make, less some room for an envelope. */
export const MAX_TEXT_BYTES = constants.MAX_STRING_LENGTH - 1_000_000;
/** The heap that one error takes, with its stack and the two copies made on its way out. */
const ERROR_BYTES = 6000;
/** A response's JSON without its root fields. Each field counts the `,` or `}` that follows it. */
const ENVELOPE = '{"data":{}';
/** Room for rows to grow between the statement that gives their size and the one that fetches them. */
const SLACK = 1.02;

/** A statement whose result the meter is to reserve memory for. */
export interface Read {
  /** Runs the statement. A result of more than `maxBytes` comes back as `#` and its size. */
  ask: (maxBytes: number) => Promise<string | null>;
  /** How much may arrive before any memory is reserved for it. */
  allowance: number;
  /**
   * How many bytes of the statement's result may yield one byte of the response. `Infinity` if the
   * result is not part of the response.
   */
  inflation: number;
  /** Whether the read is in a transaction, which keeps its connection and locks while waiting. */
  isInTransaction: boolean;
}

/**
 * Enforces `maxResponseBytes` on one response, or one event of a subscription, and reserves the
 * memory that it takes as it is read and serialized. After one refusal it refuses everything.
 */
export class ResponseMeter {
  readonly memory: RequestMemory;
  /** Whether this request has committed a write, or has run a mutation's field. */
  hasWritten = false;
  /** The root field of a mutation that is running, or ran last. */
  field: string | undefined;
  readonly #maxBytes: number;
  #refusal: GatewayError | undefined;
  #isEnded = false;
  /** The response bytes that reads in progress have reported as their size. */
  #announced = 0;
  /** The heap taken by the values that have been read. */
  #readBytes = 0;
  readonly #printed: HeapEstimate = { length: ENVELOPE.length, isWide: false, structure: 0 };
  /** The memory reserved for `#readBytes` and `#printed`. A read in progress reserves its own. */
  #held = 0;

  constructor(memory: RequestMemory, maxBytes: number) {
    this.memory = memory;
    this.#maxBytes = Math.min(maxBytes, MAX_TEXT_BYTES);
  }

  get isRefused(): boolean {
    return this.#refusal !== undefined;
  }

  get isEnded(): boolean {
    return this.#isEnded;
  }

  /** The response's bytes so far. */
  get length(): number {
    return this.#printed.length;
  }

  /** How many more bytes the response may have. */
  get room(): number {
    return this.#maxBytes - this.#printed.length;
  }

  /** A new meter for the same request, such as for a subscription's next event. */
  next(): ResponseMeter {
    return new ResponseMeter(this.memory, this.#maxBytes);
  }

  throwIfRefused(): void {
    if (this.#refusal) throw this.#refusal;
  }

  /** Runs a counting step without throwing, and returns whether the response is now refused. */
  isRefusedAfter(step: () => void): boolean {
    try {
      if (!this.isRefused) step();
    } catch {
      // A refusal is kept in `#refusal`. The executor will hit any other error itself, and report
      // it.
    }
    return this.isRefused;
  }

  /** Runs a read. A result over its allowance is asked for again, once there is memory for it. */
  async read({ ask, allowance, inflation, isInTransaction }: Read): Promise<string | null> {
    const { memory } = this;
    let [reserved, announced] = [0, 0];
    const isForResponse = inflation !== Infinity;
    try {
      for (let maxBytes = allowance; ;) {
        this.throwIfRefused();
        let text = await ask(Math.ceil(Math.min(maxBytes, this.#maxBytes * inflation)));
        this.throwIfRefused();
        if (text === null) return null;

        const estimate = text.startsWith("#") ? undefined : estimateText(text);
        const size = estimate?.length ?? Number(text.slice(1));
        this.#announced += Math.ceil(size / inflation) - announced;
        announced = Math.ceil(size / inflation);
        if (this.#announced > this.room) this.refuseAsTooLong();
        const needed = bytesToRead(estimate ?? { length: size, isWide: false, structure: 0 });
        if (size > MAX_TEXT_BYTES) this.#refuseAsTooHeavy(isForResponse);
        this.#checkRead(needed, isForResponse);

        const more = needed - reserved;
        // A transaction's small reads never wait, however much memory the request's body holds.
        if (isInTransaction && this.#held + needed <= FREE_BYTES) memory.budget.add(memory, more);
        else if (!memory.budget.tryTake(memory, more, isInTransaction)) {
          // Drop a result that has no memory reserved for it, rather than hold it while waiting.
          if (reserved === 0) text = null;
          await memory
            .take(more, isInTransaction)
            .catch((error: GatewayError) => this.refuse(error));
        }
        reserved = needed;
        if (estimate && text !== null) {
          this.#checkRead(needed, isForResponse);
          this.#keep(estimate, reserved);
          reserved = 0;
          return text;
        }
        maxBytes = Math.max(maxBytes, size * SLACK);
      }
    } finally {
      this.#announced -= announced;
      memory.give(reserved);
    }
  }

  /** Records a commit, unless no mutation field has begun, as when the config's `viewer` writes. */
  noteCommit(): void {
    this.hasWritten ||= this.field !== undefined;
  }

  /** Counts the result of a write. It is never refused, because it cannot be fetched again. */
  wrote(text: string): void {
    const estimate = estimateText(text);
    const bytes = bytesToRead(estimate);
    this.noteCommit();
    this.memory.budget.add(this.memory, bytes);
    this.#keep(estimate, bytes);
  }

  /**
   * Counts a part of the response. If memory is short it returns a promise instead, and the caller
   * must call again once that resolves.
   */
  print(part: HeapEstimate): Promise<void> | undefined {
    const { memory } = this;
    const missing = this.#missingFor(part);
    if (missing > 0 && !memory.budget.tryTake(memory, missing))
      return memory.take(missing).then(
        () => this.#hold(missing),
        (error: GatewayError) => this.refuse(error),
      );
    this.#count(part, missing);
    return undefined;
  }

  /** Like `print`, for callers that cannot wait: it throws if memory is short. */
  printNow(part: HeapEstimate): void {
    const missing = this.#missingFor(part);
    if (missing > 0) this.#takeNow(missing);
    this.#count(part, missing);
  }

  /** Counts a field's error. One stored value can make thousands, each of which may quote it. */
  printError(error: unknown, path: readonly (string | number)[]): void {
    const estimate = { length: 0, isWide: false, structure: ERROR_BYTES };
    // Only a GraphQLError's message is sent. Any other is logged, and is held until then.
    const message = error instanceof Error ? error.message : "";
    const isSent = answerFor(error) instanceof GraphQLError;
    addJsonLength(estimate, { message: isSent ? message : "", path }, this.room);
    estimate.structure += 4 * message.length;
    this.printNow(estimate);
  }

  refuseAsTooLong(): never {
    this.refuse(
      tooLong(
        `The answer is over the limit of ${this.#maxBytes} bytes. Ask for fewer rows or fields.`,
      ),
    );
  }

  refuse(error: GatewayError): never {
    this.#refusal ??= error;
    this.memory.budget.cancel(this.memory, this.#refusal);
    throw this.#refusal;
  }

  /** What is sent in place of the whole response, if it was refused. */
  refusedResult(): ExecutionResult | undefined {
    if (!this.#refusal) return undefined;
    const error = this.hasWritten ? afterWriting(this.#refusal) : this.#refusal;
    const path = this.field === undefined ? undefined : [this.field];
    return { data: null, errors: [locatedError(error, undefined, path)] };
  }

  /** Frees the response's memory. A read still in progress frees its own when it ends. */
  end(): void {
    this.#isEnded = true;
    this.#hold(0);
  }

  /** Frees all of the request's memory: that of its input as well as that of its response. */
  release(): void {
    this.end();
    this.memory.releaseInput();
  }

  #keep(estimate: HeapEstimate, reserved: number): void {
    this.#readBytes += stringBytes(estimate) + estimate.structure;
    this.#hold(reserved);
  }

  /** The bytes still to reserve for a part. The text counts twice, as joining its parts copies it. */
  #missingFor({ length, isWide, structure }: HeapEstimate): number {
    this.throwIfRefused();
    if (length > this.room) this.refuseAsTooLong();
    const printed = this.#printed;
    const text = (printed.length + length) * (printed.isWide || isWide ? 2 : 1);
    const needed = this.#readBytes + 2 * text + printed.structure + structure;
    if (needed > this.memory.budget.maxResponseHeapBytes) this.#refuseAsTooHeavy();
    return this.#isEnded ? 0 : Math.max(0, needed - this.#held);
  }

  #count({ length, isWide, structure }: HeapEstimate, taken: number): void {
    const printed = this.#printed;
    printed.length += length;
    printed.isWide ||= isWide;
    printed.structure += structure;
    this.#held += taken;
  }

  /** Adds to what is reserved. Once the response has ended, all of it goes back. */
  #hold(taken: number): void {
    this.#held += taken;
    if (!this.#isEnded) return;
    const held = this.#held;
    this.#held = 0;
    this.memory.give(held);
  }

  #takeNow(bytes: number): void {
    const { memory } = this;
    // A small response is never refused, however much memory the request's body holds.
    if (this.#held + bytes <= FREE_BYTES) return memory.budget.add(memory, bytes);
    try {
      memory.budget.takeNow(memory, bytes);
    } catch (error) {
      this.refuse(error as GatewayError);
    }
  }

  /** Refuses a read that the heap has no room for beside what the response holds. */
  #checkRead(bytes: number, isForResponse: boolean): void {
    const { maxResponseHeapBytes } = this.memory.budget;
    if (this.#held + bytes <= maxResponseHeapBytes) return;
    // A resolver that goes through a table page by page has dropped most of what it has read.
    // It cannot hold more than is in the heap.
    const dropped = Math.max(0, this.#held - getHeapStatistics().used_heap_size);
    this.#held -= dropped;
    this.#readBytes = Math.min(this.#readBytes, this.#held);
    this.memory.give(dropped);
    if (this.#held + bytes > maxResponseHeapBytes) this.#refuseAsTooHeavy(isForResponse);
  }

  #refuseAsTooHeavy(isForResponse = true): never {
    this.refuse(
      tooLong(
        isForResponse
          ? "The answer would take more memory than the server's heap has room for. Ask for fewer rows or fields."
          : `A read would take more memory than the server's heap has room for. ${NARROW_THE_READ}`,
      ),
    );
  }
}

/** The heap for the values that are parsed from a text, and for printing each of them once. */
function bytesToRead(estimate: HeapEstimate): number {
  return 3 * stringBytes(estimate) + 2 * estimate.structure;
}
