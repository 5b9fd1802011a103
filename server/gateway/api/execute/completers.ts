import {
  type FieldNode,
  getNamedType,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLLeafType,
  type GraphQLResolveInfo,
} from "graphql";
import { RawRow, type Slots } from "../../data/session/prefetched.ts";
import type { Cell } from "../../model/tree/values/cells.ts";
import { fromCell } from "../../model/tree/values/fromCell.ts";
import { shortcutFor } from "../scalars/shortcuts.ts";
import type { Completer } from "./Completion.ts";

/** A selected field, with all that is needed to resolve it and to write its value. */
export interface CompiledField {
  key: string;
  nodes: readonly FieldNode[];
  /** Undefined for `__typename`. */
  definition: GraphQLField<unknown, unknown> | undefined;
  resolve: GraphQLFieldResolver<unknown, unknown>;
  isNullable: boolean;
  complete: Completer;
}

/** For names and punctuation, which are ASCII. */
const encode = (text: string): Uint8Array =>
  Uint8Array.from(text, (letter) => letter.charCodeAt(0));

const NO_ARGS = Object.freeze({});
const [OPEN_LIST, COMMA, CLOSE_LIST] = [encode("["), encode(","), encode("]")];

export function objectCompleter(fields: readonly CompiledField[]): Completer {
  const steps = fields.map((field, index) => ({
    ...field,
    opening: encode(`${index === 0 ? "{" : ","}"${field.key}":`),
    // A derived resolver reads only the field nodes of its `info`.
    info: { fieldNodes: field.nodes } as GraphQLResolveInfo,
    completeRaw: rawCompleter(field),
    slot: 0,
  }));
  const closing = encode(steps.length === 0 ? "{}" : "}");
  // The rows of a list share their slots, so each field's is looked up once.
  let knownSlots: Slots | undefined;

  return (parent, completion) => {
    const { path, context, out } = completion;
    const depth = path.length;
    const row = parent instanceof RawRow ? parent : undefined;
    if (row && row.slots !== knownSlots) {
      knownSlots = row.slots;
      for (const step of steps) step.slot = row.slots.get(step.nodes[0]!) ?? 0;
    }

    for (const step of steps) {
      path[depth] = step.key;
      out.raw(step.opening);
      const start = out.length;
      try {
        if (row) step.completeRaw(row.values[step.slot], completion);
        else step.complete(step.resolve(parent, NO_ARGS, context, step.info), completion);
      } catch (error) {
        completion.fail(error, step, depth, start);
      }
    }
    if (steps.length > 0) path.pop();
    out.raw(closing);
  };
}

/** For a field of a `RawRow`, whose columns are still cells. */
function rawCompleter({ definition, complete }: CompiledField): Completer {
  const { trellisField: field, trellisCheck: check } = definition?.extensions ?? {};
  if (!field || !check) return complete;
  if (field.kind === "relation")
    return (value, completion) => complete(value ?? check(value), completion);
  const shortcut = shortcutFor(getNamedType(definition!.type) as GraphQLLeafType, field);
  return (cell, completion) => {
    if (!shortcut?.(cell as Cell, completion.out))
      complete(check(fromCell(field, cell as Cell)), completion);
  };
}

export function listCompleter(
  complete: Completer,
  nodes: readonly FieldNode[],
  isNullable: boolean,
): Completer {
  const item = { nodes, isNullable };
  return (list, completion) => {
    const { path, out } = completion;
    const items = list as unknown[];
    const depth = path.push(0) - 1;
    out.raw(OPEN_LIST);
    for (let index = 0; index < items.length; index++) {
      path[depth] = index;
      if (index > 0) out.raw(COMMA);
      const start = out.length;
      try {
        complete(items[index], completion);
      } catch (error) {
        completion.fail(error, item, depth, start);
      }
    }
    path.pop();
    out.raw(CLOSE_LIST);
  };
}
