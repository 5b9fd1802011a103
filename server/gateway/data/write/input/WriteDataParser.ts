import { isDbNull, isJsonNull, JsonNull } from "@prisma/client/runtime/client";
import {
  type InputPath,
  invalidInput,
  invalidInputs,
  type Issue,
  toIssues,
} from "../../../errors/invalidInput.ts";
import { unsupportedInput } from "../../../errors/unsupportedInput.ts";
import type { Column, Model } from "../../../model/datamodel/Datamodel.ts";
import type { Policies } from "../../../model/policy/Policies.ts";
import { fieldOf } from "../../../model/tree/parseWhere.ts";
import { isNumeric } from "../../../model/tree/readTotals.ts";
import {
  checkList,
  checkObject,
  checkValue,
  isPlainObject,
  oneOrMany,
} from "../../../model/tree/values/checkValue.ts";
import type { ColumnTypes } from "../../sql/ColumnTypes.ts";
import { parseNestedWrites } from "./parseNestedWrites.ts";
import { whyNotStorable } from "./whyNotStorable.ts";
import { type Assignment, setsOwnKey, type WriteData } from "./WriteData.ts";

type Action = "create" | "update";

const ARITHMETIC = ["increment", "decrement", "multiply", "divide"];

/**
 * Parses Prisma's `data` into `WriteData`. It collects invalid values and goes on, so that
 * `throwIssues` can list them all in one error.
 */
export class WriteDataParser {
  readonly policies: Policies;
  readonly columnTypes: ColumnTypes;
  readonly #issues: Issue[] = [];

  constructor(policies: Policies, columnTypes: ColumnTypes) {
    this.policies = policies;
    this.columnTypes = columnTypes;
  }

  /** @param inherited The foreign key that an enclosing write supplies. */
  async parse(
    model: Model,
    action: Action,
    rawData: unknown,
    path: InputPath,
    inherited: readonly Column[] = [],
  ): Promise<WriteData> {
    const data: WriteData = { path, assignments: new Map(), nestedWrites: [] };
    for (const [name, input] of Object.entries(checkObject(rawData, path))) {
      if (input === undefined) continue;
      const here = [...path, name];
      const field = fieldOf(model, name, here);
      if (field.kind === "column") {
        if (field.expression)
          throw unsupportedInput(here, "It is computed, so it cannot be written.");
        data.assignments.set(field, await this.#parseAssignment(field, action, input, here));
      } else {
        data.nestedWrites = data.nestedWrites.concat(
          await parseNestedWrites(this, field, action, input, here),
        );
      }
    }
    this.#checkCoverage(model, action, data, inherited);
    return data;
  }

  /**
   * Returns the value to store, once it is checked against its column and the field's `validate`
   * schema, which may transform it.
   */
  async checkStorable(column: Column, input: unknown, path: InputPath): Promise<unknown> {
    if (isJsonNull(input) && column.scalar === "JSON") return input;
    // A required JSON column has only one null that it can hold.
    if (input === null && column.scalar === "JSON" && column.isRequired && !column.isList)
      return JsonNull;
    if (input === null || isDbNull(input)) {
      if (column.isRequired) this.#issues.push({ path, message: "It cannot be null." });
      return null;
    }
    const normalize = (value: unknown): [unknown, InputPath][] =>
      (column.isList ? oneOrMany(checkList(value, path), path) : [[value, path] as const]).map(
        ([item, at]) => [checkValue(column, item, at), at],
      );
    const join = (items: [unknown, InputPath][]): unknown =>
      column.isList ? items.map(([item]) => item) : items[0]![0];

    let items = normalize(input);
    const result = await this.policies.field(column).validate?.["~standard"].validate(join(items));
    if (result?.issues) {
      this.#issues.push(...toIssues(result.issues, path));
      return input;
    }
    if (result) items = normalize(result.value);

    for (const [item, at] of items) {
      const message = whyNotStorable(column, item, this.columnTypes);
      if (message) this.#issues.push({ path: at, message });
    }
    return join(items);
  }

  throwIssues(): void {
    if (this.#issues.length > 0) throw invalidInputs(this.#issues);
  }

  async #parseAssignment(
    column: Column,
    action: Action,
    input: unknown,
    path: InputPath,
  ): Promise<Assignment> {
    const isWrapped = isPlainObject(input) && (column.scalar !== "JSON" || column.isList);
    const [[operation, operand] = [], extra] = isWrapped
      ? Object.entries(input).filter(([, operand]) => operand !== undefined)
      : [["set", input]];
    if (!extra && operation === "set") {
      return { operation, value: await this.checkStorable(column, operand, path) };
    }
    if (!extra && action === "update" && operation === "push" && column.isList) {
      const items = oneOrMany(operand, path);
      return { operation, value: items.map(([item, at]) => checkValue(column, item, at)) };
    }
    const canCalculate = isNumeric(column) && action === "update";
    if (extra || !canCalculate || !ARITHMETIC.includes(operation!)) {
      throw invalidInput(path, `Expected a value, or one operation that a ${column.scalar} has.`);
    }
    const { key, relations } = column.model;
    if (key.includes(column) || relations.some(({ near }) => near.includes(column))) {
      throw unsupportedInput(path, "A key can be set, but not calculated.");
    }
    const value = checkValue(column, operand, path);
    if (operation === "divide" && Number(value) === 0)
      throw invalidInput(path, "It cannot be divided by zero.");
    return { operation, value } as Assignment;
  }

  /** Checks that no column is set in two ways, and that a create sets each required one. */
  #checkCoverage(
    model: Model,
    action: Action,
    data: WriteData,
    inherited: readonly Column[],
  ): void {
    const linked = new Map(
      data.nestedWrites
        .filter(setsOwnKey)
        .flatMap(({ relation }) => relation.near.map((column) => [column, relation] as const)),
    );
    for (const column of model.columns) {
      const refuse = (message: string): unknown =>
        this.#issues.push({ path: [...data.path, column.name], message });
      const ways = [data.assignments.has(column), linked.has(column), inherited.includes(column)];
      const count = ways.filter(Boolean).length;
      // A column in several foreign keys, such as a tenant's id, is compared when the rows are known.
      const isShared = (): boolean =>
        model.relations.filter((r) => r.holdsForeignKey && r.near.includes(column)).length > 1;
      if (count > 1 && !isShared()) refuse("It is set twice: its relation sets it too.");
      const { fill, defaultValue } = this.policies.field(column);
      const isSupplied = count > 0 || column.defaultFrom || fill || defaultValue;
      if (action === "create" && column.isRequired && !isSupplied) refuse("It is required.");
    }
  }
}
