import {
  type Column,
  type Field,
  type Model,
  nameOf,
  type Relation,
} from "../../../model/datamodel/Datamodel.ts";
import { farKeyRule } from "../../../model/policy/Policies.ts";
import type { Rights } from "../../../model/policy/Rights.ts";
import type { Rule } from "../../../model/policy/Rule.ts";
import type { Cell } from "../../../model/tree/cells.ts";
import { ALWAYS, and, type Filter, NEVER } from "../../../model/tree/Filter.ts";
import type { Change, Verb } from "../Change.ts";

/** The conditions that a row must meet for one write. What can never hold is refused at once. */
export class Permit {
  readonly model: Model;
  readonly action: "create" | "update" | "delete";
  /** The rows that the model's own rule covers. */
  readonly rows: Filter;
  readonly #rights: Rights;
  readonly #conditions = new Map<string, Filter>();

  constructor(model: Model, action: "create" | "update" | "delete", rights: Rights, rule: Rule) {
    this.model = model;
    this.rows = rights.where(rule);
    this.action = action;
    this.#rights = rights;
    this.#require(rule, `${action} this ${model.name}`);
  }

  requireField(rule: Rule, field: Field, verb = "set"): this {
    if (rule === true) return this;
    return this.#require(rule, `${verb} ${nameOf(field)}`);
  }

  /** Equal for permits that ask the same of one viewer's rows. */
  get key(): string {
    return [this.model.name, this.action, ...this.#conditions.keys()].join();
  }

  get all(): Filter {
    return and([...this.#conditions.values()]);
  }

  get tests(): Filter[] {
    return [...this.#conditions.values()];
  }

  get isFree(): boolean {
    return this.#conditions.size === 0;
  }

  /**
   * Undefined if each row's results for `tests` are all true.
   *
   * @param expected How many rows there must be. One that could not be found again has not passed.
   */
  firstRefusal(rows: readonly { results: readonly Cell[] }[], expected = 0): Error | undefined {
    const actions = [...this.#conditions.keys()];
    for (const { results } of rows) {
      const failed = actions.find((_, index) => !results[index]);
      if (failed) return this.#rights.refusal(failed);
    }
    return rows.length < expected && actions[0] ? this.#rights.refusal(actions[0]) : undefined;
  }

  /** @param action As in "You may not {action}". */
  #require(rule: Rule, action: string): this {
    const filter = this.#rights.where(rule);
    if (filter === NEVER) throw this.#rights.refusal(action, rule);
    if (filter !== ALWAYS) this.#conditions.set(action, filter);
    return this;
  }
}

/** @param inherited The relation from whose other end this row's foreign key is being set. */
export function createPermit(
  model: Model,
  rights: Rights,
  change: Change,
  inherited?: Relation,
): Permit {
  const permit = new Permit(model, "create", rights, rights.policies.model(model).create);
  return withFieldRules(permit, "create", rights, change, inherited);
}

/** Their outcome tells which rows a relation has. */
const READING_VERBS: Verb[] = ["set", "update", "updateMany", "upsert", "delete", "deleteMany"];

/**
 * What a row must meet before an update, and what it must meet with its new values.
 *
 * @param relinked The columns whose values the update changes by a link.
 */
export function updatePermits(
  model: Model,
  rights: Rights,
  change: Change,
  inherited?: Relation,
  relinked: readonly Column[] = [],
): { before: Permit; after: Permit } {
  const { policies } = rights;
  const permitOf = (when: "update" | "afterUpdate"): Permit => {
    const permit = new Permit(model, "update", rights, policies.model(model)[when]);
    withFieldRules(permit, when, rights, change, inherited);
    const ofLink = when === "update" ? "updateByLink" : when;
    for (const column of relinked)
      permit.requireField(policies.field(column)[ofLink], column, "change");
    return permit;
  };
  const before = permitOf("update");
  for (const [column, { operation }] of change.assignments) {
    const { isListed, read } = policies.field(column);
    // Whether the result fits the column would tell of the value that it had.
    if (isListed && operation !== "set") before.requireField(read, column, "calculate");
  }
  for (const { relation, verb } of change.links) {
    const { isListed, read } = policies.field(relation);
    if (isListed && READING_VERBS.includes(verb)) before.requireField(read, relation, "read");
  }
  return { before, after: permitOf("afterUpdate") };
}

export function deletePermit(model: Model, rights: Rights): Permit {
  return new Permit(model, "delete", rights, rights.policies.model(model).delete);
}

function withFieldRules(
  permit: Permit,
  action: "create" | "update" | "afterUpdate",
  { policies }: Rights,
  change: Change,
  inherited: Relation | undefined,
): Permit {
  const relations = new Set(change.links.map(({ relation }) => relation));
  for (const field of [...change.assignments.keys(), ...relations])
    permit.requireField(policies.field(field)[action], field);
  if (!inherited) return permit;
  return permit.requireField(
    farKeyRule(policies, inherited, action),
    inherited.opposite ?? inherited.far[0]!,
  );
}
