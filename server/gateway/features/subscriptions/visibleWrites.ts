import type { WrittenRow } from "../../data/changes/Commit.ts";
import type { Column, Field, Model } from "../../model/datamodel/Datamodel.ts";
import type { Rights } from "../../model/policy/Rights.ts";
import { ALWAYS, and, type Filter, matching, or } from "../../model/tree/Filter.ts";

/**
 * A filter for the rows whose write the viewer could notice. A write to hidden columns alone makes
 * no event.
 */
export function visibleWrites(model: Model, rows: readonly WrittenRow[], rights: Rights): Filter {
  const alike = new Map<string | undefined, WrittenRow[]>();
  for (const row of rows) {
    const columns = row.columns?.join();
    if (!alike.get(columns)?.push(row)) alike.set(columns, [row]);
  }
  const filters = Array.from(alike.values(), (group) => {
    const keys = group.map(({ key }) => key);
    const { columns } = group[0]!;
    return and([matching(model.key, keys), columns ? showsAny(model, columns, rights) : ALWAYS]);
  });
  return or(filters);
}

function showsAny(model: Model, names: readonly string[], rights: Rights): Filter {
  const isWritten = ({ name }: Column): boolean => names.includes(name);
  const fields: Field[] = [
    ...model.columns.filter(isWritten),
    ...(model.computed ?? []).filter(({ expression }) => expression!.reads.some(isWritten)),
    ...model.relations.filter(
      ({ holdsForeignKey, near }) => holdsForeignKey && near.some(isWritten),
    ),
  ];
  const policies = fields.map((field) => rights.policies.field(field));
  return or(policies.filter(({ isListed }) => isListed).map(({ read }) => rights.where(read)));
}
