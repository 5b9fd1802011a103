import type { GraphQLResolveInfo } from "graphql";
import { type Prefetched, prefetched } from "../../data/session/prefetched.ts";
import { missingKey, readAgain } from "../../data/session/readAgain.ts";
import { isDerivedFor } from "../../data/session/rowOrigin.ts";
import type { Session } from "../../data/session/Session.ts";
import { type Field, nameOf } from "../../model/datamodel/Datamodel.ts";
import type { Row } from "../../model/tree/Query.ts";
import { type Planning, planRow } from "./planRow.ts";
import { Selection } from "./Selection.ts";

/**
 * Resolves a derived field. A row from a derived read already has the value. A row from a
 * hand-written resolver may lack it, or may have bypassed the guard. The field is then read through
 * the guard, in one statement for all such rows.
 */
export function resolveField(
  field: Field,
  row: Row & Prefetched,
  session: Session,
  info: GraphQLResolveInfo,
  planning: Planning,
): unknown {
  const value = ownValue(field, row, info);
  const isTrusted =
    isDerivedFor(row, session.rights) ||
    (field.kind === "column" && planning.policies.field(field).read === true);
  if (value !== undefined && isTrusted) return value;

  const { model } = field;
  // The executor gives every row of a list the same array of nodes.
  const loading = readAgain(model, row, session, info.fieldNodes, () =>
    planRow(model, [Selection.of(info)], planning),
  );
  if (!loading) throw missingKey(nameOf(field));
  return loading.then((loaded) => loaded && ownValue(field, loaded, info));
}

function ownValue(field: Field, row: Row & Prefetched, info: GraphQLResolveInfo): unknown {
  if (field.kind === "relation") return prefetched(row, info.fieldNodes[0]!);
  return Object.hasOwn(row, field.name) ? row[field.name] : undefined;
}
