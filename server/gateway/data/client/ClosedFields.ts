import type { Logger } from "pino";
import { type Field, type Model, nameOf } from "../../model/datamodel/Datamodel.ts";
import { isClosed, isReadable, type Policies } from "../../model/policy/Policies.ts";
import type { Row } from "../../model/tree/Query.ts";
import type { Args } from "./checkArgs.ts";
import { namedFields } from "./namedFields.ts";

/**
 * Watches for code that reads a field or a model which is closed to `ctx.db`. The guard makes it
 * null or empty, so a test such as `if (row.locked) throw` would never fire. That throws under
 * `strictDb`, and is otherwise logged once for each.
 */
export class ClosedFields {
  readonly #policies: Policies;
  readonly #isStrict: boolean;
  readonly #logger: Pick<Logger, "warn">;
  /** Without those that have been warned of. */
  readonly #watched: Set<Field>;
  /** The models that no viewer may read, without those that have been warned of. */
  readonly #unreadable: Set<Model>;
  readonly #traps = new Map<Model, Map<Field, PropertyDescriptor>>();

  constructor(
    models: Iterable<Model>,
    policies: Policies,
    isStrict: boolean,
    logger: Pick<Logger, "warn">,
  ) {
    this.#policies = policies;
    this.#isStrict = isStrict;
    this.#logger = logger;
    const all = [...models];
    this.#unreadable = new Set(all.filter((model) => !isReadable(policies.model(model))));
    const fields = all.flatMap((model) => [...model.fields.values()]);
    this.#watched = new Set(fields.filter((field) => isClosed(field, policies)));
    for (const field of this.#watched) {
      if (field.kind === "relation" && !field.isList) continue;
      const traps = this.#traps.get(field.model) ?? new Map<Field, PropertyDescriptor>();
      this.#traps.set(field.model, traps.set(field, this.#trapFor(field)));
    }
  }

  /** For a call that reads a model's rows, or totals them. */
  checkModel(model: Model): void {
    if (!this.#unreadable.has(model)) return;
    this.#report(
      `${model.name} is closed to ctx.db, since it has no read rule.`,
      "empty",
      "Give it one in models",
    );
    this.#unreadable.delete(model);
  }

  checkArgs(model: Model, args: Args): void {
    if (this.#watched.size === 0) return;
    for (const field of namedFields(model, args)) this.#noteRead(field);
  }

  /** Puts a getter in the place of each closed column of a result's rows, at any depth. */
  watchRows(model: Model, result: unknown): void {
    if (this.#watched.size === 0 || typeof result !== "object" || result === null) return;
    if (Array.isArray(result)) return result.forEach((row) => this.watchRows(model, row));
    for (const [field, trap] of this.#traps.get(model) ?? []) {
      // `_count: true` counts every list.
      const holder = field.kind === "column" ? result : ((result as Row)._count ?? {});
      if (Object.hasOwn(holder, field.name)) Object.defineProperty(holder, field.name, trap);
    }
    for (const { name, target } of model.relations)
      if (Object.hasOwn(result, name)) this.watchRows(target, (result as Row)[name]);
  }

  /** One that throws is not enumerable, so that its row can still be spread and serialized. */
  #trapFor(field: Field): PropertyDescriptor {
    return {
      configurable: true,
      enumerable: !this.#isStrict,
      get: () => (this.#noteRead(field), field.kind === "column" ? null : 0),
      set(this: Row, value: unknown) {
        Object.defineProperty(this, field.name, { value, writable: true, enumerable: true });
      },
    };
  }

  #noteRead(field: Field): void {
    if (!this.#watched.has(field)) return;
    const closed = `${nameOf(field)} is closed to ctx.db, since`;
    if (field.kind === "relation" && !isReadable(this.#policies.model(field.target))) {
      const { name } = field.target;
      this.#report(`${closed} ${name} has no read rule.`, "empty", `Give ${name} one in models`);
    } else {
      this.#report(
        `${closed} the config does not list it.`,
        "null",
        "Give it a read rule in fieldRules",
      );
    }
    this.#watched.delete(field);
    this.#traps.get(field.model)?.delete(field);
  }

  #report(cause: string, readsAs: string, opening: string): void {
    const remedy = `${opening}, or read it with $unguarded.`;
    if (this.#isStrict) throw new TypeError(`${cause} ${remedy}`);
    this.#logger.warn(`${cause} It reads as ${readsAs}, and would throw under strictDb. ${remedy}`);
  }
}
