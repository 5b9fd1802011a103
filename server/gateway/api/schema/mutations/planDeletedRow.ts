import { queryFromInfo } from "@pothos/plugin-prisma";
import type { GraphQLResolveInfo } from "graphql";
import { parseSelect } from "../../../data/client/parseSelect.ts";
import { type ResolverContext, SESSION } from "../../../data/session/ResolverContext.ts";
import { noteReader } from "../../../data/session/rowOrigin.ts";
import type { Model } from "../../../model/datamodel/Datamodel.ts";
import type { RowReading } from "../../../model/tree/Query.ts";
import { type Planning, planRow } from "../../read/planRow.ts";
import { Selection } from "../../read/Selection.ts";

/**
 * Plans the row that a delete returns. It includes what hand-written fields `select`, which
 * plugin-prisma would otherwise try to fetch after the row is gone.
 */
export async function planDeletedRow(
  model: Model,
  context: object,
  info: GraphQLResolveInfo,
  planning: Planning,
): Promise<RowReading> {
  const fields = Selection.of(info).children();
  const row = planRow(model, fields, planning);
  if (!fields.some(({ definition }) => definition.extensions.pothosPrismaSelect)) return row;

  const extra = parseSelect(
    model,
    await queryFromInfo({ context, info, awaitSelections: true }),
    [],
  );
  const { rights } = (context as ResolverContext)[SESSION];
  return {
    items: [...row.items, ...extra.items],
    decode(cells) {
      const selected = extra.decode(cells.slice(row.items.length));
      noteReader(model, selected, rights);
      return Object.defineProperties(row.decode(cells), Object.getOwnPropertyDescriptors(selected));
    },
  };
}
