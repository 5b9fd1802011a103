import { computedIn } from "../tree/computedIn.ts";
import { ALWAYS, and, type Filter, NEVER } from "../tree/Filter.ts";
import type { Operand } from "../tree/Query.ts";

/** Whether a filter tests a computed field, at any depth, whose expression may raise an error. */
export function needsShield(filter: Filter): boolean {
  return computedIn(filter).some(({ expression }) => expression!.mayRaise);
}

/**
 * Has a filter tested only where a viewer may see its row and its values. A database tests the
 * parts of an `AND` in any order, so an error could otherwise tell of something hidden.
 */
export function shieldFilter(filter: Filter, isVisible: Filter): Filter {
  if (isVisible === ALWAYS) return filter;
  return isVisible === NEVER ? NEVER : { kind: "andThen", filters: [isVisible, filter] };
}

/**
 * Masks a computed field in hidden rows too. It is for what rows are sorted or grouped by, since a
 * cursor's bound is tested beside the rules, and a database may move a `having` there.
 */
export function shieldOperand(operand: Operand, visible: Filter): Operand {
  if (!mayRaise(operand)) return operand;
  const mask = and([operand.mask ?? ALWAYS, visible]);
  return mask === ALWAYS ? operand : { ...operand, mask };
}

function mayRaise(operand: Operand): boolean {
  if (operand.kind === "through") return mayRaise(operand.operand);
  return operand.kind === "column" && operand.column.expression?.mayRaise === true;
}
