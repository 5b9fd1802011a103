import type { Column, Model } from "../../model/datamodel/Datamodel.ts";
import { ALWAYS, NEVER } from "../../model/tree/Filter.ts";
import type { Row } from "../../model/tree/Query.ts";
import { setOrDefer } from "../../model/tree/values/setOrDefer.ts";
import { missingKey, readAgain } from "../session/readAgain.ts";
import { noteReader } from "../session/rowOrigin.ts";
import type { Session } from "../session/Session.ts";
import type { Args } from "./checkArgs.ts";
import { parseSelect } from "./parseSelect.ts";

/**
 * What the rows of one GraphQL type must hold. Rows that share a `RowShape` object are read in one
 * batch.
 */
export interface RowShape {
  model: Model;
  /** The columns that some viewer may not read. */
  ruled: readonly Column[];
  /** The relations and counts that the type itself asks for, as a Prisma `select`. */
  related: Args;
}

/** Whether a key of a row, or of a `select`, holds something of other rows. */
export function isRelated(model: Model, name: string): boolean {
  return name === "_count" || model.fields.get(name)?.kind === "relation";
}

/**
 * Returns a row of unknown origin as the session's viewer may see it. It keeps the columns that
 * have no rule, and whatever a resolver added. A statement is sent only for what depends on the
 * stored row.
 */
export function guardedCopy(shape: RowShape, row: Row, session: Session): Row | Promise<Row> {
  const { model, ruled, related } = shape;
  const { rights } = session;
  const select = { ...related };
  const withheld = ["_count", ...model.relations.map(({ name }) => name)];
  const hidden: string[] = [];
  for (const column of ruled) {
    const isShown = rights.where(rights.policies.field(column).read);
    if (isShown === NEVER) hidden.push(column.name);
    else if (isShown !== ALWAYS) select[column.name] = true;
  }
  const wanted = Object.keys(select);
  if (wanted.length === 0 && ![...withheld, ...hidden].some((name) => name in row)) return row;

  const copyWith = (read: (name: string) => unknown): Row => {
    const copy = Object.create(Object.getPrototypeOf(row) as object | null, {
      ...Object.getOwnPropertyDescriptors(row),
      ...covering(
        withheld.filter((name) => name in row),
        undefined,
      ),
      ...covering([...hidden, ...wanted], null),
    }) as Row;
    for (const name of wanted) setOrDefer(copy, name, () => read(name));
    return copy;
  };
  if (wanted.length === 0) return copyWith(() => null);

  const loading = readAgain(model, row, session, shape, () => parseSelect(model, { select }, []));
  if (!loading) {
    return copyWith((name) => {
      throw missingKey(`${model.name}.${name}`);
    });
  }
  return loading.then((loaded) => {
    noteReader(model, loaded, rights);
    return copyWith((name) => loaded && loaded[name]);
  });
}

/**
 * Descriptors that give these names one value. As own properties, they also shadow any getters of a
 * row's class.
 */
function covering(names: readonly string[], value: unknown): PropertyDescriptorMap {
  const descriptor = { value, configurable: true, writable: true, enumerable: value !== undefined };
  return Object.fromEntries(names.map((name) => [name, descriptor]));
}
