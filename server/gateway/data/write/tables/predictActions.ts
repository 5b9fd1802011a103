import type { Column, Model, Relation } from "../../../model/datamodel/Datamodel.ts";
import type { HookedModels } from "../../store/WriteHooks.ts";
import { canonicalKey, cellsOf, idOf, type StoredRow } from "../values/StoredRow.ts";
import { applied, type RowUpdate } from "../values/Values.ts";
import { referringTo } from "./referentialActions.ts";
import type { RowFinder } from "./RowFinder.ts";

/** What a statement is expected to do to one row. */
export interface Effect extends RowUpdate {
  model: Model;
  isDeleted: boolean;
  /** Whether a `SetDefault` gives it values that are not known. `values` has null for those. */
  takesDefault?: boolean;
}

/** The columns that are set in a model's rows, or "delete" if the rows go. */
type Cause = readonly Column[] | "delete";

/** Whether such a write changes rows of a model with hooks, itself or by the database's actions. */
export function reachesHooks(
  model: Model,
  cause: Cause,
  hooked: HookedModels,
  seen = new Set<string>(),
): boolean {
  if (hooked.size === 0) return false;
  if (hooked.has(model)) return true;
  return model.referrers.some((relation) => {
    const next = consequenceOf(relation, cause);
    const id = `${relation.model.name}.${relation.name}.${next === "delete"}`;
    return !!next && !seen.has(id) && reachesHooks(relation.model, next, hooked, seen.add(id));
  });
}

/**
 * Finds and locks the rows that the database's own `onDelete` and `onUpdate` actions will change
 * along with these, as far as they lead to a model with hooks. No database reports such rows, and
 * afterwards it is too late to read them. Returns the given effects, and then the others.
 *
 * @param direct Those of one statement, whose rows are locked, so that no new row can refer to them.
 */
export async function predictActions(
  finder: RowFinder,
  direct: readonly Effect[],
  hooked: HookedModels,
): Promise<Effect[]> {
  const effects = new Map(direct.map((effect) => [idOf(effect.model, effect.row), effect]));
  const waves = [direct];
  for (const wave of waves) {
    const { model } = wave[0]!;
    for (const relation of model.referrers) {
      for (const isDeleted of [true, false]) {
        const next = consequenceOf(relation, isDeleted ? "delete" : relation.far);
        if (!next || !reachesHooks(relation.model, next, hooked)) continue;
        const causes = wave.filter((effect) =>
          isDeleted ? effect.isDeleted : !effect.isDeleted && moves(effect, relation.far),
        );
        const byRow = new Map(causes.map((effect) => [effect.row, effect]));
        const changed: Effect[] = [];
        for (const [row, target] of await referringTo(finder, relation, [...byRow.keys()])) {
          const effect = effectOn(effects, relation.model, row);
          if (follow(effect, relation, byRow.get(target)!)) changed.push(effect);
        }
        if (changed.length > 0) waves.push(changed);
      }
    }
  }
  return [...effects.values()];
}

/** Whether an effect gives these columns other values. */
export function moves(effect: Effect, columns: readonly Column[]): boolean {
  const textOf = (row: StoredRow): string => canonicalKey(columns, cellsOf(row, columns));
  return textOf(effect.row) !== textOf(applied(effect));
}

/** What the database does to the rows that hold a foreign key. Undefined if nothing. */
function consequenceOf(relation: Relation, cause: Cause): Cause | undefined {
  const { isEmulated, onDelete, onUpdate, near, far } = relation;
  if (isEmulated) return undefined;
  if (cause !== "delete" && !far.some((column) => cause.includes(column))) return undefined;
  const action = cause === "delete" ? onDelete : onUpdate;
  if (action === "Restrict" || action === "NoAction") return undefined;
  return cause === "delete" && action === "Cascade" ? "delete" : near;
}

function effectOn(effects: Map<string, Effect>, model: Model, row: StoredRow): Effect {
  const id = idOf(model, row);
  if (!effects.has(id)) effects.set(id, { model, row, values: new Map(), isDeleted: false });
  return effects.get(id)!;
}

/**
 * Applies a foreign key's action to a row that holds it, and returns whether that is news. A column
 * is set at most once, so that a cycle of foreign keys ends.
 */
function follow(effect: Effect, relation: Relation, target: Effect): boolean {
  if (effect.isDeleted) return false;
  const action = target.isDeleted ? relation.onDelete : relation.onUpdate;
  if (target.isDeleted && action === "Cascade") return (effect.isDeleted = true);
  effect.takesDefault ||= action === "SetDefault" || !!target.takesDefault;
  const { size } = effect.values;
  relation.near.forEach((column, index) => {
    const cell = action === "Cascade" ? target.values.get(relation.far[index]!) : null;
    if (cell !== undefined && !effect.values.has(column)) effect.values.set(column, cell);
  });
  return effect.values.size > size;
}
