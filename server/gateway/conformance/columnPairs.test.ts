import { beforeAll, describe, expect, test } from "vitest";
import { columnRefs } from "../model/config/columnRefs.ts";
import { describeEachDatabase, nativeTypes } from "../testing/databases.ts";
import { OPEN, useGateway } from "../testing/startGateway.ts";
import { useSeed } from "./testing/useSeed.ts";
import { useTables } from "./testing/useTables.ts";

const { Pair, Course, Word } = columnRefs();

const idsOf = async (delegate, where) =>
  (await delegate.findMany({ where, select: { id: true }, orderBy: { id: "asc" } })).map(
    ({ id }) => id,
  );

describeEachDatabase("a comparison of two columns", (database) => {
  describe("of each type", () => {
    const { native, microseconds, uuid } = nativeTypes(database);
    const uuidOf = (byte: number) => new Uint8Array(16).fill(byte);
    /** Each has the types of its two columns, a lesser value and a greater one. */
    const ORDERED = {
      int: ["Int?", `Int? ${native("@db.SmallInt")}`, 9, 10],
      big: ["BigInt?", "BigInt?", 2n ** 60n, 2n ** 60n + 1n],
      float: ["Float?", "Float?", -1.5, 0.25],
      decimal: [`Decimal? ${native("@db.Decimal(10, 2)")}`, "Decimal?", "9.5", "10"],
      text: ["String?", `String? ${native("@db.Text")}`, "a", "b"],
      time: ["DateTime?", `DateTime? ${microseconds}`, new Date(1e12), new Date(1e12 + 1)],
    };
    const TYPES = {
      ...ORDERED,
      flag: ["Boolean?", "Boolean?", false, true],
      size: ["Size?", "Size?", "small", "large"],
      uuid: [`Bytes? ${uuid}`, `Bytes? ${uuid}`, uuidOf(1), uuidOf(2)],
    };
    const columns = Object.entries(TYPES).map(([name, [a, b]]) => `${name}A ${a}\n${name}B ${b}`);
    const gateway = useGateway(
      database,
      `enum Size {\n small\n large\n}\nmodel Pair {\n id Int @id\n json Json?\n${columns.join("\n")}\n}`,
    );
    beforeAll(async () => {
      const places = [
        [0, 1],
        [1, 1],
        [1, 0],
        [0, 2],
        [2, 0],
        [2, 2],
      ];
      const data = places.map(([a, b], index) => {
        const cells = Object.entries(TYPES).flatMap(([name, [, , ...values]]) => [
          [`${name}A`, values[a]],
          [`${name}B`, values[b]],
        ]);
        return { id: index + 1, ...Object.fromEntries(cells) };
      });
      await gateway.db.pair.createMany({ data });
    });
    const find = (where) => idsOf(gateway.db.pair, where);

    test.each(Object.keys(TYPES))("%s is equal or not, and a null is neither", async (name) => {
      const [a, b] = [`${name}A`, Pair[`${name}B`]];
      expect(await find({ [a]: { equals: b } })).toEqual([2]);
      expect(await find({ [a]: { not: b } })).toEqual([1, 3]);
      expect(await find({ NOT: { [a]: { equals: b } } })).toEqual([1, 3]);
    });

    test.each(Object.keys(ORDERED))("%s has an order", async (name) => {
      const found = [];
      for (const key of ["lt", "lte", "gt", "gte"])
        found.push(await find({ [`${name}A`]: { [key]: Pair[`${name}B`] } }));
      expect(found).toEqual([[1], [1, 2], [3], [2, 3]]);
    });

    test("Prisma's own reference is taken too", async () => {
      class FieldRef {
        modelName = "Pair";
        name = "intB";
        typeName = "Int";
      }
      expect(await find({ intA: { lt: new FieldRef() } })).toEqual([1]);
    });

    test.each([
      [{ intA: { lt: Pair.floatB } }, "Pair.intA and Pair.floatB differ in type."],
      [{ intA: { lt: Pair.nothing } }, "Pair.nothing is not a column of Pair."],
      [{ intA: { lt: Course.id } }, "Course.id is not a column of Pair."],
      [{ sizeA: { lt: Pair.sizeB } }, "Pair.sizeA has no filter lt that takes a column."],
      [
        { textA: { contains: Pair.textB } },
        "Pair.textA has no filter contains that takes a column.",
      ],
      [{ json: { equals: Pair.json } }, "A JSON value cannot be compared with a column."],
    ])("%j is refused", async (where, message) => {
      await expect(find(where)).rejects.toThrow(message);
    });
  });

  describe("of text that is stored in two ways", () => {
    const gateway = useGateway(database, "model Word {\n id Int @id\n a String\n b String\n}");
    const id = "00000000-0000-0000-0000-00000000000a";
    const [a, b] = {
      postgresql: ["text", "uuid"],
      mysql: ["varchar(40) COLLATE utf8mb4_bin", "varchar(40) COLLATE utf8mb4_unicode_ci"],
      sqlite: ["text", "blob"],
    }[database.provider];
    useTables(database, gateway, [
      `DROP TABLE "Word"`,
      `CREATE TABLE "Word" (id int PRIMARY KEY, a ${a} NOT NULL, b ${b} NOT NULL)`,
      `INSERT INTO "Word" VALUES (1, '${id}', '${id}'), (2, '${id.toUpperCase()}', '${id}'), (3, 'x', '${id}')`,
    ]);

    test.each([
      ["default", [1]],
      ["insensitive", [1, 2]],
    ])("in the %s mode", async (mode, ids) => {
      expect(await idsOf(gateway.db.word, { a: { equals: Word.b, mode } })).toEqual(ids);
    });
  });

  describe("under rules", () => {
    const hasRoom = { taken: { lt: Course.seats } };
    const fits = () => ({ taken: { lte: Course.seats } });
    const countCourses = (builder) =>
      builder.queryField("counts", (t) =>
        t.intList({
          resolve: (_root, _args, { db }) =>
            [hasRoom, { NOT: hasRoom }, { seats: { gt: Course.taken } }].map((where) =>
              db.course.count({ where }),
            ),
        }),
      );
    const gateway = useGateway(
      database,
      `model Course {
        id       Int       @id
        taken    Int       @default(0)
        seats    Int
        bookings Booking[]
      }
      model Booking {
        id       Int    @id
        courseId Int
        course   Course @relation(fields: [courseId], references: [id])
      }`,
      {
        models: {
          Course: {
            ...OPEN,
            create: fits,
            update: fits,
            fieldRules: { seats: { read: ({ id }) => id === 1 || { id: 0 } } },
          },
          Booking: { ...OPEN, create: () => ({ course: hasRoom }) },
        },
        extend: [countCourses],
      },
    );
    const { attempt } = useSeed(gateway, {
      Course: "(id, taken, seats) VALUES (1, 1, 2), (2, 2, 2)",
      Booking: "",
    });

    test.each([
      ["createCourse(data: { id: 3, seats: 0 })", "done"],
      ["createCourse(data: { id: 3, seats: -1 })", "FORBIDDEN"],
      ["createCourse(data: { id: 3, seats: 9, taken: 10 })", "FORBIDDEN"],
      ["updateCourse(id: 1, data: { taken: 2 })", "done"],
      ["updateCourse(id: 1, data: { taken: 3 })", "FORBIDDEN"],
      ["updateCourse(id: 1, data: { seats: 0 })", "FORBIDDEN"],
      ["updateCourse(id: 1, data: { taken: 9, seats: 10 })", "done"],
      ["updateCourse(id: 1, data: { taken: 10, seats: 9 })", "FORBIDDEN"],
      ["updateCourse(id: 1, data: { _increment: { taken: 1 } })", "done"],
      ["updateCourse(id: 2, data: { _increment: { taken: 1 } })", "FORBIDDEN"],
      ["updateCourses(where: { id: { gt: 0 } }, data: { seats: 1 })", "FORBIDDEN"],
      ["updateCourse(id: 1, data: { seats: 0, bookings: { create: { id: 1 } } })", "FORBIDDEN"],
      ["createBooking(data: { id: 1, courseId: 1 })", "done"],
      ["createBooking(data: { id: 1, courseId: 2 })", "FORBIDDEN"],
    ])("%s is %s", async (mutation, code) => {
      expect(await attempt(mutation)).toBe(code);
    });

    test("a hidden column is null on either side of a filter", async () => {
      expect(await gateway.data("{ counts }", {}, { id: 1 })).toEqual({ counts: [1, 1, 1] });
      expect(await gateway.data("{ counts }", {}, { id: 2 })).toEqual({ counts: [0, 0, 0] });
    });
  });
});
