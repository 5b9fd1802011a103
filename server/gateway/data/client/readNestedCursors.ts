import type { InputPath } from "../../errors/invalidInput.ts";
import type { Model } from "../../model/datamodel/Datamodel.ts";
import { parseUnique } from "../../model/tree/parseUnique.ts";
import { isPlainObject } from "../../model/tree/values/checkValue.ts";
import type { Session } from "../session/Session.ts";
import type { Args } from "./checkArgs.ts";
import { parseList } from "./parseSelect.ts";
import { readCursor } from "./readCursor.ts";

/**
 * Puts a `Cursor` in place of the `cursor` of each list that a call selects, at any depth. It gives
 * no promise if there is none, so that calls which are made together still share a statement.
 */
export function readNestedCursors(
  session: Session,
  model: Model,
  args: Args,
): Promise<void> | undefined {
  const lists = listsWithCursors(model, args, []);
  return lists.length === 0 ? undefined : readEach(session, lists);
}

type List = [model: Model, args: Args, path: InputPath];

async function readEach(session: Session, lists: readonly List[]): Promise<void> {
  for (const [model, args, path] of lists) {
    const { where, orderBy } = args;
    const { output } = parseList(model, { where, orderBy }, path).node;
    const unique = parseUnique(model, args.cursor, [...path, "cursor"]);
    args.cursor = await readCursor(session, model, unique.where, output.orderBy);
  }
}

function listsWithCursors(model: Model, args: Args, path: InputPath): List[] {
  const key = args.select ? "select" : "include";
  return Object.entries(args[key] ?? {}).flatMap(([name, inner]): List[] => {
    const field = model.fields.get(name);
    if (field?.kind !== "relation" || !isPlainObject(inner)) return [];
    const list: List = [field.target, inner, [...path, key, name]];
    const below = listsWithCursors(...list);
    return field.isList && inner.cursor !== undefined ? [list, ...below] : below;
  });
}
