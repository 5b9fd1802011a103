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
import { ALWAYS, and, type Filter, NEVER } from "../../../model/tree/Filter.ts";
import type { Cell } from "../../../model/tree/values/cells.ts";
import type { Verb, WriteData } from "../input/WriteData.ts";

/**
 * The conditions that a row must meet for one write: the model's rule and those of the fields, as
 * filters for this viewer. Adding a rule that can never hold throws its refusal at once.
 */
export class WriteConditions {
  readonly model: Model;
  readonly action: "create" | "update" | "delete";
  /** The rows that the model's own rule covers. */
  readonly modelFilter: Filter;
  readonly #rights: Rights;
  /** By the action that each allows, as in "You may not {action}". */
  readonly #filters = new Map<string, Filter>();

  constructor(model: Model, action: "create" | "update" | "delete", rights: Rights, rule: Rule) {
    this.model = model;
    this.modelFilter = rights.where(rule);
    this.action = action;
    this.#rights = rights;
    this.#require(rule, `${action} this ${model.name}`);
  }

  requireField(rule: Rule, field: Field, verb = "set"): this {
    if (rule === true) return this;
    return this.#require(rule, `${verb} ${nameOf(field)}`);
  }

  /** A text that is equal for conditions that ask the same of one viewer's rows. */
  get key(): string {
    return [this.model.name, this.action, ...this.#filters.keys()].join();
  }

  /** All the conditions as one filter. */
  get all(): Filter {
    return and([...this.#filters.values()]);
  }

  /** A filter for each condition, so that a refusal can name the one that failed. */
  get tests(): Filter[] {
    return [...this.#filters.values()];
  }

  get isEmpty(): boolean {
    return this.#filters.size === 0;
  }

  /**
   * The error for the first condition that a row fails, given each row's results for `tests`.
   *
   * @param expected How many rows there must be. One that could not be found again has not passed.
   */
  firstRefusal(rows: readonly { results: readonly Cell[] }[], expected = 0): Error | undefined {
    const actions = [...this.#filters.keys()];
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
    if (filter !== ALWAYS) this.#filters.set(action, filter);
    return this;
  }
}

/**
 * The conditions of a new row.
 *
 * @param inherited The relation from whose other end this row's foreign key is being set.
 */
export function conditionsForCreate(
  model: Model,
  rights: Rights,
  data: WriteData,
  inherited?: Relation,
): WriteConditions {
  const conditions = new WriteConditions(
    model,
    "create",
    rights,
    rights.policies.model(model).create,
  );
  return withFieldRules(conditions, "create", rights, data, inherited);
}

/** What a row must meet before an update, and what it must meet with its new values. */
export interface UpdateConditions {
  before: WriteConditions;
  after: WriteConditions;
}

/** The verbs whose outcome reveals which rows a relation has, and so need its read rule. */
const READING_VERBS: Verb[] = ["set", "update", "updateMany", "upsert", "delete", "deleteMany"];

/**
 * The conditions of an update with this `data`.
 *
 * @param relinked The columns whose values the update changes through a relation.
 */
export function conditionsForUpdate(
  model: Model,
  rights: Rights,
  data: WriteData,
  inherited?: Relation,
  relinked: readonly Column[] = [],
): UpdateConditions {
  const { policies } = rights;
  const conditionsOf = (when: "update" | "afterUpdate"): WriteConditions => {
    const conditions = new WriteConditions(model, "update", rights, policies.model(model)[when]);
    withFieldRules(conditions, when, rights, data, inherited);
    const ofLink = when === "update" ? "updateByLink" : when;
    for (const column of relinked)
      conditions.requireField(policies.field(column)[ofLink], column, "change");
    return conditions;
  };
  const before = conditionsOf("update");
  for (const [column, { operation }] of data.assignments) {
    const { isListed, read } = policies.field(column);
    // Whether the result fits the column would reveal something of the old value.
    if (isListed && operation !== "set") before.requireField(read, column, "calculate");
  }
  for (const { relation, verb } of data.nestedWrites) {
    const { isListed, read } = policies.field(relation);
    if (isListed && READING_VERBS.includes(verb)) before.requireField(read, relation, "read");
  }
  return { before, after: conditionsOf("afterUpdate") };
}

export function conditionsForDelete(model: Model, rights: Rights): WriteConditions {
  return new WriteConditions(model, "delete", rights, rights.policies.model(model).delete);
}

function withFieldRules(
  conditions: WriteConditions,
  action: "create" | "update" | "afterUpdate",
  { policies }: Rights,
  data: WriteData,
  inherited: Relation | undefined,
): WriteConditions {
  const relations = new Set(data.nestedWrites.map(({ relation }) => relation));
  for (const field of [...data.assignments.keys(), ...relations])
    conditions.requireField(policies.field(field)[action], field);
  if (!inherited) return conditions;
  return conditions.requireField(
    farKeyRule(policies, inherited, action),
    inherited.opposite ?? inherited.far[0]!,
  );
}
