import { type InputPath, invalidInput } from "../../errors/invalidInput.ts";
import type { Relation } from "../../model/datamodel/Datamodel.ts";
import { checkObject, isPlainObject, oneOrMany } from "../../model/tree/checkValue.ts";
import { ALWAYS, type Filter } from "../../model/tree/Filter.ts";
import { parseUnique, type Unique } from "../../model/tree/parseUnique.ts";
import { parseWhere } from "../../model/tree/parseWhere.ts";
import type { Change, Link } from "./Change.ts";
import type { ChangeParser } from "./ChangeParser.ts";

const OF_CREATE = ["create", "createMany", "connect", "connectOrCreate"];
const OF_UPDATE = ["set", "disconnect", "update", "updateMany", "upsert", "delete", "deleteMany"];
const OF_LISTS = /^set$|Many$/;

/** Parses what Prisma's `data` may hold for a relation. The verbs keep their order, but for one. */
export async function parseLinks(
  parser: ChangeParser,
  relation: Relation,
  action: "create" | "update",
  input: unknown,
  path: InputPath,
): Promise<Link[]> {
  const { isList, holdsForeignKey } = relation;
  const verbs = [...OF_CREATE, ...(action === "update" ? OF_UPDATE : [])].filter(
    (verb) => isList || !OF_LISTS.test(verb),
  );
  const nested = new NestedParser(parser, relation);
  let links: Link[] = [];
  for (const [verb, operands] of Object.entries(checkObject(input, path))) {
    if (operands == null || operands === false) continue;
    const here = [...path, verb];
    if (!verbs.includes(verb)) throw invalidInput(here, `Expected one of ${verbs.join(", ")}.`);
    links = links.concat(await nested.parse(verb, operands, here));
  }
  // So that a relation can lose a row and gain another that takes its place in a unique key.
  const goesFirst = ({ verb }: Link): boolean =>
    isList ? verb === "disconnect" : verb === "delete" && !holdsForeignKey;
  const [first, rest] = [links.filter(goesFirst), links.filter((link) => !goesFirst(link))];
  if (!isList && Math.max(first.length, rest.length) > 1)
    throw invalidInput(path, `Give one of ${verbs.join(", ")}.`);
  return [...first, ...rest];
}

class NestedParser {
  readonly #parser: ChangeParser;
  readonly #relation: Relation;

  constructor(parser: ChangeParser, relation: Relation) {
    this.#parser = parser;
    this.#relation = relation;
  }

  async parse(verb: string, operands: unknown, path: InputPath): Promise<Link[]> {
    const relation = this.#relation;
    if (verb === "createMany") return this.#createMany(operands, path);
    const items = oneOrMany(operands, path);
    if (verb === "set") {
      const rows = items.map(([item, path]) => ({ where: this.#unique(item, path), path }));
      return [{ relation, path, verb, rows }];
    }
    const links: Link[] = [];
    for (const [item, at] of items) links.push(await this.#link(verb, item, at));
    return links;
  }

  async #link(name: string, input: unknown, path: InputPath): Promise<Link> {
    const relation = this.#relation;
    const { isList, holdsForeignKey, joinTable } = relation;
    const verb = name as Exclude<Link["verb"], "set">;
    const link = { relation, path };
    switch (verb) {
      case "create":
        return { ...link, verb, create: await this.#create(input, path) };
      case "connect":
        return { ...link, verb, where: this.#unique(input, path) };
      case "connectOrCreate": {
        const { where, create } = partsOf(input, path, ["where", "create"]);
        return {
          ...link,
          verb,
          where: this.#unique(...where),
          create: await this.#create(...create),
        };
      }
      case "disconnect":
      case "delete": {
        const isStranded = verb === "disconnect" ? !joinTable : holdsForeignKey;
        const foreignKey = holdsForeignKey ? relation.near : relation.far;
        if (isStranded && foreignKey.every((column) => column.isRequired)) {
          const done = verb === "delete" ? "deleted" : "disconnected";
          throw invalidInput(path, `This relation is required, so it cannot be ${done}.`);
        }
        return { ...link, verb, where: this.#choice(input === true ? undefined : input, path) };
      }
      case "update": {
        if (!isList && !this.#isWrapped(input))
          return { ...link, verb, where: ALWAYS, update: await this.#update(input, path) };
        const { where, data } = partsOf(input, path, ["where", "data"]);
        return {
          ...link,
          verb,
          where: this.#choice(...where),
          update: await this.#update(...data),
        };
      }
      case "upsert": {
        const { where, create, update } = partsOf(input, path, ["where", "create", "update"]);
        return {
          ...link,
          verb,
          where: this.#choice(...where),
          create: await this.#create(...create),
          update: await this.#update(...update),
        };
      }
      case "updateMany": {
        const { where, data } = partsOf(input, path, ["where", "data"]);
        return {
          ...link,
          verb,
          where: this.#filter(...where),
          update: await this.#update(...data),
        };
      }
      case "deleteMany":
        return { ...link, verb, where: this.#filter(input, path) };
    }
  }

  async #createMany(input: unknown, path: InputPath): Promise<Link[]> {
    const { data, skipDuplicates } = partsOf(input, path, ["data", "skipDuplicates"]);
    const skipsDuplicate = parseSkipDuplicates(...skipDuplicates);
    const links: Link[] = [];
    for (const [item, path] of oneOrMany(...data)) {
      const create = await this.#create(item, path);
      if (skipsDuplicate) requireFlat(create);
      links.push({ relation: this.#relation, path, verb: "create", create, skipsDuplicate });
    }
    return links;
  }

  #create(data: unknown, path: InputPath): Promise<Change> {
    const { target, holdsForeignKey, joinTable, far } = this.#relation;
    return this.#parser.parse(
      target,
      "create",
      data,
      path,
      holdsForeignKey || joinTable ? [] : far,
    );
  }

  #update(data: unknown, path: InputPath): Promise<Change> {
    return this.#parser.parse(this.#relation.target, "update", data, path);
  }

  #choice(input: unknown, path: InputPath): Unique | Filter {
    return this.#relation.isList ? this.#unique(input, path) : this.#filter(input, path);
  }

  #unique(input: unknown, path: InputPath): Unique {
    return parseUnique(this.#relation.target, input, path);
  }

  #filter(input: unknown, path: InputPath): Filter {
    if (input === undefined) return ALWAYS;
    return parseWhere(this.#relation.target, input, { path, refuse: "undefined" });
  }

  /** A to-one update is its data, or `{ where, data }`. A model may have a field called `data`. */
  #isWrapped(input: unknown): boolean {
    if (!isPlainObject(input) || !isPlainObject(input.data)) return false;
    const { fields } = this.#relation.target;
    return (
      Object.keys(input).every((name) => name === "data" || name === "where") &&
      (!fields.has("data") || Object.keys(input.data).every((name) => fields.has(name)))
    );
  }
}

export function parseSkipDuplicates(input: unknown, path: InputPath): boolean {
  if (input === undefined || typeof input === "boolean") return input ?? false;
  throw invalidInput(path, "Expected true or false.");
}

/** What is nested under a row that is left out would be left with nothing to belong to. */
export function requireFlat({ links: [link] }: Change): void {
  if (link) throw invalidInput(link.path, "With skipDuplicates, a row cannot have nested writes.");
}

function partsOf<Name extends string>(
  input: unknown,
  path: InputPath,
  names: readonly Name[],
): Record<Name, [input: unknown, path: InputPath]> {
  const parts = checkObject(input, path);
  const stray = Object.keys(parts).find((name) => !names.includes(name as Name));
  if (stray !== undefined) throw invalidInput([...path, stray], `Expected ${names.join(" or ")}.`);
  const entries = names.map((name) => [name, [parts[name], [...path, name]]]);
  return Object.fromEntries(entries) as Record<Name, [unknown, InputPath]>;
}
