import pluralize from "pluralize";

/** What a model is called in GraphQL. For `invoice_lines`: */
export interface Names {
  /** `InvoiceLines` */
  type: string;
  /** `InvoiceLine`, as in `invoiceLine` and `createInvoiceLine` */
  one: string;
  /** `InvoiceLines`, as in `invoiceLines` and `createInvoiceLines` */
  many: string;
}

const SCALARS =
  "String Int Float Boolean BigInt Decimal DateTime Date LocalTime JSON Bytes UUID".split(" ");

/**
 * The type names that no model may take. The list is fixed, so that a model's name never depends on
 * what else the schema holds.
 */
const RESERVED = new Set([
  ..."Query Mutation Subscription ID Upload PageInfo Affected SortOrder QueryMode RelationCountOrder".split(
    " ",
  ),
  ...SCALARS.flatMap((scalar) => [scalar, `${scalar}Filter`, `${scalar}ListFilter`]),
]);

export function namesFor(modelName: string): Names {
  const base = pascalCase(modelName);
  const type = RESERVED.has(base) ? `${base}Model` : base;

  const plural = inflect(base, (word) => pluralize.plural(word));
  if (plural !== base) return { type, one: base, many: plural };
  // "Data" and "Media" are plurals too, but no one asks for an eventDatum.
  const singular = /a$/i.test(base) ? base : inflect(base, (word) => pluralize.singular(word));
  return singular === base || singular === ""
    ? { type, one: base, many: `${base}List` }
    : { type, one: singular, many: base };
}

export function enumTypeName(enumName: string): string {
  const base = pascalCase(enumName);
  return RESERVED.has(base) ? `${base}Enum` : base;
}

export function enumValueName(name: string): string {
  return ["true", "false", "null"].includes(name) ? `${name}_` : name;
}

export function pascalCase(name: string): string {
  return name.replace(/(?:^|_+)(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** `APIKey` gives `apiKey`, and `UUIDs` gives `uuids`. */
export function camelCase(name: string): string {
  return name.replace(/^[A-Z]+(?=s$|[^a-z]|$)|^./, (start) => start.toLowerCase());
}

/** Changes the ending of the last word, and keeps the case of what stays. */
function inflect(name: string, change: (word: string) => string): string {
  const word = /(?:[A-Z]+s?|[A-Z]?[a-z]+|\d+)$/.exec(name)?.[0] ?? name;
  const changed = change(word.toLowerCase());
  let kept = 0;
  while (kept < word.length && word[kept]!.toLowerCase() === changed[kept]) kept++;
  return name.slice(0, name.length - word.length + kept) + changed.slice(kept);
}
