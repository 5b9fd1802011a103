import { messageOf } from "../../errors/messageOf.ts";
import { describe } from "../../wire/describe.ts";
import type { Column, Datamodel, Model } from "../datamodel/Datamodel.ts";
import type { ComputedSettings, Expression } from "./ComputedConfig.ts";
import type { Config } from "./Config.ts";

/** What `where`, `select` and `groupBy` take for something else. */
const RESERVED = /^(AND|OR|NOT)_?$/;
const QUOTED = /'[^']*'/g;

/** Adds each model's computed fields to it. Returns a message for each that is unfit. */
export function addComputed({ models }: Datamodel, config: Config): string[] {
  return [...models.values()].flatMap((model) =>
    Object.entries(config.models[model.name]?.computed ?? {}).flatMap(([name, settings]) => {
      const location = `config.models.${model.name}.computed.${name}`;
      try {
        const column = toColumn(model, name, settings, location);
        model.fields.set(name, column);
        model.computed = [...(model.computed ?? []), column];
        return [];
      } catch (error) {
        return `${location}: ${messageOf(error)}`;
      }
    }),
  );
}

function toColumn(
  model: Model,
  name: string,
  settings: ComputedSettings,
  location: string,
): Column {
  if (!/^[A-Za-z]\w*$/.test(name) || RESERVED.test(name))
    throw new Error("A field cannot have this name.");
  if (model.fields.has(name) || model.uniqueKeys.some((key) => key.name === name))
    throw new Error(`${model.name} already has a field or a key of this name.`);

  const expression = settings.sql(columnsOf(model), sql);
  if (!(expression instanceof Parts))
    throw new Error("Return what its second argument makes: (c, sql) => sql`${c.price} * 2`");
  const { parts } = expression;
  // It would read rows that no rule has allowed, and no write to them would refresh a response.
  const text = parts.map((part) => (typeof part === "string" ? part : " ")).join("");
  if (/\b(select|table)\b/i.test(text.replace(QUOTED, "")))
    throw new Error("It can read only its own row, so it cannot have a subquery. Use a view.");

  const reads = [...new Set(parts.filter((part) => typeof part !== "string"))];
  return {
    kind: "column",
    model,
    name,
    dbName: name,
    scalar: settings.type,
    isList: false,
    prismaType: settings.type === "Date" ? "DateTime" : settings.type,
    description: settings.description,
    deprecationReason: undefined,
    location,
    isRequired: false,
    isUpdatedAt: false,
    defaultFrom: null,
    expression: { parts, reads, mayRaise: !settings.neverRaises },
  };
}

/** SQL text, with the columns in their places. */
class Parts implements Expression {
  readonly [Symbol.toStringTag] = "Expression";
  readonly parts: readonly (string | Column)[];

  constructor(parts: readonly (string | Column)[]) {
    this.parts = parts;
  }

  toString(): never {
    throw new Error("A column is no text. Put it in a template that is tagged with sql.");
  }
}

function sql(texts: TemplateStringsArray, ...values: unknown[]): Parts {
  const partsOf = (value: unknown): readonly (string | Column)[] => {
    if (value instanceof Parts)
      return value.parts.length > 1 ? ["(", ...value.parts, ")"] : value.parts;
    // As a literal, since no index matches an expression that has a param.
    if (Number.isFinite(value))
      return [(value as number) < 0 ? `(${value as number})` : `${value as number}`];
    throw new Error(
      `${describe(value)} is not a column, a number or more sql. Write text in the SQL itself.`,
    );
  };
  return new Parts(
    texts.flatMap((text, index) => (index === 0 ? [text] : [...partsOf(values[index - 1]), text])),
  );
}

function columnsOf(model: Model): object {
  return new Proxy(
    {},
    {
      get(_, name) {
        const column = model.columns.find((column) => column.name === name);
        if (!column) throw new Error(`${model.name} has no column ${String(name)}.`);
        return new Parts([column]);
      },
    },
  );
}
