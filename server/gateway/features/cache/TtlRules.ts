import {
  type DocumentNode,
  getNamedType,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLSchema,
  isAbstractType,
  isObjectType,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from "graphql";
import { SetupError } from "../../errors/SetupError.ts";
import type { Model } from "../../model/datamodel/Datamodel.ts";
import type { CacheConfig } from "./CacheConfig.ts";

type Field = GraphQLField<unknown, unknown>;

/** Works out from the config's `ttlSeconds` how long a query's response may be cached. */
export class TtlRules {
  readonly #schema: GraphQLSchema;
  readonly #named: ReadonlyMap<string, number>;
  readonly #defaultSeconds: number;
  /** Each model's GraphQL type, by the model name that Pothos records on the type. */
  readonly #modelTypes = new Map<unknown, GraphQLObjectType>();

  constructor(schema: GraphQLSchema, { ttlSeconds, defaultTtlSeconds }: Required<CacheConfig>) {
    this.#schema = schema;
    this.#named = new Map(Object.entries(ttlSeconds));
    this.#defaultSeconds = defaultTtlSeconds;
    for (const type of Object.values(schema.getTypeMap())) {
      const model = type.extensions.pothosPrismaModel;
      if (model && isObjectType(type) && !this.#modelTypes.has(model))
        this.#modelTypes.set(model, type);
    }
    for (const name of this.#named.keys()) checkName(name, schema);
  }

  /** The TTL in seconds of a document with one query. A field counts even if it may be skipped. */
  ofDocument(document: DocumentNode): number {
    let shortest = Infinity;
    const types = new TypeInfo(this.#schema);
    const Field = (): void => {
      const [parent, { name }] = [types.getParentType()!, types.getFieldDef()!];
      const owners = isAbstractType(parent) ? this.#schema.getPossibleTypes(parent) : [parent];
      for (const owner of owners) {
        const field = owner.getFields()[name]; // Introspection's fields are not among these.
        const seconds = field ? this.#ofField(owner, field) : Infinity;
        shortest = Math.min(shortest, this.#ofType(owner), seconds);
      }
    };
    visit(document, visitWithTypeInfo(types, { Field }));
    return shortest === Infinity ? 0 : shortest;
  }

  #ofType(type: GraphQLObjectType): number {
    const isModel = type.extensions.pothosPrismaModel !== undefined;
    return this.#named.get(type.name) ?? (isModel ? this.#defaultSeconds : Infinity);
  }

  #ofField(owner: GraphQLObjectType, field: Field): number {
    const own = this.#named.get(`${owner.name}.${field.name}`);
    const { trellisField, trellisModel } = field.extensions;
    // A hand-written resolver may depend on a header or the time, so it is not cached by default.
    const isOpen = owner === this.#schema.getQueryType() || owner.extensions.pothosPrismaModel;
    if (own === undefined && isOpen && !trellisField && !trellisModel) return 0;
    return Math.min(own ?? Infinity, this.#ofCounted(field));
  }

  /** The TTL of a connection's model, which applies even if only totals are selected. */
  #ofCounted(field: Field): number {
    const model = getNamedType(field.type).extensions.trellisModel as Model | undefined;
    return model ? this.#ofType(this.#modelTypes.get(model.name)!) : Infinity;
  }
}

function checkName(name: string, schema: GraphQLSchema): void {
  const [, typeName = "", fieldName] = /^([^.]*)(?:\.(.*))?$/s.exec(name)!;
  const type = schema.getType(typeName);
  const fault = !isObjectType(type)
    ? `the API has no object type ${typeName}`
    : fieldName !== undefined && !type.getFields()[fieldName] && `${typeName} has no such field`;
  if (fault) throw new SetupError(`config.cache.ttlSeconds["${name}"]: ${fault}.`);
}
