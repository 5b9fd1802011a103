// Random forests with cycles, hidden rows and hidden links, against a walk in plain JavaScript.
import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../testing/runs.ts";
import { ON_A_DATABASE } from "../testing/arbitraries.ts";
import { describeEachDatabase } from "../testing/databases.ts";
import { useGateway } from "../testing/startGateway.ts";

const [PUBLIC, UNLISTED, HIDDEN] = [0, 1, 2];
const IDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
/** The relations that each model reads through. One also lacks an index, and so has other plans. */
const THROUGH = { Plant: [], Twig: ["children"], Root: ["parent"] };

// No foreign key is enforced, so that a hidden row can be taken away while others still name it.
const schema = (provider) => `
  datasource db {
    provider     = "${provider}"
    relationMode = "prisma"
  }
  ${Object.keys(THROUGH)
    .map(
      (name) => `model ${name} {
      id       Int     @id
      parentId Int?
      status   Int
      linked   Int?
      open     Int?
      told     Int?
      rank     Int
      parent   ${name}?  @relation("tree", fields: [parentId], references: [id], onDelete: Restrict, onUpdate: Restrict)
      children ${name}[] @relation("tree")
      ${name === "Twig" ? "" : "@@index([parentId])"}
    }`,
    )
    .join("\n")}`;

const models = Object.fromEntries(
  Object.entries(THROUGH).map(([name, readThrough]) => [
    name,
    {
      tree: "parent",
      read: () => ({ status: PUBLIC }),
      readByKey: () => ({ status: UNLISTED }),
      readThrough,
      fieldRules: {
        parentId: { read: () => ({ linked: 1 }) },
        children: { read: () => ({ open: 1 }) },
        rank: { read: () => ({ told: 1 }) },
      },
    },
  ]),
);

const flag = fc.constantFrom(...Array(10).fill(1), 0, null);
const anyRow = (id) =>
  fc.record({
    id: fc.constant(id),
    // Mostly a near row, for long paths. Otherwise any, itself, none, or one that is not there.
    parentId: fc.oneof(
      { arbitrary: fc.constantFrom(id - 1, id - 1, id - 2), weight: 3 },
      fc.constantFrom(...IDS, null),
    ),
    status: fc.constantFrom(...Array(9).fill(PUBLIC), UNLISTED, UNLISTED, HIDDEN),
    linked: flag,
    open: flag,
    told: flag,
    rank: fc.nat(3),
  });
const anyRows = fc.tuple(...IDS.map(anyRow));
const anyId = fc.constantFrom(...IDS);
const anyModel = fc.constantFrom(...Object.keys(THROUGH));
const anyLineage = fc.constantFrom("ancestors", "descendants");

const rankOf = (row) => (row.told === 1 ? row.rank : null);
const isAtLeast = (least) => (row) => least === null || (rankOf(row) ?? -1) >= least;
const ids = (rows) => rows.map(({ id }) => id);
const byId = (a, b) => a.id - b.id;

/** What one selection of `parent` or `children` shows. Null if the field itself is hidden. */
function step(rows, model, lineage, from) {
  const relation = lineage === "ancestors" ? "parent" : "children";
  const shown = THROUGH[model].includes(relation) ? [PUBLIC, UNLISTED] : [PUBLIC];
  const visible = rows.filter(({ status }) => shown.includes(status));
  if (relation === "parent")
    return from.linked === 1 ? visible.filter(({ id }) => id === from.parentId) : null;
  return from.open === 1
    ? visible.filter((row) => row.parentId === from.id && row.linked === 1)
    : null;
}

/** The rows that `next` leads to from any of `starts`, nearest first. */
function walk(starts, next, includeSelf = false) {
  const depths = new Map(includeSelf ? starts.map((row) => [row, 0]) : []);
  for (const start of starts) {
    const seen = new Set([start]);
    for (let level = [start], depth = 1; level.length > 0; depth++) {
      level = level.flatMap((row) => next(row) ?? []).filter((row) => !seen.has(row));
      for (const row of level) {
        seen.add(row);
        depths.set(row, Math.min(depth, depths.get(row) ?? depth));
      }
    }
  }
  return [...depths.keys()].sort((a, b) => depths.get(a) - depths.get(b) || byId(a, b));
}

describeEachDatabase("a walk of a tree", (database) => {
  const gateway = useGateway(database, schema(database.provider), { models });

  async function store(model, rows) {
    await gateway.sql(`DELETE FROM "${model}"`);
    const columns = Object.keys(rows[0]).map((name) => `"${name}"`);
    const values = rows.map((row) => `(${Object.values(row).map(String)})`);
    await gateway.sql(`INSERT INTO "${model}" (${columns}) VALUES ${values}`);
  }
  const check = (count, ...parts) =>
    fc.assert(fc.asyncProperty(...parts), { ...runs(count), ...ON_A_DATABASE });
  const listOf = (model) => `${model.toLowerCase()}s`;

  test("gives what repeated selections would, under each row of a page", () =>
    check(
      24,
      anyRows,
      anyModel,
      anyLineage,
      fc.option(fc.nat(2)),
      fc.boolean(),
      async (rows, model, lineage, least, isOrdered) => {
        await store(model, rows);
        const where = least === null ? "" : `where: { rank: { gte: ${least} } }`;
        const data = await gateway.data(`{
          list: ${listOf(model)}(first: 9, skip: 1, orderBy: { id: desc }) { nodes {
            id
            parent { id }
            children { nodes { id } }
            found: ${lineage}(first: 4, ${where} ${isOrdered ? "orderBy: { id: desc }" : ""}) {
              totalCount
              aggregate { max { rank } }
              groupBy(by: [status]) { key { status } count }
              nodes { id ancestors { totalCount } }
            }
          } }
        }`);
        expect(gateway.statements).toHaveLength(1);

        const from = (row, way) =>
          step(rows, model, way, row) && walk([row], (at) => step(rows, model, way, at));
        const connection = (all) => {
          const ranks = all.map(rankOf).filter((rank) => rank !== null);
          return {
            totalCount: all.length,
            aggregate: { max: { rank: ranks.length > 0 ? Math.max(...ranks) : null } },
            groupBy: [PUBLIC, UNLISTED]
              .map((status) => ({
                key: { status },
                count: all.filter((row) => row.status === status).length,
              }))
              .filter(({ count }) => count > 0),
            nodes: (isOrdered ? all.toSorted(byId).reverse() : all).slice(0, 4).map((row) => {
              const above = from(row, "ancestors");
              return { id: row.id, ancestors: above && { totalCount: above.length } };
            }),
          };
        };
        const page = rows
          .filter(({ status }) => status === PUBLIC)
          .reverse()
          .slice(1, 10);
        expect(data.list.nodes).toEqual(
          page.map((row) => {
            const [parent] = step(rows, model, "ancestors", row) ?? [];
            const children = step(rows, model, "descendants", row);
            const found = from(row, lineage)?.filter(isAtLeast(least));
            return {
              id: row.id,
              parent: parent ? { id: parent.id } : null,
              children: children && { nodes: children.map(({ id }) => ({ id })) },
              found: found ? connection(found) : null,
            };
          }),
        );
      },
    ));

  test("is paged by cursors, either way", () =>
    check(
      12,
      anyRows,
      anyModel,
      anyLineage,
      fc.boolean(),
      async (rows, model, lineage, isBackward) => {
        await store(model, rows);
        const walks = rows
          .filter(({ status }) => status !== HIDDEN)
          .map((row) => [row.id, ids(walk([row], (at) => step(rows, model, lineage, at)))]);
        const [id, expected] = walks.sort(([, a], [, b]) => b.length - a.length)[0];
        const paging = isBackward ? "last: 2, before: $cursor" : "first: 2, after: $cursor";
        const pageInfo = isBackward
          ? "next: startCursor more: hasPreviousPage"
          : "next: endCursor more: hasNextPage";
        const query = `query ($cursor: String) { row: ${model.toLowerCase()}(id: ${id}) {
        page: ${lineage}(${paging}) { nodes { id parent { id } } pageInfo { ${pageInfo} } }
      } }`;
        const pages = [];
        for (let info = { next: null, more: true }; info.more && pages.length < IDS.length;) {
          const { page } = (await gateway.data(query, { cursor: info.next })).row;
          pages.push(ids(page.nodes));
          info = page.pageInfo;
        }
        expect((isBackward ? pages.reverse() : pages).flat()).toEqual(expected);
      },
    ));

  test("answers the same, cursors included, whatever is hidden", () =>
    check(10, anyRows, anyRows, anyModel, async (rows, others, model) => {
      const fields = `totalCount edges { cursor node { id rank } } aggregate { sum { rank } }`;
      const query = `{ ${listOf(model)} { nodes {
        ancestors { ${fields} }
        descendants { ${fields} }
        ranked: descendants(orderBy: { rank: asc }, where: { NOT: { rank: { equals: 1 } } }) { ${fields} }
      } } }`;
      // Half of the hidden rows go, and the rest and every hidden value are another world's.
      const changed = rows.flatMap((row, index) => {
        const other = others[index];
        if (row.status === HIDDEN) return other.rank < 2 ? [] : { ...other, status: HIDDEN };
        const parentId = row.linked === 1 ? row.parentId : other.parentId;
        return { ...row, parentId, rank: row.told === 1 ? row.rank : other.rank };
      });
      await store(model, rows);
      const answer = await gateway.data(query);
      await store(model, changed);
      expect(await gateway.data(query)).toEqual(answer);
    }));

  test("is a condition of ctx.db, with and without the guard", () =>
    check(
      24,
      anyRows,
      anyModel,
      anyLineage,
      fc.oneof(anyId, fc.uniqueArray(anyId, { minLength: 2, maxLength: 4 })),
      fc.record({ least: fc.option(fc.nat(1), { freq: 2 }), includeSelf: fc.boolean() }),
      fc.constantFrom(true, true, false),
      async (rows, model, lineage, start, { least, includeSelf }, isGuarded) => {
        await store(model, rows);
        const db = (isGuarded ? gateway.db : gateway.db.$unguarded)[model.toLowerCase()];
        const isKey = !Array.isArray(start);
        const where = db[`${lineage}Of`](
          { id: isKey ? start : { in: start } },
          {
            while: least === null ? undefined : { rank: { gte: least } },
            includeSelf,
          },
        );

        const open = { status: PUBLIC, linked: 1, open: 1, told: 1 };
        const seen = isGuarded ? rows : rows.map((row) => ({ ...row, ...open }));
        const starts = seen.filter(
          ({ id, status }) => [start].flat().includes(id) && status <= (isKey ? UNLISTED : PUBLIC),
        );
        const next = (row) => step(seen, model, lineage, row)?.filter(isAtLeast(least));
        const found = walk(starts, next, includeSelf);
        const listed = seen.filter(({ status }) => status === PUBLIC);
        const find = async (args) => ids(await db.findMany({ select: { id: true }, ...args }));

        expect(await find({ where })).toEqual(ids(found));
        expect(await db.count({ where: JSON.parse(JSON.stringify(where)) })).toBe(found.length);
        expect(await find({ where: { NOT: where } })).toEqual(
          ids(listed.filter((row) => !found.includes(row))),
        );
        const hasFoundChild = (row) =>
          step(seen, model, "descendants", row)?.some((child) => found.includes(child));
        expect(await find({ where: { children: { some: where } } })).toEqual(
          ids(listed.filter(hasFoundChild)),
        );
        if (found.length > 1) {
          const cursor = { id: found[1].id };
          expect(await find({ where, cursor, take: 3 })).toEqual(ids(found.slice(1, 4)));
        }
        const firsts = found.filter(
          (row) => found.find((other) => rankOf(other) === rankOf(row)) === row,
        );
        expect(await find({ where, distinct: ["rank"] })).toEqual(ids(firsts));
      },
    ));
});
