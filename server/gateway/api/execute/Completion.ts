import { type FieldNode, type GraphQLError, locatedError } from "graphql";
import type { ResponseMeter } from "../../data/memory/ResponseMeter.ts";
import { JsonWriter, WriterFull } from "../scalars/JsonWriter.ts";

/** Writes a resolver's value as its part of the response. */
export type Completer = (value: unknown, completion: Completion) => void;

/** Completion is synchronous, so all requests can share one writer. */
const writer = new JsonWriter();

/** The state of completing one root field. */
export class Completion {
  readonly context: unknown;
  readonly out = writer;
  /** The response path of the value being completed. */
  readonly path: (string | number)[];
  readonly errors: GraphQLError[] = [];
  readonly #meter: ResponseMeter;

  constructor(context: unknown, key: string, meter: ResponseMeter) {
    this.context = context;
    this.path = [key];
    this.#meter = meter;
    writer.start(meter.room);
  }

  /**
   * Handles a field error, which makes the nearest nullable place null. A refusal of the
   * whole answer passes through.
   *
   * @param start Where that place's text began.
   */
  fail(
    error: unknown,
    { nodes, isNullable }: { nodes: readonly FieldNode[]; isNullable: boolean },
    depth: number,
    start: number,
  ): void {
    if (error instanceof WriterFull) this.#meter.refuseAsTooLong();
    this.path.length = depth + 1;
    this.#meter.printError(error, this.path);
    const located = locatedError(error, nodes, [...this.path]);
    if (!isNullable) throw located;
    this.errors.push(located);
    this.out.length = start;
    this.out.value(null);
  }
}
