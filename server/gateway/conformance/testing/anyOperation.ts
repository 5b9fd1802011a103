import fc from "fast-check";
import { getNamedType, type GraphQLObjectType, isObjectType } from "graphql";

/** For each field that may be selected, as `Type.field`, the arguments that it may be given. */
type Menu = Record<string, string[]>;

const anyDirectives = fc.oneof(
  { weight: 5, arbitrary: fc.constant("") },
  fc.constantFrom(
    "@skip(if: $a)",
    "@include(if: $a)",
    "@include(if: $b)",
    "@skip(if: $a) @include(if: $b)",
    "@skip(if: true)",
    "@include(if: true)",
  ),
);

/**
 * Valid queries with aliases, repeated fields, fragments, `@skip`, `@include` and `__typename`.
 * Directives use the Boolean variables `a` and `b`.
 *
 * @param variables The type of each variable that the menu's arguments use.
 */
export function anyOperation(root: GraphQLObjectType, menu: Menu, variables: object, depth = 5) {
  const known = new Map();

  function anyField(type, name: string, left: number) {
    const choices = menu[`${type.name}.${name}`];
    const inner = getNamedType(type.getFields()[name].type);
    if (!choices || (isObjectType(inner) && left === 0)) return [];
    return fc.record({
      // Fields with different arguments may not share a key.
      head: fc
        .tuple(fc.nat(choices.length - 1), fc.boolean())
        .map(
          ([n, isAliased]) => `${n > 0 || isAliased ? `${name}${n}: ` : ""}${name}${choices[n]}`,
        ),
      directives: anyDirectives,
      children: isObjectType(inner) ? anySelections(inner, left - 1) : fc.constant(undefined),
    });
  }

  function anySelections(type, left: number) {
    const key = `${type.name} ${left}`;
    if (known.has(key)) return known.get(key);
    const fields = Object.keys(type.getFields()).flatMap((name) => anyField(type, name, left));
    const field = fc.oneof(
      ...fields.map((arbitrary) => ({ weight: 3, arbitrary })),
      fc.record({
        head: fc.constantFrom("__typename", "t: __typename"),
        directives: anyDirectives,
      }),
    );
    const fragment = fc.record({
      head: fc.constantFrom("...", `... on ${type.name}`, undefined),
      on: fc.constant(type.name),
      directives: anyDirectives,
      children: fc.array(field, { minLength: 1, maxLength: 2 }),
    });
    const selection = fc.oneof({ weight: 4, arbitrary: field }, fragment);
    known.set(key, fc.array(selection, { minLength: 1, maxLength: 3 }));
    return known.get(key);
  }

  const types = { a: "Boolean!", b: "Boolean = true", ...variables };
  return anySelections(root, depth).map((selections) => printOperation(selections, types));
}

/** A selection with no `head` is a named fragment. Equal ones are defined once and spread again. */
function printOperation(selections, types: object): string {
  const fragments = new Map<string, string>();
  const printSet = (set) => `{ ${set.map(printOne).join(" ")} }`;
  function printOne({ head, on, directives, children }) {
    const body = children ? printSet(children) : "";
    if (head) return [head, directives, body].filter(Boolean).join(" ");
    const definition = `on ${on} ${body}`;
    if (!fragments.has(definition)) fragments.set(definition, `F${fragments.size}`);
    return `...${fragments.get(definition)} ${directives}`;
  }
  const body = printSet(selections);
  const text = [body, ...[...fragments].map(([rest, name]) => `fragment ${name} ${rest}`)].join(
    "\n",
  );
  const used = Object.entries(types)
    .filter(([name]) => new RegExp(`\\$${name}\\b`).test(text))
    .map(([name, type]) => `$${name}: ${type}`);
  return used.length > 0 ? `query (${used.join(", ")}) ${text}` : text;
}
