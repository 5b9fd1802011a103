import fc from "fast-check";
import { expect, test } from "vitest";
import { graphqlClient } from "../../../testing/graphqlClient.ts";
import { runs } from "../../../testing/runs.ts";
import { runSql } from "../../../testing/services.ts";
import { zoneOffsets } from "../data/sql/zoneOffsets.ts";
import { ON_A_DATABASE } from "../testing/arbitraries.ts";
import { describeEachDatabase, nativeTypes } from "../testing/databases.ts";
import { useGateway } from "../testing/startGateway.ts";
import { useTables } from "./testing/useTables.ts";

const UNITS = ["hour", "day", "week", "month", "year"];
const MINUTE = 60_000;

/** Each with the instants around which its clocks do something awkward. */
const ZONES = {
  UTC: ["1970-01-01T00:00Z", "2021-01-04T00:00Z", "1100-03-01T00:00Z"],
  "America/New_York": [
    "2026-03-08T07:00Z",
    "2026-11-01T06:00Z",
    // The same rule in the centuries to come.
    "2150-03-08T07:00Z",
    "2250-11-03T06:00Z",
    "2400-03-12T07:00Z",
    "9999-11-07T06:00Z",
  ],
  "Asia/Kathmandu": ["2025-12-31T18:15Z", "1985-12-31T18:30Z"],
  // Its clocks move by half an hour.
  "Australia/Lord_Howe": ["2026-04-04T15:00Z", "2026-10-03T15:30Z"],
  // It skips one midnight and has another twice.
  "America/Havana": ["2026-03-08T05:00Z", "2026-11-01T05:00Z"],
  // It skipped the 30th.
  "Pacific/Apia": ["2011-12-30T10:00Z"],
  // A month began at one in the morning.
  "America/Asuncion": ["2023-10-01T04:00Z", "2023-03-26T03:00Z"],
};

/** Finds a bucket's start from nothing but what the zone's clocks show. */
function clockOf(timeZone) {
  const format = new Intl.DateTimeFormat("sv", {
    timeZone,
    dateStyle: "short",
    timeStyle: "medium",
  });
  const shown = (time) => Date.parse(`${format.format(time).replace(" ", "T")}Z`);
  const labelOf = (unit, time) => {
    const date = new Date(shown(time));
    if (unit === "week") date.setUTCDate(date.getUTCDate() - ((date.getUTCDay() + 6) % 7));
    return date.toISOString().slice(0, { year: 4, month: 7 }[unit] ?? 10);
  };
  return (unit, time) => {
    let start = Math.floor(time / MINUTE) * MINUTE;
    if (unit === "hour") {
      const minuteAt = (time) => new Date(shown(time)).getUTCMinutes();
      while (minuteAt(start) === minuteAt(start - MINUTE) + 1) start -= MINUTE;
      return start;
    }
    const label = labelOf(unit, time);
    for (let step = 2 ** 19 * MINUTE; step >= MINUTE; step /= 2)
      if (labelOf(unit, start - step) === label) start -= step;
    return start;
  };
}

test("a zone's offsets include a summer time of one week, and seconds", () => {
  const { starts, values } = zoneOffsets("America/Boa_Vista");
  expect(starts.slice(-2).map((start) => new Date(start * 1000).toISOString())).toEqual([
    "2000-10-08T04:00:00.000Z",
    "2000-10-15T03:00:00.000Z",
  ]);
  expect(values[0]).toBe(-(4 * 3600 + 2 * 60 + 40));
});

describeEachDatabase("groups by time", (database) => {
  const { native, microseconds } = nativeTypes(database);
  const { provider } = database;
  const gateway = useGateway(
    database,
    `model Site {
      id     Int @id
      visits Visit[]
    }
    model Visit {
      id     Int       @id
      at     DateTime? ${provider === "postgresql" ? "@db.Timestamptz(6)" : microseconds}
      day    DateTime? ${native("@db.Date")}
      open   Boolean   @default(true)
      user   String    @default("")
      siteId Int       @default(1)
      site   Site      @relation(fields: [siteId], references: [id])
    }`,
    {
      models: {
        Site: { read: true },
        Visit: { read: true, fieldRules: { at: { read: () => ({ open: true }) } } },
      },
    },
  );
  useTables(database, gateway, [`INSERT INTO "Site" ("id") VALUES (1), (2)`]);

  async function load(rows) {
    const { visit } = gateway.db.$unguarded;
    await visit.deleteMany();
    await visit.createMany({ data: rows.map((row, id) => ({ id, ...row })) });
  }

  test.each(Object.entries(ZONES))("follow the clocks of %s", async (timeZone, instants) => {
    const startOf = clockOf(timeZone);
    const centres = instants.map(Date.parse);
    const edges = centres.flatMap((centre) => [-1, 0, 30 * MINUTE].map((gap) => centre + gap));
    const gap = fc.oneof(
      ...[2, 30, 300].map((hours) => fc.integer({ min: -hours * 3.6e6, max: hours * 3.6e6 })),
    );
    const row = fc
      .tuple(fc.constantFrom(...centres), gap, fc.nat(5))
      .map(([centre, gap, luck]) => ({ at: new Date(centre + gap), open: luck > 0 }));
    const rows = fc.array(row, { minLength: 30, maxLength: 30 });

    const property = fc.asyncProperty(rows, async (some) => {
      const rows = [...some, ...edges.map((time) => ({ at: new Date(time), open: true }))];
      await load(rows);
      const { visits } = await gateway.data(
        `{ visits { ${UNITS.map(
          (unit) => `${unit}: groupBy(by: at, bucket: { at: ${unit} }, timeZone: "${timeZone}",
          orderBy: { key: { at: ascNullsLast } }) { key { at } count }`,
        )} } }`,
      );
      expect(gateway.statements).toHaveLength(1);
      for (const unit of UNITS) {
        const keys = rows.map(({ at, open }) =>
          open ? new Date(startOf(unit, at.getTime())).toISOString() : null,
        );
        const expected = [...new Set(keys)].sort().map((at) => ({
          key: { at },
          count: keys.filter((key) => key === at).length,
        }));
        expect(visits[unit], unit).toEqual(expected);
      }
    });
    await fc.assert(property, { ...runs(1), ...ON_A_DATABASE });
  });

  test("make a report for each parent, with conditions on the bucket and its totals", async () => {
    await load(
      [
        [1, "2026-03-28T18:29:59.999Z", "ann"],
        [1, "2026-03-28T18:30:00.000Z", "ann"],
        [1, "2026-03-29T10:00:00.000Z", "bo"],
        [1, "2026-03-29T11:00:00.000Z", "bo"],
        [1, "2026-03-30T11:00:00.000Z", "bo"],
        [2, "2026-03-28T10:00:00.000Z", "ann"],
        [2, "2026-03-30T10:00:00.000Z", "cy"],
      ].map(([siteId, at, user]) => ({ siteId, at, user })),
    );
    const { sites } = await gateway.data(`{ sites { nodes { visits { groupBy(
      by: at, bucket: { at: day }, timeZone: "asia/kolkata"
      having: { key: { at: { gte: "2026-03-29T00:00:00+05:30" } } }
      orderBy: { countDistinct: { user: asc } }
    ) { key { at } countValues { user } countDistinct { user } } } } } }`);
    const group = (at, values, users) => ({
      key: { at },
      countValues: { user: values },
      countDistinct: { user: users },
    });
    expect(sites.nodes.map(({ visits }) => visits.groupBy)).toEqual([
      [group("2026-03-29T18:30:00.000Z", 1, 1), group("2026-03-28T18:30:00.000Z", 3, 2)],
      [group("2026-03-29T18:30:00.000Z", 1, 1)],
    ]);

    const groups = await gateway.db.visit.groupBy({
      by: ["at"],
      bucket: { at: "week" },
      timeZone: "Europe/Berlin",
      _countDistinct: { user: true },
      having: { at: { in: [new Date("2026-03-29T22:00Z")] }, user: { _countDistinct: { gt: 1 } } },
    });
    expect(groups).toEqual([{ at: new Date("2026-03-29T22:00Z"), _countDistinct: { user: 2 } }]);
  });

  test("cost 500 for a time zone, however many parents there are", async () => {
    const costOf = async (args) => {
      const groups = `groupBy(by: at, bucket: { at: day }, first: 5, ${args}) { count }`;
      const query = `{ sites(first: 10) { nodes { visits { ${groups} } } } }`;
      return (await graphqlClient(gateway.origin).send(query)).extensions.cost;
    };
    expect((await costOf('timeZone: "Asia/Tokyo"')) - (await costOf(""))).toBe(500);
  });

  test("take in the last day that a database holds, though its zone is a day ahead", async () => {
    await load([{ at: "9999-12-31T23:59:59.000Z" }]);
    const args = { by: ["at"], bucket: { at: "month" }, timeZone: "Asia/Tokyo" };
    expect(await gateway.db.visit.groupBy(args)).toEqual([{ at: new Date("9999-12-31T15:00Z") }]);
  });

  if (provider !== "sqlite")
    test("leave a date as it is in every zone", async () => {
      await load(["2021-01-03", "2020-12-28", "2021-01-04"].map((day) => ({ day: new Date(day) })));
      const { visits } = await gateway.data(`{ visits { groupBy(
        by: day, bucket: { day: week }, timeZone: "America/Los_Angeles"
      ) { key { day } count } } }`);
      expect(visits.groupBy).toEqual([
        { key: { day: "2020-12-28" }, count: 2 },
        { key: { day: "2021-01-04" }, count: 1 },
      ]);
      expect(
        await gateway.error("{ visits { groupBy(by: day, bucket: { day: hour }) { count } } }"),
      ).toMatchObject({ message: "bucket.day: Visit.day has no time of day." });
    });

  test("keep a value that is no date out of every bucket, and say so", async () => {
    await load([{ at: null }, { at: "2021-03-02T00:00:00Z" }]);
    const odd = {
      postgresql: ["infinity", "-infinity"],
      mysql: ["0000-00-00", "2021-02-30"],
      sqlite: ["soon", "2021-02-30"],
    }[provider];
    const insert = `INSERT INTO "Visit" ("id", "at", "open", "user", "siteId")
      VALUES (8, '${odd[0]}', TRUE, '', 1), (9, '${odd[1]}', TRUE, '', 1)`;
    const lenient = `SET sql_mode = 'ALLOW_INVALID_DATES'; ${insert.replaceAll('"', "`")}`;
    await (provider === "mysql" ? runSql(gateway.databaseUrl, lenient) : gateway.sql(insert));

    const groups = await gateway.db.visit.groupBy({
      by: ["at"],
      bucket: { at: "month" },
      timeZone: "America/New_York",
      orderBy: { at: { sort: "asc", nulls: "last" } },
      _count: true,
    });
    expect(groups).toEqual([
      { at: new Date(NaN), _count: 2 },
      { at: new Date("2021-03-01T05:00Z"), _count: 1 },
      { at: null, _count: 1 },
    ]);
    const { errors } = await gateway.request(
      "{ visits { groupBy(by: at, bucket: { at: day }) { key { at } } } }",
    );
    expect(errors).toHaveLength(1);
    expect(JSON.stringify([errors, gateway.logs])).toContain("Visit.at");
  });

  test.each([
    [
      'by: at, bucket: { at: day }, timeZone: "Mars/Olympus"',
      'timeZone: "Mars/Olympus" is not an IANA time zone, such as Europe/Berlin.',
    ],
    ["by: user, bucket: { at: day }", "bucket.at: The groups are not by at."],
    ["by: user, having: { key: { id: { gt: 1 } } }", "having.key.id: The groups are not by id."],
  ])("refuse %s", async (args, message) => {
    expect(await gateway.error(`{ visits { groupBy(${args}) { count } } }`)).toMatchObject({
      code: "VALIDATION_ERROR",
      message,
    });
  });
});
