import { type InputPath, invalidInput } from "../../../errors/invalidInput.ts";
import { unsupportedInput } from "../../../errors/unsupportedInput.ts";
import type { Relation } from "../../../model/datamodel/Datamodel.ts";
import { ALWAYS, type Filter } from "../../../model/tree/Filter.ts";
import { parseUnique, type Unique } from "../../../model/tree/parseUnique.ts";
import { parseWhere } from "../../../model/tree/parseWhere.ts";
import { checkObject, isPlainObject, oneOrMany } from "../../../model/tree/values/checkValue.ts";
import type { NestedWrite, WriteData } from "./WriteData.ts";
import type { WriteDataParser } from "./WriteDataParser.ts";

const CREATE_VERBS = ["create", "createMany", "connect", "connectOrCreate"];
const UPDATE_VERBS = [
  "set",
  "disconnect",
  "update",
  "updateMany",
  "upsert",
  "delete",
  "deleteMany",
];
const LIST_VERBS = /^set$|Many$/;

/**
 * Parses what Prisma's `data` may hold for a relation. The writes keep their order, except that a
 * list's `disconnect` goes first, as does the `delete` of a to-one row that holds the foreign key.
 */
export async function parseNestedWrites(
  parser: WriteDataParser,
  relation: Relation,
  action: "create" | "update",
  input: unknown,
  path: InputPath,
): Promise<NestedWrite[]> {
  const { isList, holdsForeignKey } = relation;
  const verbs = [...CREATE_VERBS, ...(action === "update" ? UPDATE_VERBS : [])].filter(
    (verb) => isList || !LIST_VERBS.test(verb),
  );
  const nested = new NestedParser(parser, relation);
  let nestedWrites: NestedWrite[] = [];
  for (const [verb, operands] of Object.entries(checkObject(input, path))) {
    if (operands == null || operands === false) continue;
    const here = [...path, verb];
    if (!verbs.includes(verb)) throw unsupportedInput(here, `Expected one of ${verbs.join(", ")}.`);
    nestedWrites = nestedWrites.concat(await nested.parse(verb, operands, here));
  }
  // So that a relation can lose a row and gain another that takes its place in a unique key.
  const goesFirst = ({ verb }: NestedWrite): boolean =>
    isList ? verb === "disconnect" : verb === "delete" && !holdsForeignKey;
  const [first, rest] = [
    nestedWrites.filter(goesFirst),
    nestedWrites.filter((write) => !goesFirst(write)),
  ];
  if (!isList && Math.max(first.length, rest.length) > 1)
    throw invalidInput(path, `Give one of ${verbs.join(", ")}.`);
  return [...first, ...rest];
}

/** Parses the operands of each verb under one relation. */
class NestedParser {
  readonly #parser: WriteDataParser;
  readonly #relation: Relation;

  constructor(parser: WriteDataParser, relation: Relation) {
    this.#parser = parser;
    this.#relation = relation;
  }

  async parse(verb: string, operands: unknown, path: InputPath): Promise<NestedWrite[]> {
    const relation = this.#relation;
    if (verb === "createMany") return this.#createMany(operands, path);
    const items = oneOrMany(operands, path);
    if (verb === "set") {
      const rows = items.map(([item, path]) => ({ where: this.#unique(item, path), path }));
      return [{ relation, path, verb, rows }];
    }
    const nestedWrites: NestedWrite[] = [];
    for (const [item, at] of items) nestedWrites.push(await this.#nestedWrite(verb, item, at));
    return nestedWrites;
  }

  async #nestedWrite(name: string, input: unknown, path: InputPath): Promise<NestedWrite> {
    const relation = this.#relation;
    const { isList, holdsForeignKey, joinTable } = relation;
    const verb = name as Exclude<NestedWrite["verb"], "set">;
    const write = { relation, path };
    switch (verb) {
      case "create":
        return { ...write, verb, create: await this.#create(input, path) };
      case "connect":
        return { ...write, verb, where: this.#unique(input, path) };
      case "connectOrCreate": {
        const { where, create } = partsOf(input, path, ["where", "create"]);
        return {
          ...write,
          verb,
          where: this.#unique(...where),
          create: await this.#create(...create),
        };
      }
      case "disconnect":
      case "delete": {
        const clearsForeignKey = verb === "disconnect" ? !joinTable : holdsForeignKey;
        const foreignKey = holdsForeignKey ? relation.near : relation.far;
        if (clearsForeignKey && foreignKey.every((column) => column.isRequired)) {
          const done = verb === "delete" ? "deleted" : "disconnected";
          throw invalidInput(path, `This relation is required, so it cannot be ${done}.`);
        }
        return {
          ...write,
          verb,
          where: this.#uniqueOrFilter(input === true ? undefined : input, path),
        };
      }
      case "update": {
        if (!isList && !this.#isWrapped(input))
          return { ...write, verb, where: ALWAYS, update: await this.#update(input, path) };
        const { where, data } = partsOf(input, path, ["where", "data"]);
        return {
          ...write,
          verb,
          where: this.#uniqueOrFilter(...where),
          update: await this.#update(...data),
        };
      }
      case "upsert": {
        const { where, create, update } = partsOf(input, path, ["where", "create", "update"]);
        return {
          ...write,
          verb,
          where: this.#uniqueOrFilter(...where),
          create: await this.#create(...create),
          update: await this.#update(...update),
        };
      }
      case "updateMany": {
        const { where, data } = partsOf(input, path, ["where", "data"]);
        return {
          ...write,
          verb,
          where: this.#filter(...where),
          update: await this.#update(...data),
        };
      }
      case "deleteMany":
        return { ...write, verb, where: this.#filter(input, path) };
    }
  }

  async #createMany(input: unknown, path: InputPath): Promise<NestedWrite[]> {
    const { data, skipDuplicates } = partsOf(input, path, ["data", "skipDuplicates"]);
    const skipsDuplicate = parseSkipDuplicates(...skipDuplicates);
    const nestedWrites: NestedWrite[] = [];
    for (const [item, path] of oneOrMany(...data)) {
      const create = await this.#create(item, path);
      if (skipsDuplicate) requireFlat(create);
      nestedWrites.push({ relation: this.#relation, path, verb: "create", create, skipsDuplicate });
    }
    return nestedWrites;
  }

  #create(data: unknown, path: InputPath): Promise<WriteData> {
    const { target, holdsForeignKey, joinTable, far } = this.#relation;
    return this.#parser.parse(
      target,
      "create",
      data,
      path,
      holdsForeignKey || joinTable ? [] : far,
    );
  }

  #update(data: unknown, path: InputPath): Promise<WriteData> {
    return this.#parser.parse(this.#relation.target, "update", data, path);
  }

  #uniqueOrFilter(input: unknown, path: InputPath): Unique | Filter {
    return this.#relation.isList ? this.#unique(input, path) : this.#filter(input, path);
  }

  #unique(input: unknown, path: InputPath): Unique {
    return parseUnique(this.#relation.target, input, path);
  }

  #filter(input: unknown, path: InputPath): Filter {
    if (input === undefined) return ALWAYS;
    return parseWhere(this.#relation.target, input, { path, refuse: "undefined" });
  }

  /**
   * Whether a to-one update is given as `{ where, data }`, and not as the data itself. A model may
   * have a field called `data`.
   */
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

/** Refuses nested writes under `skipDuplicates`: those of a skipped row would have no parent. */
export function requireFlat({ nestedWrites: [write] }: WriteData): void {
  if (write)
    throw invalidInput(write.path, "With skipDuplicates, a row cannot have nested writes.");
}

function partsOf<Name extends string>(
  input: unknown,
  path: InputPath,
  names: readonly Name[],
): Record<Name, [input: unknown, path: InputPath]> {
  const parts = checkObject(input, path);
  const stray = Object.keys(parts).find((name) => !names.includes(name as Name));
  if (stray !== undefined)
    throw unsupportedInput([...path, stray], `Expected ${names.join(" or ")}.`);
  const entries = names.map((name) => [name, [parts[name], [...path, name]]]);
  return Object.fromEntries(entries) as Record<Name, [unknown, InputPath]>;
}
