import type { InputFieldMap, ObjectRef } from "@pothos/core";
import type { Model } from "../../../model/datamodel/Datamodel.ts";
import type { Connection } from "../../read/planConnection.ts";
import type { Page } from "../../read/planPage.ts";
import { type Derivation, DERIVED, type Types } from "../derivation/Derivation.ts";
import { whereInput } from "./filterInputs.ts";
import { objectType } from "./objectType.ts";
import { orderByInput } from "./orderInputs.ts";
import { aggregateType, groupByField } from "./totalTypes.ts";

export type ArgBuilder = PothosSchemaTypes.RootFieldBuilder<Types, unknown>["arg"];

export function connectionArgs(d: Derivation, model: Model, arg: ArgBuilder): InputFieldMap {
  const orderBy = orderByInput(d, model);
  const { pageSize, maxPageSize } = d.limits;
  const isKeyed = d.policies.model(model).publicKey !== undefined;
  return {
    where: arg({ type: whereInput(d, model) }),
    ...(model.searched && {
      search: arg.string({
        description:
          "Keeps the rows that have a word beginning with each of these words. Without `orderBy`, the best match comes first.",
      }),
    }),
    ...(orderBy && { orderBy: arg({ type: [orderBy] }) }),
    first: arg.int({
      description: `The size of the page: ${pageSize} by default, ${maxPageSize} at most.`,
    }),
    after: arg.string(),
    ...(isKeyed && { last: arg.int(), before: arg.string() }),
    skip: arg.int(),
  };
}

export function connectionType(d: Derivation, model: Model): ObjectRef<Types, Connection> {
  const { type } = d.names(model);
  return d.object<Connection>(
    model,
    "Connection",
    `A page of ${type} rows, and totals over all that match.`,
    (t) => ({
      nodes: t.field({ type: [objectType(d, model)], resolve: ({ nodes }) => nodes! }),
      edges: t.field({
        type: [edgeType(d, model)],
        resolve: (page) => page.nodes!.map((_, index) => ({ page: page as Page, index })),
      }),
      pageInfo: t.field({ type: pageInfoType(d), resolve: (page) => page as Page }),
      totalCount: t.int({ resolve: ({ aggregate }) => aggregate!.count }),
      aggregate: t.field({ type: aggregateType(d, model), resolve: ({ aggregate }) => aggregate! }),
      ...groupByField(d, model, t),
    }),
  );
}

interface Edge {
  page: Page;
  index: number;
}

function edgeType(d: Derivation, model: Model): ObjectRef<Types, Edge> {
  return d.object<Edge>(model, "Edge", "A row, and the cursor that continues from it.", (t) => ({
    cursor: t.string({ resolve: ({ page, index }) => page.cursorAt(index)! }),
    node: t.field({ type: objectType(d, model), resolve: ({ page, index }) => page.nodes[index]! }),
  }));
}

function pageInfoType(d: Derivation): ObjectRef<Types, Page> {
  return d.shared("PageInfo", (name) =>
    d.builder.objectRef<Page>(name).implement({
      extensions: DERIVED,
      fields: (t) => ({
        hasNextPage: t.boolean({ resolve: (page) => page.hasNextPage }),
        hasPreviousPage: t.boolean({ resolve: (page) => page.hasPreviousPage }),
        startCursor: t.string({ nullable: true, resolve: (page) => page.cursorAt(0) }),
        endCursor: t.string({
          nullable: true,
          resolve: (page) => page.cursorAt(page.nodes.length - 1),
        }),
      }),
    }),
  );
}
