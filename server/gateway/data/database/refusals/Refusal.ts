import { GatewayError } from "../../../errors/GatewayError.ts";
import { type InputPath, invalidInput } from "../../../errors/invalidInput.ts";
import { unavailable } from "../../../errors/unavailable.ts";
import type { Column, Model, Relation } from "../../../model/datamodel/Datamodel.ts";
import { type Cause, CAUSES } from "./causes.ts";
import type { Fault, Names } from "./Fault.ts";

/** What a statement of the gateway's own set out to write. */
export interface Attempt {
  model: Model;
  action: "create" | "update" | "delete" | "link";
  columns?: readonly Column[];
  /** Where the values of `columns` sit in the input. */
  path?: InputPath;
}

/** Why a statement was refused, what the database said, and what the statement was for. */
export interface Grounds {
  cause: Cause;
  fault?: Fault;
  attempt?: Attempt;
}

/**
 * A database's refusal as a client may see it. The names of constraints, and of columns that may be
 * hidden, stay in `grounds`, which no response holds.
 */
export class Refusal extends GatewayError {
  readonly #grounds: Grounds;

  /** @param answer What to say in place of the cause's own message. */
  constructor(grounds: Grounds, answer = answerTo(grounds.cause)) {
    super(answer.code, answer.message, answer.extensions);
    this.#grounds = grounds;
  }

  get grounds(): Grounds {
    return this.#grounds;
  }

  /** What an operator needs to find the constraint or the trigger. It holds no value. */
  describe(): Names & { cause: Cause; code?: string; model?: string; action?: string } {
    const { cause, fault, attempt } = this.#grounds;
    return {
      cause,
      code: fault?.code,
      model: attempt?.model.name,
      action: attempt?.action,
      table: fault?.table,
      columns: fault?.columns,
      constraint: fault?.constraint,
      function: fault?.function,
    };
  }
}

/** For rows that the database left as they were, with no error. */
export function skipped(attempt: Attempt): Refusal {
  return new Refusal({ cause: "skipped", attempt });
}

/** For rows that another write changed while this one was choosing them. */
export function collision(): Refusal {
  return new Refusal({ cause: "collision" });
}

/** For a foreign key that the database does not hold, or a link that cannot be undone. */
export function restricted(attempt: Attempt, { model, near }: Relation): Refusal {
  const names = { table: model.table.name, columns: near.map(({ dbName }) => dbName) };
  return new Refusal({ cause: "foreignKey", attempt, fault: ownFault("foreignKey", names) });
}

/** For a key that is taken, though the database does not see that it is. */
export function duplicate(attempt: Attempt, columns: readonly Column[]): Refusal {
  const names = { columns: columns.map(({ dbName }) => dbName) };
  return new Refusal({ cause: "unique", attempt, fault: ownFault("unique", names) });
}

/** A fault that the gateway found, in the form of one that the database reports. */
function ownFault(cause: Cause, names: Names): Fault {
  return { cause, code: "", isRaised: false, ...names };
}

function answerTo(cause: Cause): GatewayError {
  const { code, message } = CAUSES[cause];
  if (code === "VALIDATION_ERROR") return invalidInput([], message);
  if (code === "UNAVAILABLE") return unavailable(message);
  if (cause === "tooLarge") return new GatewayError(code, message, { limit: "maxResponseBytes" });
  const isAboutKeys = code === "CONFLICT" && cause !== "collision";
  return new GatewayError(code, message, isAboutKeys ? { fields: [] } : {});
}
