import { beforeAll, expect, test } from "vitest";
import { describeEachDatabase, nativeTypes } from "../testing/databases.ts";
import { useGateway } from "../testing/startGateway.ts";

const UUID = "6ccd780c-baba-1026-9564-5b8c656024db";
const PLAIN = "6ccd780cbaba102695645b8c656024db";
const SWAPPED = "1026baba6ccd780c95645b8c656024db";
const SHORT = "erfHPj65533WJ5nDWshbAx";

const id = (last: string) => `00000000-0000-4000-8000-0000000000${last}`;

describeEachDatabase("ids", (database) => {
  const { uuid, swappedUuid, binary, bytes } = nativeTypes(database);
  const family = (name: string, type: string) => `
    model ${name} {
      id    Bytes  @id ${type}
      label String @default("")
      parts ${name}Part[]
    }
    model ${name}Part {
      ownerId Bytes ${binary}
      partId  Bytes ${type}
      owner   ${name} @relation(fields: [ownerId], references: [id])
      @@id([ownerId, partId])
    }`;
  const gateway = useGateway(database, family("Plain", uuid) + family("Swap", swappedUuid), {
    extend: [
      (builder) =>
        builder.queryField("views", (t) =>
          t.field({
            type: ["UUID"],
            resolve() {
              const pool = Buffer.from(`ff${"11".repeat(16)}${"22".repeat(16)}ff`, "hex");
              return [pool.subarray(1, 17), pool.subarray(17, 33)];
            },
          }),
        ),
    ],
  });

  test("ids that are views into one buffer each print their own bytes", async () => {
    expect(await gateway.data("{ views }")).toEqual({
      views: ["11111111-1111-1111-1111-111111111111", "22222222-2222-2222-2222-222222222222"],
    });
  });

  for (const [Model, model, stored] of [
    ["Plain", "plain", PLAIN],
    ["Swap", "swap", SWAPPED],
  ]) {
    const create = (id: string, label = "") =>
      gateway.data(
        `mutation ($id: UUID, $label: String) { row: create${Model}(data: { id: $id, label: $label }) { id } }`,
        { id, label },
      );

    test(`${model}: bytes from plain SQL are the UUID, in either case`, async () => {
      await gateway.sql(`INSERT INTO "${Model}" VALUES (${bytes(stored)}, 'sql')`);
      const data = await gateway.data(
        `{ row: ${model}(id: "${UUID.toUpperCase()}") { id label } }`,
      );
      expect(data.row).toEqual({ id: UUID, label: "sql" });
    });

    test(`${model}: a foreign key inherits the layout, and plain SQL finds what was written`, async () => {
      await gateway.data(
        `mutation { create${Model}Part(data: { ownerId: "${UUID}", partId: "${UUID}" }) { partId } }`,
      );
      const rows = await gateway.sql(
        `SELECT 'found' AS "result" FROM "${Model}Part" WHERE "ownerId" = ${bytes(stored)} AND "partId" = ${bytes(stored)}`,
      );
      expect(rows).toEqual([{ result: "found" }]);
    });

    test(`${model}: an update and two upserts leave one row, changed`, async () => {
      const key = id("01");
      await create(key, "first");
      await gateway.data(
        `mutation { update${Model}(id: "${key}", data: { label: "second" }) { id } }`,
      );
      for (const label of ["third", "fourth"]) {
        await gateway.data(
          `mutation { upsert${Model}(id: "${key}", create: { label: "new" }, update: { label: "${label}" }) { id } }`,
        );
      }
      const data = await gateway.data(
        `{ rows: ${model}s(where: { id: { equals: "${key}" } }) { nodes { label } } }`,
      );
      expect(data.rows.nodes).toEqual([{ label: "fourth" }]);
    });

    test(`${model}: ids that differ in a byte that is not text are told apart`, async () => {
      await create(id("ff"), "ff");
      await create(id("fe"), "fe");
      expect(
        await gateway.data(
          `{ a: ${model}(id: "${id("ff")}") { label } b: ${model}(id: "${id("fe")}") { label } }`,
        ),
      ).toEqual({
        a: { label: "ff" },
        b: { label: "fe" },
      });
      const db = gateway.db.$unguarded[model];
      const ids = (await db.findMany({ where: { label: { in: ["ff", "fe"] } } })).map(
        ({ id }) => id,
      );
      const batched = await Promise.all(ids.map((id) => db.findUnique({ where: { id } })));
      expect(batched.map(({ label }) => label)).toEqual(["fe", "ff"]);
    });

    test.each([
      "00000000-0000-0000-0000-000000000000",
      "ffffffff-ffff-ffff-ffff-ffffffffffff",
      "1ec9414c-232a-6b00-b3c8-9f6bdeced846",
      "017f22e2-79b0-7cc3-98c4-dc0c0c07398f",
      "8cde7820-04c1-11e9-2d40-0d6e8c185c6c",
    ])(`${model}: %s round-trips`, async (value) => {
      expect(await create(value)).toEqual({ row: { id: value } });
      expect(await gateway.data(`{ row: ${model}(id: "${value}") { id } }`)).toEqual({
        row: { id: value },
      });
    });

    test(`${model}: an id works in a list, a cursor, a composite key and a relation`, async () => {
      const owner = id("10");
      const parts = ["a1", "a2", "a3"].map(id);
      await gateway.data(
        `mutation ($parts: [${Model}PartCreateInput!]) { create${Model}(data: { id: "${owner}", parts: { create: $parts } }) { id } }`,
        {
          parts: parts.map((partId) => ({ partId })),
        },
      );
      const page = `query ($after: String) {
        rows: ${model}Parts(where: { ownerId: { in: ["${owner}", "${id("11")}"] } }, first: 2, after: $after) {
          nodes { partId owner { id } } pageInfo { endCursor }
        }
      }`;
      const { rows } = await gateway.data(page);
      const next = await gateway.data(page, { after: rows.pageInfo.endCursor });
      expect([...rows.nodes, ...next.rows.nodes]).toEqual(
        parts.map((partId) => ({ partId, owner: { id: owner } })),
      );

      const found = await gateway.data(`{
        row: ${model}Part(ownerId: "${owner}", partId: "${parts[1]}") { owner { parts(last: 1) { nodes { partId owner { id } } } } }
      }`);
      expect(found.row.owner.parts.nodes).toEqual([{ partId: parts[2], owner: { id: owner } }]);
    });

    test(`${model}: generated keys sort in the order of their making`, async () => {
      const labels = Array.from({ length: 30 }, (_, index) => `made ${index}`);
      await gateway.data(
        `mutation ($data: [${Model}CreateInput!]!) { create${Model}s(data: $data) { id } }`,
        {
          data: labels.map((label) => ({ label })),
        },
      );
      const { rows } = await gateway.data(
        `{ rows: ${model}s(where: { label: { startsWith: "made" } }, first: 30) { nodes { id label } } }`,
      );
      expect(rows.nodes.map(({ label }) => label)).toEqual(labels);
      expect(rows.nodes[0].id[14]).toBe(model === "swap" ? "1" : "7");
    });
  }

  test.each(["", UUID.slice(0, -1), SHORT, PLAIN])(
    "%j is refused, inline and as a variable",
    async (value) => {
      const message = `"${value}" is not a UUID: expected 32 hex digits grouped 8-4-4-4-12.`;
      expect(await gateway.error(`{ plain(id: "${value}") { id } }`)).toEqual({
        code: "VALIDATION_ERROR",
        message: `id: ${message}`,
        issues: [{ path: ["id"], message }],
      });
      expect(
        await gateway.error("query ($where: PlainWhere) { plains(where: $where) { totalCount } }", {
          where: { id: { in: [UUID, value] } },
        }),
      ).toEqual({
        code: "VALIDATION_ERROR",
        message: `$where.id.in.1: ${message}`,
        issues: [{ path: ["$where", "id", "in", 1], message }],
      });
    },
  );
});

describeEachDatabase("short ids", (database) => {
  const { uuid, bytes } = nativeTypes(database);
  const gateway = useGateway(database, `model Doc {\n id Bytes @id ${uuid}\n}`, {
    uuid: { format: "short", layout: "swapped" },
  });
  beforeAll(() => gateway.sql(`INSERT INTO "Doc" VALUES (${bytes(SWAPPED)})`));

  test("are printed, and both forms are accepted", async () => {
    expect(
      await gateway.data(`{ a: doc(id: "${SHORT}") { id } b: doc(id: "${UUID}") { id } }`),
    ).toEqual({
      a: { id: SHORT },
      b: { id: SHORT },
    });
  });

  test("cannot exceed 128 bits", async () => {
    expect(await gateway.error(`{ doc(id: "${"Z".repeat(22)}") { id } }`)).toMatchObject({
      code: "VALIDATION_ERROR",
      message: `id: "${"Z".repeat(22)}" is not a UUID: it exceeds 128 bits.`,
    });
  });

  test("leave resolvers the bytes that Prisma would give them", async () => {
    const { id } = await gateway.db.doc.findFirst();
    expect(Buffer.from(id).toString("hex")).toBe(SWAPPED);
  });
});
