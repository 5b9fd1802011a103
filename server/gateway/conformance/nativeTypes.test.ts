import { isDeepStrictEqual } from "node:util";
import prisma from "@prisma/prisma-schema-wasm";
import { beforeAll, describe, expect, test } from "vitest";
import { runSql } from "../../../testing/services.ts";
import { readStoredTypes } from "../data/store/readStoredTypes.ts";
import { describeEachDatabase } from "../testing/databases.ts";
import { useGateway } from "../testing/startGateway.ts";
import { MYSQL_SET_UP, MYSQL_TYPES } from "./testing/mysqlTypes.ts";
import { POSTGRESQL_SET_UP, POSTGRESQL_TYPES } from "./testing/postgresqlTypes.ts";
import { SQLITE_TYPES } from "./testing/sqliteTypes.ts";
import { type TypeCase, Unreadable } from "./testing/TypeCase.ts";

const TYPES = { postgresql: POSTGRESQL_TYPES, mysql: MYSQL_TYPES, sqlite: SQLITE_TYPES };
const SET_UP = { postgresql: POSTGRESQL_SET_UP, mysql: MYSQL_SET_UP, sqlite: [] };

test.each(Object.keys(TYPES))("the table has every native type of %s", (provider) => {
  const schema = JSON.stringify(`datasource db {\n  provider = "${provider}"\n}`);
  const pairs = JSON.parse(prisma.native_types(schema)).flatMap(({ name, prisma_types }) =>
    prisma_types.map((scalar) => `${scalar} @db.${name}`),
  );
  const covered = TYPES[provider].map(({ field }) => field.replace(/\(.*/, ""));
  expect(pairs.filter((pair) => !covered.includes(pair))).toEqual([]);
});

/** Row 0 holds a null, and is the parent of every row. */
function modelOf({ field }: TypeCase, name: string) {
  return `model ${name} {
    id       Int @id
    value    ${field.replace(/^\w+\b(?!\[)/, "$&?")}
    parentId Int
    parent   ${name} @relation("family", fields: [parentId], references: [id])
    children ${name}[] @relation("family")
  }`;
}

/** Each value twice, so that there are ties, under ids that are in another order. */
function rowsOf({ values, ties = [] }: TypeCase) {
  const placeOf = (reads: unknown) =>
    values.findIndex(([, other]) =>
      reads instanceof Unreadable ? other === reads : isDeepStrictEqual(other, reads),
    );
  return [...values, ...values].map(([sql, reads], index) => ({
    id: ((index + 1) * 37) % 101,
    sql,
    reads,
    place: placeOf(reads),
    rank: placeOf(ties.includes(reads) ? ties[0] : reads),
  }));
}

const ascending = (numbers: number[]) => numbers.toSorted((a, b) => a - b);
const idsOf = (rows: { id: number }[]) => rows.map(({ id }) => id);

describeEachDatabase("native types", (database) => {
  const { provider } = database;
  const cases = TYPES[provider]
    .filter(({ only = database.name }) => only === database.name)
    .map((item, index) => ({ ...item, name: `T${index}Row` }));
  const gateway = useGateway(
    database,
    `enum Fit {
      small @map("very small")
      large
    }
    ${cases.map((item) => modelOf(item, item.name)).join("\n")}`,
    { unsignedInts: true, limits: { maxCost: 1e6 } },
  );
  const quote = (name: string) => (provider === "mysql" ? `\`${name}\`` : `"${name}"`);

  beforeAll(async () => {
    const statements = cases.flatMap((item) => {
      const rows = rowsOf(item).map(({ id, sql }) => `(${id}, ${sql}, 0)`);
      return [
        `DROP TABLE IF EXISTS ${quote(item.name)}`,
        `CREATE TABLE ${quote(item.name)} (id INTEGER PRIMARY KEY, value ${item.column}, ${quote("parentId")} INTEGER NOT NULL)`,
        `INSERT INTO ${quote(item.name)} VALUES (0, NULL, 0), ${rows.join()}`,
      ];
    });
    const script = [...SET_UP[provider], ...statements];
    if (database.serverUrl) await runSql(gateway.databaseUrl, script.join(";"));
    else for (const statement of script) await gateway.sql(statement);
    await readStoredTypes(gateway.blueprint.datamodel, gateway.database);
  });

  describe.each(cases.map((item) => [item.field, item.column, item] as const))(
    "%s over %s",
    (field, _, item) => {
      const { name, between = [], readOnly = [], refuses = [] } = item;
      const [one, list] = [`t${name.slice(1)}`, `t${name.slice(1)}s`];
      const rows = rowsOf(item);
      const readable = rows.filter(
        ({ reads }, index) => !(reads instanceof Unreadable) && rows[index].place === index,
      );
      // No input can hold a zero character.
      const inputs = readable.filter(({ reads }) => !String(reads).includes("\0"));
      const isList = field.includes("[]");
      const isSortable = !isList && !field.startsWith("Json");
      const hasRanges =
        isSortable && !item.rangesApart && !/^(Boolean|Bytes|Fit)|uuid/i.test(field);
      const rankOf = (id: number) => rows.find((row) => row.id === id)?.rank ?? -1;
      const where = (passes) => ascending(idsOf(rows.filter(passes)));

      /** The ids that each of these conditions on the value finds. */
      async function found(filters: object[]) {
        const data = await gateway.data(
          `query (${filters.map((_, i) => `$w${i}: ${name}Where`)}) {
          ${filters.map((_, i) => `w${i}: ${list}(where: $w${i}, first: 100) { nodes { id } }`)}
        }`,
          Object.fromEntries(filters.map((value, i) => [`w${i}`, { value }])),
        );
        return Object.values(data).map(({ nodes }) => idsOf(nodes));
      }

      test("reads, or names the column", async () => {
        // Introspection sends the operation to the general executor.
        for (const more of ["", "__schema { __typename }"]) {
          const { data, errors = [] } = await gateway.request(
            `{ ${more} ${rows.map(({ id }) => `r${id}: ${one}(id: ${id}) { value }`)} }`,
          );
          for (const { id, reads, sql } of rows) {
            const error = errors.find(({ path }) => path[0] === `r${id}`);
            if (reads instanceof Unreadable) {
              expect(error?.message, sql).toMatch(new RegExp(`^${name}\\.value holds `));
              expect(error.message, sql).toMatch(reads.reason);
            } else expect({ error, ...data[`r${id}`] }, sql).toEqual({ value: reads });
          }
        }
      });

      if (!item.isUnfiltered)
        test("what is read finds its rows", async () => {
          const kinds: Record<string, (value) => object> = { equals: (equals) => ({ equals }) };
          if (isSortable) kinds.in = (value) => ({ in: [value] });
          if (/^String\b(?!.*(uuid|\[))/i.test(field))
            kinds.insensitive = (equals) => ({ equals, mode: "insensitive" });
          for (const [kind, filter] of Object.entries(kinds)) {
            const fold = (reads) => (kind === "insensitive" ? String(reads).toLowerCase() : reads);
            const isSame = (a, b) =>
              a.place === b.place || (kind === "insensitive" && fold(a.reads) === fold(b.reads));
            const results = await found(inputs.map(({ reads }) => filter(reads)));
            // Text that is not text has no case.
            const known = results.map((ids) =>
              ids.filter(
                (id) =>
                  kind !== "insensitive" ||
                  !(rows.find((row) => row.id === id).reads instanceof Unreadable),
              ),
            );
            expect(known, kind).toEqual(inputs.map((input) => where((row) => isSame(row, input))));
          }
          if (!isSortable) return;
          const others = inputs.slice(1);
          const isListed = (row) => others.some(({ place }) => place === row.place);
          const listed = others.map(({ reads }) => reads);
          if (others.length > 0)
            expect(await found([{ in: listed }, { notIn: listed }])).toEqual([
              where(isListed),
              where((row) => !isListed(row)),
            ]);
          expect(await found(inputs.map(({ reads }) => ({ not: reads })))).toEqual(
            inputs.map(({ place }) => where((row) => row.place !== place)),
          );
          for (const [input] of between) {
            expect(
              await found([{ equals: input }, { in: [input] }, { not: input }, { notIn: [input] }]),
            ).toEqual([[], [], where(() => true), where(() => true)]);
          }
        });

      if (hasRanges)
        test("ranges follow the order", async () => {
          expect(
            await found(
              inputs.flatMap(({ reads }) => [
                { lt: reads },
                { lte: reads },
                { gt: reads },
                { gte: reads },
              ]),
            ),
          ).toEqual(
            inputs.flatMap(({ place }) => [
              where((row) => row.place < place),
              where((row) => row.place <= place),
              where((row) => row.place > place),
              where((row) => row.place >= place),
            ]),
          );
          for (const [input, place] of between) {
            const [below, above] = [
              where((row) => row.place < place),
              where((row) => row.place >= place),
            ];
            expect(
              await found([{ lt: input }, { lte: input }, { gt: input }, { gte: input }]),
              String(input),
            ).toEqual([below, below, above, above]);
          }
        });

      if (isSortable) {
        test("sorts as the database does, and each cursor leads to the next row", async () => {
          if (!item.sortsApart) {
            const sorted = await gateway.sql(
              `SELECT id FROM "${name}" WHERE id > 0 ORDER BY value`,
            );
            expect(sorted.map(({ id }) => rankOf(Number(id)))).toEqual(
              ascending(rows.map(({ rank }) => rank)),
            );
          }
          const places = {
            root: (page: string) => `page: ${list}${page}`,
            nested: (page: string) => `page: ${one}(id: 0) { children${page} }`,
          };
          for (const [direction, sign] of [
            ["ascNullsFirst", 1],
            ["descNullsLast", -1],
          ] as const) {
            const order = `orderBy: { value: ${direction} }`;
            for (const [place, at] of Object.entries(places)) {
              const pageOf = (page) => page.children ?? page;
              const { page } = await gateway.data(
                `{ ${at(`(${order}, first: 100) { edges { cursor node { id } } }`)} }`,
              );
              const { edges } = pageOf(page);
              const ids = edges.map(({ node }) => node.id);
              expect(ascending(ids)).toEqual([0, ...where(() => true)]);
              expect(
                ids.map((id) => sign * rankOf(id)),
                `${place} ${direction}`,
              ).toEqual(ascending(ids.map((id) => sign * rankOf(id))));

              const step = place === "root" ? "first: 2, after" : "last: 2, before";
              const steps = await gateway.data(
                `{ ${edges.map(({ cursor }, i) => `c${i}_${at(`(${order}, ${step}: "${cursor}") { nodes { id parent { id } } }`)}`)} }`,
              );
              expect(
                Object.values(steps).map((page) => idsOf(pageOf(page).nodes)),
                `${place} ${direction}`,
              ).toEqual(
                ids.map((_, i) =>
                  place === "root" ? ids.slice(i + 1, i + 3) : ids.slice(Math.max(0, i - 2), i),
                ),
              );
            }
          }
        });

        test("groups the values that read the same", async () => {
          const totals = hasRanges ? "min { value } max { value }" : "";
          const { data } = await gateway.request(
            `{ list: ${list}(where: { id: { gt: 0 } }) { groupBy(by: [value]) { key { value } count ${totals} } } }`,
          );
          const expected = rows
            .filter(({ place }, index) => place === index)
            .map(({ place, reads }) => {
              const value = reads instanceof Unreadable ? null : reads;
              const count = rows.filter((row) => row.place === place).length;
              return { key: { value }, count, ...(totals && { min: { value }, max: { value } }) };
            });
          expect(data?.list.groupBy).toEqual(
            item.ties ? expect.arrayContaining(expected) : expected,
          );
          expect(data.list.groupBy).toHaveLength(expected.length);

          // Here the same groups are worked out again, under each of three rows.
          const { list: again } = await gateway.data(
            `{ list: ${list}(first: 3) { nodes { parent { children(where: { id: { gt: 0 } }) { groupBy(by: [value]) { count } } } } } }`,
          );
          const counts = (groups) => ascending(groups.map(({ count }) => count));
          for (const { parent } of again.nodes)
            expect(counts(parent.children.groupBy)).toEqual(counts(expected));
        });
      }

      test("what is read can be written, and what does not fit is refused", async () => {
        const { type } = gateway.blueprint.schema.getType(`${name}UpdateInput`).getFields().value;
        const writes = (id: number) =>
          [
            `create${name}(data: { id: ${id}, parentId: 0, value: $value })`,
            `update${name}(id: 0, data: { value: $value })`,
          ].map((call) => `mutation ($value: ${type}) { row: ${call} { value } }`);
        for (const { id, reads: value } of readable.filter(
          ({ reads }) => !readOnly.includes(reads),
        )) {
          for (const write of writes(200 + id))
            expect(await gateway.data(write, { value })).toEqual({ row: { value } });
        }
        for (const value of [...readOnly, ...refuses]) {
          for (const write of writes(200))
            expect(await gateway.error(write, { value }), String(value)).toMatchObject({
              code: "VALIDATION_ERROR",
            });
        }
      });
    },
  );
});
