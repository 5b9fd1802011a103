import { type FieldNode, type GraphQLError, locatedError } from "graphql";

/** Turns a resolver's value into its part of the response. */
export type Completer = (value: unknown, completion: Completion) => unknown;

/** The state of completing one root field. */
export class Completion {
  readonly context: unknown;
  /** Of the value being completed. */
  readonly path: (string | number)[] = [];
  readonly #errors: GraphQLError[];

  constructor(context: unknown, errors: GraphQLError[]) {
    this.context = context;
    this.#errors = errors;
  }

  /** As the specification has it: an error makes the nearest nullable place null. */
  fail(error: unknown, nodes: readonly FieldNode[], isNullable: boolean, depth: number): null {
    this.path.length = depth + 1;
    const located = locatedError(error, nodes, [...this.path]);
    if (!isNullable) throw located;
    this.#errors.push(located);
    return null;
  }
}
