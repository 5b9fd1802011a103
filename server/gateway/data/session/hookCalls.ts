import type { HookSettings } from "../../model/config/ModelHooks.ts";
import type { Model } from "../../model/datamodel/Datamodel.ts";
import type { Row } from "../../model/tree/Query.ts";
import { fromCell } from "../../model/tree/values/fromCell.ts";
import { setOrDefer } from "../../model/tree/values/setOrDefer.ts";
import { groupBy } from "../../model/tree/values/tuples.ts";
import type { HookedModels } from "../store/WriteHooks.ts";
import type { CapturedChange } from "../write/tables/ChangeCapture.ts";
import type { StoredRow } from "../write/values/StoredRow.ts";

/** A hook that is due, with its changes. */
export interface HookCall {
  model: Model;
  run(context: object): unknown;
}

/**
 * One call for each changed model that has this hook, in the order of their first changes. Each
 * gets rows of its own, so that what one hook assigns to a row reaches no other.
 */
export function hookCalls(
  name: keyof HookSettings,
  changes: readonly CapturedChange[],
  hooked: HookedModels,
): HookCall[] {
  return groupBy(changes, ({ model }) => model).flatMap((group) => {
    const { model } = group[0]!;
    const hook = hooked.get(model)![name];
    return hook ? { model, run: (context: object) => hook(group.map(present), context) } : [];
  });
}

function present({ model, before, after }: CapturedChange): object {
  return {
    action: !before ? "create" : !after ? "delete" : "update",
    before: before && decode(model, before),
    after: after && decode(model, after),
  };
}

function decode({ columns }: Model, stored: StoredRow): Row {
  const row: Row = {};
  for (const column of columns)
    setOrDefer(row, column.name, () => fromCell(column, stored.get(column)!));
  return row;
}
