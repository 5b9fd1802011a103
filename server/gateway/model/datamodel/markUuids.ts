import { SetupError } from "../../errors/SetupError.ts";
import type { UuidLayout } from "../../wire/uuid.ts";
import { type Column, type Model, nameOf } from "./Datamodel.ts";
import { parseDocComment } from "./parseDocComment.ts";
import type { ParsedField } from "./parseSchema.ts";
import type { ProviderTraits } from "./ProviderTraits.ts";

export interface LayoutSettings {
  /** For binary UUIDs whose layout nothing else states. */
  fallback?: UuidLayout;
  of?: (column: Column) => UuidLayout | undefined;
}

/** What is stated about a column: a layout, a UUID of no stated layout, or no UUID at all. */
type Claim = UuidLayout | "uuid" | "bytes";

const MARKS = new Map<string, Claim>([
  ["uuid", "uuid"],
  ["uuid(plain)", "plain"],
  ["uuid(swapped)", "swapped"],
  ["bytes", "bytes"],
]);

/**
 * Finds the columns that hold UUIDs and how each is stored. Returns the commonest layout: resolvers
 * see that one, so a schema with a single layout gives them the very bytes that Prisma would.
 */
export function markUuids(
  { generatesUuidKeys }: ProviderTraits,
  fields: ReadonlyMap<Column, ParsedField>,
  settings: LayoutSettings,
): UuidLayout {
  const stored = new Map<Column, UuidLayout | "text">();
  const generated = new Set(Array.from(fields.values(), generatedLayout));
  const habit = generated.has("swapped") && !generated.has("plain") ? "swapped" : "plain";
  for (const family of families([...fields.keys()])) {
    const claims = family.map((column) => claimOf(column, fields.get(column)!, settings));
    // A UUID that is no row's key points at one, foreign key or not, so it is stored as keys are.
    const fallback = settings.fallback ?? (family.some(isOwnKey) ? "plain" : habit);
    const layout = layoutOf(family, claims, fallback);
    if (layout) for (const column of family) stored.set(column, layout);
  }

  const count = (layout: UuidLayout): number =>
    [...stored.values()].filter((value) => value === layout).length;
  const server = count("swapped") > count("plain") ? "swapped" : "plain";

  for (const [column, layout] of stored) {
    column.scalar = "UUID";
    column.uuid = { stored: layout, server };
    const isUnobtainable = !generatesUuidKeys && defaultSql(fields.get(column)!) !== undefined;
    if (isOwnKey(column) && (column.defaultFrom === null || isUnobtainable)) {
      column.defaultFrom = "gateway";
    }
  }
  return server;
}

/** Groups the columns that foreign keys tie together: they hold the same values. */
function families(columns: readonly Column[]): Column[][] {
  const familyOf = new Map(columns.map((column) => [column, [column]]));
  for (const model of new Set<Model>(columns.map((column) => column.model))) {
    for (const { near, far, holdsForeignKey } of model.relations) {
      for (const [index, column] of holdsForeignKey ? near.entries() : []) {
        const [joining, joined] = [familyOf.get(column)!, familyOf.get(far[index]!)!];
        if (joining === joined) continue;
        joined.push(...joining);
        for (const member of joining) familyOf.set(member, joined);
      }
    }
  }
  return [...new Set(familyOf.values())];
}

function claimOf(column: Column, field: ParsedField, settings: LayoutSettings): Claim | undefined {
  const [mark] = parseDocComment(field.documentation).marks;
  if (mark !== undefined && !MARKS.has(mark)) {
    const known = [...MARKS.keys()].map((name) => `@trellis.${name}`).join(", ");
    throw new SetupError(`${column.location}: @trellis.${mark} is not one of ${known}.`);
  }
  const claim = settings.of?.(column) ?? (mark === undefined ? undefined : MARKS.get(mark));
  if (claim && field.type !== "Bytes" && !(field.type === "String" && claim === "uuid")) {
    throw new SetupError(
      `${column.location}: ${nameOf(column)} is marked "${claim}", but its type is ${field.type}, not Bytes.`,
    );
  }
  return claim && claim !== "uuid" ? claim : (generatedLayout(field) ?? claim);
}

function generatedLayout(field: ParsedField): UuidLayout | undefined {
  const generator = defaultSql(field) ?? "";
  if (field.type !== "Bytes" || !/uuid_to_bin/i.test(generator)) return undefined;
  return /uuid_to_bin\s*\(.*,\s*(1|true)\s*\)/i.test(generator) ? "swapped" : "plain";
}

function layoutOf(
  family: readonly Column[],
  claims: readonly (Claim | undefined)[],
  fallback: UuidLayout,
): UuidLayout | "text" | undefined {
  const [stated, rival] = new Set(claims.filter((claim) => claim && claim !== "uuid"));
  if (rival) {
    const [one, other] = [family[claims.indexOf(stated)]!, family[claims.indexOf(rival)]!];
    throw new SetupError(
      `${other.location}: ${nameOf(other)} is "${rival}" and ${nameOf(one)} is "${stated}", ` +
        `but a foreign key ties them together. Mark both the same, or only the key.`,
    );
  }
  if (stated === "bytes") return undefined;
  if (stated === "plain" || stated === "swapped") return stated;
  if (!claims.includes("uuid") && !family.some(hasUuidType)) return undefined;
  return family[0]!.scalar === "String" ? "text" : fallback;
}

function hasUuidType({ native }: Column): boolean {
  return native?.name === "Uuid" || (native?.name === "Binary" && native.args[0] === 16);
}

function isOwnKey(column: Column): boolean {
  const { key, relations } = column.model;
  const isForeign = relations.some((r) => r.holdsForeignKey && r.near.includes(column));
  return key.length === 1 && key[0] === column && !isForeign;
}

function defaultSql(field: ParsedField): string | undefined {
  const value = field.default as { name?: string; args?: string[] } | undefined;
  return value?.name === "dbgenerated" ? (value.args?.[0] ?? "") : undefined;
}
