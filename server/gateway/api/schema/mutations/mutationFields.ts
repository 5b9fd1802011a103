import type { InputFieldMap, ObjectRef } from "@pothos/core";
import type { GraphQLResolveInfo } from "graphql";
import {
  countRows,
  createRow,
  createRows,
  deleteRow,
  deleteRows,
  type ResultReader,
  readBack,
  updateRow,
  updateRows,
  upsertRow,
} from "../../../data/session/mutations.ts";
import { SESSION } from "../../../data/session/ResolverContext.ts";
import type { Session } from "../../../data/session/Session.ts";
import { cellFor } from "../../../data/write/values/StoredRow.ts";
import { invalidInput } from "../../../errors/invalidInput.ts";
import type { Column, Model } from "../../../model/datamodel/Datamodel.ts";
import { isReadable } from "../../../model/policy/Policies.ts";
import type { Unique } from "../../../model/tree/parseUnique.ts";
import type { RowReading } from "../../../model/tree/Query.ts";
import { oneOrMany } from "../../../model/tree/values/checkValue.ts";
import { planRow } from "../../read/planRow.ts";
import { Selection } from "../../read/Selection.ts";
import {
  type Derivation,
  DERIVED,
  type Input,
  type Leaf,
  type Types,
} from "../derivation/Derivation.ts";
import type { ArgBuilder } from "../queries/connectionType.ts";
import { whereInput } from "../queries/filterInputs.ts";
import { objectType } from "../queries/objectType.ts";
import { keyArgs, keyValues, parseKeyArgs } from "../queries/queryFields.ts";
import { countNestedRows } from "./countNestedRows.ts";
import { createInput, updateInput } from "./dataInputs.ts";
import { onlyIfArg, parseOnlyIf } from "./onlyIf.ts";
import { parseStrictWhere } from "./parseStrictWhere.ts";
import { planDeletedRow } from "./planDeletedRow.ts";
import { runningCostOf } from "./RunningCost.ts";
import { toPrismaData } from "./toPrismaData.ts";

type Values = Record<string, unknown>;

interface Mutation {
  name: string;
  description: string;
  returns: "row" | "rows" | "count";
  /** The key that names the row, and the other arguments, all required. */
  key?: readonly Column[];
  inputs: Record<string, Input | [Input]>;
  takesOnlyIf?: boolean;
  run: (
    session: Session,
    args: Values,
    outcome: () => ResultReader<unknown>,
    info: GraphQLResolveInfo,
    context: object,
  ) => Promise<unknown>;
}

/** The mutations that the model's rules could ever allow. */
export function mutationsOf(d: Derivation, model: Model): Mutation[] {
  const { one, many, type } = d.names(model);
  const policy = d.policies.model(model);
  const { mutations: offered, publicKey: key } = policy;
  const create = createInput(d, model);
  const update =
    offered.includes("update") || offered.includes("upsert") ? updateInput(d, model) : undefined;
  const where = policy.read && whereInput(d, model);
  const canDelete = offered.includes("delete") && policy.delete;
  const data = (args: Values, name = "data"): Values => toPrismaData(model, args[name], [name]);
  const target = (key: readonly Column[], args: Values, info: GraphQLResolveInfo): Unique => ({
    ...parseKeyArgs(model, key, args),
    onlyIf: parseOnlyIf(model, key, args, info),
  });
  const creating = (
    session: Session,
    args: Values,
    outcome: () => ResultReader<unknown>,
  ): Promise<unknown> => {
    const inputs = oneOrMany(args.data, ["data"]);
    return createRows(
      session,
      model,
      inputs.map(([input, path]) => [toPrismaData(model, input, path), path]),
      outcome(),
    );
  };

  const candidates: (Mutation | false | undefined)[] = [
    offered.includes("create") &&
      create && {
        name: `create${one}`,
        description: `Creates a ${type}.`,
        returns: isReadable(policy) ? "row" : "count",
        inputs: { data: create },
        run: isReadable(policy)
          ? (session, args, _, info) =>
              createRow(session, model, data(args), rowOf(d, model, info), "key")
          : creating,
      },
    offered.includes("create") &&
      create && {
        name: `create${many}`,
        description: "Creates all of these, or none.",
        returns: isReadable(policy) ? "rows" : "count",
        inputs: { data: [create] },
        run: creating,
      },
    offered.includes("update") &&
      update &&
      key && {
        name: `update${one}`,
        description: `Changes a ${type}.`,
        returns: "row",
        key,
        inputs: { data: update },
        takesOnlyIf: true,
        run: (session, args, _, info) =>
          updateRow(
            session,
            model,
            target(key, args, info),
            data(args),
            rowOf(d, model, info),
            "key",
          ),
      },
    offered.includes("update") &&
      update &&
      where && {
        name: `update${many}`,
        description: `Changes each ${type} that matches and that you may change.`,
        returns: "count",
        inputs: { where, data: update },
        run: (session, args, outcome, info, context) =>
          updateRows(
            session,
            model,
            parseStrictWhere(model, "where", args, info),
            data(args),
            outcome(),
            runningCostOf(context)?.perMatch(countNestedRows(model, args.data)),
          ),
      },
    offered.includes("upsert") &&
      create &&
      update &&
      key
        ?.map((column) => d.policies.field(column))
        .every((part) => part.isInput && part.create) && {
        name: `upsert${one}`,
        description: `Changes the ${type} with this key, or creates one with it.`,
        returns: "row",
        key,
        inputs: { create, update },
        run(session, args, outcome) {
          const input = {
            create: withKey(data(args, "create"), key, args),
            update: data(args, "update"),
          };
          return upsertRow(session, model, parseKeyArgs(model, key, args), input, outcome());
        },
      },
    canDelete &&
      key && {
        name: `delete${one}`,
        description: `Deletes a ${type}, and returns it as it was.`,
        returns: "row",
        key,
        inputs: {},
        takesOnlyIf: true,
        async run(session, args, _, info, context) {
          const row = await planDeletedRow(model, context, info, d);
          return deleteRow(session, model, target(key, args, info), row, "key");
        },
      },
    canDelete &&
      where && {
        name: `delete${many}`,
        description: `Deletes each ${type} that matches and that you may delete.`,
        returns: "count",
        inputs: { where },
        run: (session, args, outcome, info) =>
          deleteRows(session, model, parseStrictWhere(model, "where", args, info), outcome()),
      },
  ];
  return candidates.filter((mutation) => !!mutation);
}

export function addMutationField(
  d: Derivation,
  model: Model,
  { returns, ...mutation }: Mutation,
): void {
  const argsOf = (arg: ArgBuilder): InputFieldMap => ({
    ...keyArgs(d, mutation.key ?? [], arg),
    ...Object.fromEntries(
      Object.entries(mutation.inputs).map(([name, type]) => [name, arg({ type, required: true })]),
    ),
    ...(mutation.takesOnlyIf && onlyIfArg(d, model, mutation.key!, arg)),
  });
  // Planned before the write, so that a bad selection changes nothing.
  const outcomeOf = (info: GraphQLResolveInfo): ResultReader<unknown> => {
    if (returns === "count") return countRows;
    const read = readBack(model, rowOf(d, model, info), "key");
    return async (written, session) => {
      const rows = await read(written, session);
      return returns === "row" ? rows[0] : rows.filter((row) => row !== null);
    };
  };
  d.builder.mutationField(d.registry.register("mutation", mutation.name, model), (t) => {
    const type = returns === "count" ? affectedType(d) : objectType(d, model);
    return t.field({
      type: (returns === "rows" ? [type] : type) as unknown as Leaf,
      nullable: returns === "row",
      description: mutation.description,
      deprecationReason: model.deprecationReason,
      args: argsOf(t.arg),
      extensions: { trellisRoot: true },
      resolve: (_root, args, context, info) =>
        mutation.run(context[SESSION], args, () => outcomeOf(info), info, context),
    });
  });
}

function rowOf(d: Derivation, model: Model, info: GraphQLResolveInfo): RowReading {
  return planRow(model, Selection.of(info).children(), d);
}

function withKey(create: Values, key: readonly Column[], args: Values): Values {
  const values = keyValues(key, args);
  for (const column of key) {
    const given = create[column.name];
    if (given !== undefined && cellFor(column, given) !== cellFor(column, values[column.name])) {
      throw invalidInput(["create", column.name], "It differs from the key that the upsert names.");
    }
  }
  return { ...create, ...values };
}

function affectedType(d: Derivation): ObjectRef<Types, { count: number }> {
  return d.shared("Affected", (name) =>
    d.builder.objectRef<{ count: number }>(name).implement({
      extensions: DERIVED,
      description: "How many rows a write reached.",
      fields: (t) => ({ count: t.int({ resolve: ({ count }) => count }) }),
    }),
  );
}
