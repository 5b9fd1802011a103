import type { Model, Relation } from "../../model/datamodel/Datamodel.ts";
import { ColumnRef } from "../../model/tree/ColumnRef.ts";
import type { Row } from "../../model/tree/Query.ts";
import { noteReader } from "../session/rowOrigin.ts";
import type { Session } from "../session/Session.ts";
import type { Args } from "./checkArgs.ts";
import type { ClosedFields } from "./ClosedFields.ts";
import { copyArgs } from "./copyArgs.ts";
import { DbCall, type Task } from "./DbCall.ts";
import { findOperations, isGranted } from "./findOperations.ts";
import { readNestedCursors } from "./readNestedCursors.ts";
import { totalOperations } from "./totalOperations.ts";
import { writeOperations } from "./writeOperations.ts";

/** What a model's methods need of their client. */
export interface Caller {
  closedFields: ClosedFields;
  /** Makes a call that runs what `prepare` returns, or rejects with what it throws. */
  call(prepare: () => Task["run"], model?: Model, Call?: typeof DbCall): DbCall;
}

const READS = Object.entries({ ...findOperations, ...totalOperations });
const OPERATIONS = [...READS, ...Object.entries(writeOperations)];
/** The methods that give one row, and so have the fluent API. */
const OF_ONE_ROW = /^(find(Unique|First)(OrThrow)?|create|update|upsert|delete)$/;

/** For a call with the fluent API: makes the call that goes on along one more relation. */
const FOLLOW = Symbol("follow");
type FluentCall = DbCall & { [FOLLOW]: (relation: Relation, args: unknown) => DbCall };
type Step = readonly [relation: Relation, args: unknown];

const fluentClasses = new WeakMap<Model, typeof DbCall>();

/** Prisma Client's methods of one model, and its `fields`. */
export function createDelegate(model: Model, caller: Caller): object {
  const { closedFields } = caller;
  const methods = (model.isView ? READS : OPERATIONS).map(([name, operation]) => {
    const isRead = !(name in writeOperations);
    const run = async (session: Session, args: Args): Promise<unknown> => {
      const { rights } = session;
      if (!rights.isUnguarded && isRead && !isGranted(args.where)) closedFields.checkModel(model);
      // The key of a granted row came from the gateway, and may be closed.
      if (!rights.isUnguarded)
        closedFields.checkArgs(model, isGranted(args.where) ? { ...args, where: {} } : args);
      const reading = readNestedCursors(session.forResolvers(), model, args);
      if (reading) await reading;
      const result = await operation(session.forResolvers(), model, args);
      noteReader(model, result, rights);
      if (!rights.isUnguarded) closedFields.watchRows(model, result);
      return result;
    };

    const call = (given: unknown, steps: readonly Step[]): DbCall => {
      const [last] = steps.at(-1) ?? [];
      const isFluent = OF_ONE_ROW.test(name) && !last?.isList;
      const prepare = (): Task["run"] => {
        const args = copyArgs(last ? selecting(given, steps) : given);
        if (!last) return (session) => run(session, args);
        return async (session) => valueAt(await run(session, args), steps);
      };
      if (!isFluent) return caller.call(prepare, model);
      const made = caller.call(prepare, model, fluentClassOf(last?.target ?? model)) as FluentCall;
      made[FOLLOW] = (...step) => call(given, [...steps, step]);
      return made;
    };
    return [name, (args: unknown = {}) => call(args, [])] as const;
  });
  return Object.defineProperty(Object.fromEntries(methods), "fields", {
    get: () =>
      Object.fromEntries(model.columns.map(({ name }) => [name, new ColumnRef(model.name, name)])),
  });
}

/** A class of calls that has a method for each of a model's relations. */
function fluentClassOf(model: Model): typeof DbCall {
  let Call = fluentClasses.get(model);
  if (Call) return Call;
  fluentClasses.set(model, (Call = class extends DbCall {}));
  for (const relation of model.relations.filter(({ name }) => !(name in DbCall.prototype))) {
    void Object.defineProperty(Call.prototype, relation.name, {
      value(this: FluentCall, args: unknown) {
        DbCall.defer(this);
        return this[FOLLOW](relation, args);
      },
    });
  }
  return Call;
}

/** The arguments with a `select` of these relations, one inside the other, in place of their own. */
function selecting(args: unknown, [step, ...rest]: readonly Step[]): unknown {
  if (!step) return args ?? true;
  const select = { [step[0].name]: selecting(step[1], rest) };
  return { ...(args as Args | undefined), select, include: undefined, omit: undefined };
}

function valueAt(row: unknown, steps: readonly Step[]): unknown {
  return steps.reduce((value, [{ name }]) => value && (value as Row)[name], row);
}
