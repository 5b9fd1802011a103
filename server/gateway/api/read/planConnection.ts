import { PREFETCHED, type Prefetched } from "../../data/session/prefetched.ts";
import type { Model } from "../../model/datamodel/Datamodel.ts";
import { ALWAYS, and, type Filter } from "../../model/tree/Filter.ts";
import { parseWhere } from "../../model/tree/parseWhere.ts";
import type { Output, Query, Reading } from "../../model/tree/Query.ts";
import { parseSearch } from "../../model/tree/search.ts";
import type { Cell } from "../../model/tree/values/cells.ts";
import { unpack } from "../../model/tree/values/tuples.ts";
import { nearestFirst } from "../../model/tree/Walk.ts";
import { parsePaging } from "./parsePaging.ts";
import { type Page, planPage } from "./planPage.ts";
import type { Planning } from "./planRow.ts";
import { planAggregate, planGroups, type Totals } from "./planTotals.ts";
import type { Selection } from "./Selection.ts";
import { slotsFor } from "./slotsFor.ts";

/** A connection as its resolvers get it. It has only the parts that were selected. */
export type Connection = Partial<Page> & Prefetched & { aggregate?: Totals };

/**
 * Plans the read of a connection: its page, totals and groups.
 *
 * @param serverFilter A condition of the server's own, beside the client's `where`.
 */
export function planConnection(
  model: Model,
  selection: Selection,
  planning: Planning,
  serverFilter: Filter = ALWAYS,
): Reading<Query, Connection> {
  const { args } = selection;
  // Where the model has no search, a hand-written connection may have an argument of that name.
  const text = model.searched && args.search;
  const where = and([
    serverFilter,
    parseWhere(model, args.where ?? {}, { path: ["where"] }),
    (text != null && parseSearch(model, text, { path: ["search"] })) || ALWAYS,
  ]);
  const paging = parsePaging(model, args, planning, nearestFirst(where));
  const children = selection.children();
  const named = (...names: string[]): Selection[] =>
    children.filter(({ name }) => names.includes(name));

  const outputs: Output[] = [];
  const add = <T>({ node, decode }: Reading<Output, T>): ((results: Cell[]) => T) => {
    const index = outputs.push(node) - 1;
    return (results) => decode(results[index]!);
  };
  const pageFields = named("nodes", "edges", "pageInfo");
  const totalFields = named("totalCount", "aggregate");
  const page = pageFields.length > 0 && add(planPage(model, paging, pageFields, planning));
  const totals = totalFields.length > 0 && add(planAggregate(model, named("aggregate")[0]));
  const groups = named("groupBy").map((field) => add(planGroups(model, field, planning)));
  const slots = slotsFor(named("groupBy"));

  return {
    node: { model, where, output: outputs.length === 1 ? outputs[0]! : { kind: "all", outputs } },
    decode(result) {
      const results = outputs.length === 1 ? [result] : unpack(result, outputs.length);
      const connection: Connection = page ? page(results) : {};
      if (totals) connection.aggregate = totals(results);
      if (groups.length > 0)
        connection[PREFETCHED] = { slots, values: groups.map((read) => read(results)) };
      return connection;
    },
  };
}
