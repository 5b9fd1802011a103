import type { GraphQLResolveInfo } from "graphql";
import { type Field, nameOf } from "../datamodel/Datamodel.ts";
import { knownKey } from "../policy/Policies.ts";
import type { Session } from "../session/Session.ts";
import type { Row } from "../tree/Query.ts";
import { cellFor } from "../write/StoredRow.ts";
import { type Planning, planRow } from "./planRow.ts";
import { PREFETCHED, type Prefetched, prefetched } from "./prefetched.ts";
import { Selection } from "./Selection.ts";

/**
 * The value of a derived field. A row from a derived read has it already. A row from a
 * hand-written resolver may lack it, or may have come around the guard: then the field is read
 * through the guard, in one statement for all such rows.
 */
export function resolveField(
  field: Field,
  row: Row & Prefetched,
  session: Session,
  info: GraphQLResolveInfo,
  planning: Planning,
): unknown {
  const value = ownValue(field, row, info);
  const isTrusted = row[PREFETCHED] !== undefined || planning.policies.field(field).read === true;
  if (value !== undefined && isTrusted) return value;

  const { model } = field;
  const columns = knownKey(model, planning.policies);
  if (columns.length === 0 || columns.some(({ name }) => row[name] == null)) {
    throw new Error(
      `${nameOf(field)} cannot be read for a row that a resolver returned without its key.`,
    );
  }
  const key = columns.map((column) => cellFor(column, row[column.name]));
  // The executor gives every row of a list the same array of nodes.
  return session
    .load(info.fieldNodes, key, () => ({
      model,
      columns,
      row: planRow(model, [Selection.of(info)], planning),
      access: "granted",
    }))
    .then((loaded) => loaded && ownValue(field, loaded, info));
}

function ownValue(field: Field, row: Row & Prefetched, info: GraphQLResolveInfo): unknown {
  if (field.kind === "relation") return prefetched(row, info.fieldNodes[0]!);
  return Object.hasOwn(row, field.name) ? row[field.name] : undefined;
}
