import type { Model } from "../../../model/datamodel/Datamodel.ts";
import { isSortable } from "../../../model/tree/parseOrderBy.ts";
import { byName, type Derivation, type Input } from "../derivation/Derivation.ts";

/** Undefined if the model shows no column that has an order. */
export function orderByInput(d: Derivation, model: Model): Input | undefined {
  const columns = d.columns(model).filter(isSortable);
  if (columns.length === 0) return undefined;
  return d.input(model, "OrderBy", "One field to sort by. The key breaks ties.", (t) => {
    const fields = byName(columns, () => t.field({ type: sortOrder(d) }));
    for (const { name, isList, target } of d.relations(model)) {
      const type = isList ? relationCountOrder(d) : orderByInput(d, target);
      if (type) fields[name] = t.field({ type });
    }
    return fields;
  });
}

export function sortOrder(d: Derivation): Input {
  return d.shared("SortOrder", (name) =>
    d.builder.enumType(name, {
      description: "With `asc` and `desc`, nulls fall where the database puts them.",
      values: {
        asc: { value: { sort: "asc" } },
        desc: { value: { sort: "desc" } },
        ascNullsFirst: { value: { sort: "asc", nulls: "first" } },
        ascNullsLast: { value: { sort: "asc", nulls: "last" } },
        descNullsFirst: { value: { sort: "desc", nulls: "first" } },
        descNullsLast: { value: { sort: "desc", nulls: "last" } },
      } as never,
    }),
  );
}

function relationCountOrder(d: Derivation): Input {
  return d.shared("RelationCountOrder", (name) =>
    d.builder.inputType(name, {
      description: "Sorts by the number of related rows.",
      fields: (t) => ({ _count: t.field({ type: sortOrder(d), required: true }) }),
    }),
  );
}
