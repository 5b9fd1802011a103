import {
  type ExecutionResult,
  getArgumentValues,
  type GraphQLError,
  type GraphQLResolveInfo,
  OperationTypeNode,
} from "graphql";
import { estimateBytes } from "../../data/memory/HeapEstimate.ts";
import type { ResponseMeter } from "../../data/memory/ResponseMeter.ts";
import type { CompiledField } from "./completers.ts";
import { Completion } from "./Completion.ts";
import { printedResult } from "./printedResult.ts";

export type Request = Pick<
  GraphQLResolveInfo,
  "schema" | "operation" | "fragments" | "variableValues" | "rootValue"
>;

/** A root field's part of the answer. */
interface Member {
  text: string;
  errors: GraphQLError[];
  /** Whether it is a null that its type does not allow, which makes all of the data null. */
  isFatal: boolean;
}

/** What a root field's resolver gave. */
type Outcome = { value: unknown } | { error: unknown };

/** Runs the root fields, a query's together and a mutation's in turn. The rest needs no waiting. */
export async function runOperation(
  fields: readonly CompiledField[],
  { schema, operation, fragments, variableValues, rootValue }: Request,
  context: unknown,
  meter: ResponseMeter,
): Promise<ExecutionResult> {
  const parentType = schema.getRootType(operation.operation)!;
  const isQuery = operation.operation === OperationTypeNode.QUERY;

  const run = async (field: CompiledField): Promise<Member> => {
    const { key, nodes, definition, resolve } = field;
    if (!isQuery) meter.field = key;
    let outcome: Outcome;
    try {
      const value: unknown = await (definition &&
        resolve(rootValue, getArgumentValues(definition, nodes[0]!, variableValues), context, {
          schema,
          operation,
          fragments,
          variableValues,
          rootValue,
          parentType,
          fieldName: definition.name,
          fieldNodes: nodes,
          returnType: definition.type,
          path: { prev: undefined, key, typename: parentType.name },
          trellisRawRows: isQuery,
        }));
      outcome = { value };
    } catch (error) {
      outcome = { error };
    }
    let member = complete(field, outcome, context, meter);
    while (member instanceof Promise) {
      await member;
      member = complete(field, outcome, context, meter);
    }
    return member;
  };

  let members: Member[] = [];
  try {
    if (isQuery && fields.length > 1) members = await Promise.all(fields.map(run));
    else for (const field of fields) if (!members.at(-1)?.isFatal) members.push(await run(field));
  } catch (error) {
    if (!meter.isRefused) throw error;
    return meter.refusedResult()!;
  }

  const isNull = members.some(({ isFatal }) => isFatal);
  const data = isNull ? "null" : `{${members.map(({ text }) => text).join()}}`;
  if (members.every(({ errors }) => errors.length === 0)) return printedResult(data);
  const errors = members.flatMap((member) => member.errors);
  return { errors, data: JSON.parse(data) as ExecutionResult["data"] };
}

/**
 * Prints a root field's outcome. If there is no memory for the text, it drops the text and returns
 * a promise after which to try again.
 */
function complete(
  field: CompiledField,
  outcome: Outcome,
  context: unknown,
  meter: ResponseMeter,
): Member | Promise<void> {
  const { key, nodes } = field;
  meter.throwIfRefused();
  const completion = new Completion(context, key, meter);
  const { out, errors } = completion;
  let isFatal = false;
  try {
    try {
      if ("error" in outcome) throw outcome.error;
      field.complete(outcome.value, completion);
    } catch (error) {
      completion.fail(error, { nodes, isNullable: true }, 0, 0);
      isFatal = !field.isNullable;
    }
    const weight = estimateBytes(out.written);
    weight.length += key.length + '"":,'.length;
    return meter.print(weight) ?? { text: `"${key}":${out.take()}`, errors, isFatal };
  } finally {
    out.clear();
  }
}
