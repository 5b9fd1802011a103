import {
  BasePlugin,
  completeValue,
  type PothosOutputFieldConfig,
  type PothosTypeConfig,
} from "@pothos/core";
import type { GraphQLFieldResolver, GraphQLResolveInfo } from "graphql";
import { guardedCopy, isRelated, type RowShape } from "../../data/client/guardedCopy.ts";
import { type ResolverContext, SESSION } from "../../data/session/ResolverContext.ts";
import { isGuarded } from "../../data/session/rowOrigin.ts";
import type { Model } from "../../model/datamodel/Datamodel.ts";
import type { Row } from "../../model/tree/Query.ts";
import type { Blueprint } from "./Blueprint.ts";
import type { Types } from "./derivation/Derivation.ts";
import { registerPlugin } from "./registerPlugin.ts";
import { withGrantedReloads, grantReload, type LoaderOf } from "./withGrantedReloads.ts";

export const GUARD_PLUGIN = "trellisGuard";

interface GuardOptions {
  [GUARD_PLUGIN]: Omit<Blueprint, "schema">;
}

/** What `toSchema` must be given, for the plug-in to know the policies. */
export function guardOptions(blueprint: Omit<Blueprint, "schema">): GuardOptions {
  return { [GUARD_PLUGIN]: blueprint };
}

type FieldConfig = PothosOutputFieldConfig<Types>;
type Resolver = GraphQLFieldResolver<unknown, ResolverContext, object>;
type IsLoaded = (row: Row, info: GraphQLResolveInfo, context: ResolverContext) => boolean;

/**
 * A Pothos plug-in that gives a hand-written field of a model's type only what the guard allowed
 * the current viewer. It wraps plugin-prisma, which serves whatever a row holds, wherever it came
 * from. The `pothosPrisma*` extensions are private to that package, so package.json pins its minor
 * version.
 */
class GuardPlugin extends BasePlugin<Types> {
  readonly #blueprint = (this.options as GuardOptions)[GUARD_PLUGIN];
  readonly #shapes = new Map<string, RowShape>();

  override onTypeConfig(type: PothosTypeConfig): PothosTypeConfig {
    const model = this.#modelOf(type);
    if (!model) return type;
    const own = type.extensions?.pothosPrismaLoader as LoaderOf | undefined;
    // A plain object type may have its model from an interface.
    const pothosPrismaLoader = own
      ? withGrantedReloads(model, own)
      : this.#interfacesOf(type).find((other) => this.#modelOf(other))?.extensions
          ?.pothosPrismaLoader;
    return { ...type, extensions: { ...type.extensions, pothosPrismaLoader } };
  }

  /** What was loaded around the guard counts as not loaded, so plugin-prisma asks `ctx.db` for it. */
  override onOutputFieldConfig(field: FieldConfig): FieldConfig {
    const shape = this.#shapeOf(field);
    if (!shape || !selectsRelated(shape.model, field)) return field;
    const isLoaded = field.extensions?.pothosPrismaLoaded as IsLoaded | undefined;
    const pothosPrismaLoaded: IsLoaded = (row, info, context) => {
      if (isLoaded && !isLoaded(row, info, context)) return false;
      if (this.#isTrusted(shape.model, row, context)) return true;
      grantReload(shape.model, row);
      return false;
    };
    return { ...field, extensions: { ...field.extensions, pothosPrismaLoaded } };
  }

  override wrapResolve(resolve: Resolver, field: FieldConfig): Resolver {
    const shape = this.#shapeOf(field);
    if (!shape) return resolve;
    // Its resolver gets the loader's row in place of this one. A fallback would get this one.
    if (selectsRelated(shape.model, field) && !field.extensions?.pothosPrismaFallback)
      return resolve;
    return (row, args, context, info) => {
      if (Object(row) !== row || this.#isTrusted(shape.model, row as Row, context))
        return resolve(row, args, context, info);
      const copy = guardedCopy(shape, row as Row, context[SESSION].forResolvers());
      return completeValue(copy, (parent) => resolve(parent, args, context, info));
    };
  }

  #isTrusted(model: Model, row: Row, context: ResolverContext): boolean {
    return isGuarded(row, context[SESSION].rights) || this.#isBeyondRules(model, row);
  }

  /** A model that the config leaves out has no rules, and is served only by a type written for it. */
  #isBeyondRules(model: Model, row: Row): boolean {
    if (this.#hasRules(model)) return false;
    return model.relations.every(({ name, target }) => {
      const included = [row[name] ?? []].flat() as Row[];
      if (!this.#hasRules(target))
        return included.every((other) => this.#isBeyondRules(target, other));
      return row[name] === undefined && (row._count as Row | undefined)?.[name] === undefined;
    });
  }

  #hasRules(model: Model): boolean {
    return Object.hasOwn(this.#blueprint.config.models, model.name);
  }

  /** Undefined unless this is a hand-written field of a model's type. */
  #shapeOf(field: FieldConfig): RowShape | undefined {
    if (field.extensions?.trellisField) return undefined;
    const type = this.buildCache.getTypeConfig(field.parentType);
    const model = this.#modelOf(type);
    if (!model) return undefined;
    if (!this.#shapes.has(type.name)) {
      const selected = [...this.#interfacesOf(type), type].flatMap(({ extensions }) =>
        Object.entries({
          ...(extensions?.pothosPrismaInclude as Row | undefined),
          ...(extensions?.pothosPrismaSelect as Row | undefined),
        }),
      );
      this.#shapes.set(type.name, {
        model,
        ruled: [...model.columns, ...(model.computed ?? [])].filter(
          (column) => this.#hasRules(model) && this.#blueprint.policies.field(column).read !== true,
        ),
        related: Object.fromEntries(selected.filter(([name]) => isRelated(model, name))),
      });
    }
    return this.#shapes.get(type.name);
  }

  #modelOf({ extensions }: PothosTypeConfig): Model | undefined {
    return this.#blueprint.datamodel.models.get(extensions?.pothosPrismaModel as string);
  }

  #interfacesOf(type: PothosTypeConfig): PothosTypeConfig[] {
    if (type.kind !== "Object" && type.kind !== "Interface") return [];
    return type.interfaces.map((ref) => this.buildCache.getTypeConfig(ref));
  }
}

/** Whether plugin-prisma loads something for a field that may be more than the row's own columns. */
function selectsRelated(model: Model, { kind, extensions }: FieldConfig): boolean {
  const select = extensions?.pothosPrismaSelect;
  if (kind !== "PrismaObject" || !select) return false;
  return typeof select === "function" || Object.keys(select).some((name) => isRelated(model, name));
}

registerPlugin(GUARD_PLUGIN, GuardPlugin);
