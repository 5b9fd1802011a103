import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { runs } from "../../../../testing/runs.ts";
import { describeEachDatabase, nativeTypes } from "../../testing/databases.ts";
import { useGateway } from "../../testing/startGateway.ts";

const ID = "6ccd780c-baba-1026-9564-5b8c656024db";

/** Near misses get further into a parser than noise does. */
const edited = (...valid: string[]) =>
  fc
    .tuple(
      fc.constantFrom(...valid),
      fc.nat(40),
      fc.nat(2),
      fc.string({ unit: fc.constantFrom(..."0169-+:.TZzgf \0é\ud800"), maxLength: 2 }),
    )
    .map(([text, at, cut, insert]) => text.slice(0, at) + insert + text.slice(at + cut));
const noise = fc.oneof(fc.string(), fc.jsonValue({ maxDepth: 2 }));
const mostly = (near) => fc.oneof({ arbitrary: near, weight: 5 }, noise);

const ids = edited(ID, ID.toUpperCase(), "erfHPj65533WJ5nDWshbAx", "Z".repeat(22));
const instants = edited(
  "2026-03-01T12:00:00.000Z",
  "0001-01-01T00:00:00+23:59",
  "9999-12-31T23:59:59.999999-23:59",
  "2016-12-31T23:59:60Z",
);
const days = edited("2024-02-29", "0000-01-01", "9999-12-31");
const clocks = edited("09:30:00", "23:59:59.999999", "24:00:00");

/** What a client could put in a cursor that it has taken apart. */
const cells = fc.oneof(
  edited("2026-02-30T25:61:00.000001", "999999-01-01", "0001-01-01 BC", "infinity", "838:59:59"),
  edited(ID, ID.replaceAll("-", ""), "9".repeat(20), "1e999", "NaN", "-0.5"),
  fc.constantFrom(2 ** 31, -(2 ** 53) + 1, 1e308, 0.5, true, null, "", [], {}),
);

describeEachDatabase("no id, date or cursor is the server's fault", (database) => {
  const { uuid, native } = nativeTypes(database);
  const hasDays = database.provider !== "sqlite";
  const gateway = useGateway(
    database,
    `model Event {
      id    Bytes    @id ${uuid}
      at    DateTime
      day   DateTime ${native("@db.Date")}
      clock DateTime ${native("@db.Time(6)")}
      count Int
      big   BigInt
      price Decimal
      ratio Float
      title String
    }`,
    { uuid: { format: "short" } },
  );
  beforeAll(async () => {
    const [at, id] = [new Date("2026-03-01T00:00:00Z"), new Uint8Array(16)];
    const data = { id, at, day: at, clock: at, count: 1, big: 1n, price: 1, ratio: 1, title: "a" };
    await gateway.db.event.create({ data });
  });

  /** Some inputs must pass and some must be refused, or the property would prove little. */
  async function check(count, inputs, ask) {
    const outcomes = new Set();
    const property = fc.asyncProperty(inputs, async (input) => {
      const { errors } = await ask(input); // It expects a status below 500.
      const outcome = errors?.[0].extensions.code ?? "served";
      expect(outcome, JSON.stringify(gateway.logs)).toMatch(/^(served|VALIDATION_ERROR)$/);
      outcomes.add(outcome);
    });
    await fc.assert(property, runs(count));
    expect(outcomes.size).toBe(2);
  }

  test.each([
    ["UUID", "id", ids],
    ["DateTime", "at", instants],
    ...(hasDays
      ? [
          ["Date", "day", days],
          ["LocalTime", "clock", clocks],
        ]
      : []),
  ])("%s", (type, column, near) =>
    check(50, mostly(near), (value) =>
      gateway.request(
        `query ($value: ${type}!) { events(where: { ${column}: { equals: $value } }) { totalCount } }`,
        { value },
      ),
    ),
  );

  test("a cursor", async () => {
    const page = (column, after?) =>
      gateway.request(
        `query ($after: String) { events(orderBy: { ${column}: asc }, after: $after) { pageInfo { endCursor } } }`,
        { after },
      );
    const forgeries = [];
    for (const column of ["at", "day", "clock", "count", "big", "price", "ratio", "title"]) {
      const cursor = (await page(column)).data.events.pageInfo.endCursor;
      const parts = JSON.parse(Buffer.from(cursor, "base64url").toString());
      const forged = fc
        .tuple(fc.constantFrom(1, 1, 1, 2), fc.oneof(cells, edited(String(parts[1]))))
        .map(([at, cell]) =>
          Buffer.from(JSON.stringify(parts.with(at, cell))).toString("base64url"),
        );
      const after = fc.oneof({ arbitrary: forged, weight: 5 }, edited(cursor), noise);
      forgeries.push(fc.tuple(fc.constant(column), after));
    }
    await check(120, fc.oneof(...forgeries), ([column, after]) => page(column, after));
  });
});
