import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createFolder } from "./testing/createFolder.ts";
import { runTrellis } from "./testing/runTrellis.ts";

/** The Chinook sample database, which Prisma did not write, and what `prisma db pull` makes of it. */
const CHINOOK = join(import.meta.dirname, "../../../../shared/chinook");

/** The answers were worked out with SQLite itself. */
const ANSWERS = [
  [
    "{ tracks { totalCount } playlistTracks { totalCount } invoices { totalCount } }",
    {
      tracks: { totalCount: 3503 },
      playlistTracks: { totalCount: 8715 },
      invoices: { totalCount: 412 },
    },
  ],
  [
    "{ artist(ArtistId: 1) { Name Album { nodes { Track { totalCount } } } } }",
    {
      artist: {
        Name: "AC/DC",
        Album: { nodes: [{ Track: { totalCount: 10 } }, { Track: { totalCount: 8 } }] },
      },
    },
  ],
  [
    "{ invoice(InvoiceId: 1) { InvoiceDate Total } }",
    { invoice: { InvoiceDate: "2021-01-01T00:00:00.000Z", Total: "1.98" } },
  ],
  [
    `{ invoices(where: { InvoiceDate: { gte: "2021-01-01T00:00:00Z", lt: "2021-01-03T00:00:00Z" } }) {
      nodes { InvoiceId }
    } }`,
    { invoices: { nodes: [{ InvoiceId: 1 }, { InvoiceId: 2 }] } },
  ],
  [
    "{ employee(EmployeeId: 4) { BirthDate } }",
    { employee: { BirthDate: "1947-09-19T00:00:00.000Z" } },
  ],
  [
    "{ customer(CustomerId: 1) { FirstName LastName } }",
    { customer: { FirstName: "Luís", LastName: "Gonçalves" } },
  ],
  [
    "{ tracks(where: { Composer: { equals: null } }) { totalCount } }",
    { tracks: { totalCount: 977 } },
  ],
  ['{ tracks(where: { Name: { contains: "%" } }) { totalCount } }', { tracks: { totalCount: 2 } }],
  ['{ tracks(where: { Name: { contains: "_" } }) { totalCount } }', { tracks: { totalCount: 0 } }],
  ["{ artists(where: { Album: { none: {} } }) { totalCount } }", { artists: { totalCount: 71 } }],
  [
    "{ invoices { aggregate { sum { Total } } } }",
    { invoices: { aggregate: { sum: { Total: "2328.6" } } } },
  ],
  [
    "{ invoices { groupBy(by: [BillingCountry]) { key { BillingCountry } count sum { Total } } } }",
    {
      invoices: {
        groupBy: expect.arrayContaining([
          { key: { BillingCountry: "USA" }, count: 91, sum: { Total: "523.06" } },
        ]),
      },
    },
  ],
] as const;

test("trellis dev gives Chinook's known answers, and leaves its files as they were", async ({
  skip,
}) => {
  if (!existsSync(CHINOOK)) {
    process.stderr.write(`Skipped the Chinook test: there is no folder ${CHINOOK}.\n`);
    skip();
  }
  const files = Object.fromEntries(
    ["chinook.sqlite", "schema.prisma"].map((name) => [name, readFileSync(join(CHINOOK, name))]),
  );
  const { root, path } = createFolder(files);
  const url = `file:${path("chinook.sqlite")}`;
  const trellis = runTrellis(
    root,
    "dev",
    "--schema",
    "schema.prisma",
    "--database-url",
    url,
    "--port",
    "0",
  );
  const { banner, request } = await trellis.serving();

  for (const [query, data] of ANSWERS) expect.soft(await request(query), query).toEqual({ data });

  const ids = [];
  for (let page = { hasNextPage: true, endCursor: null }; page.hasNextPage;) {
    const { data } = await request(
      `query ($after: String) {
        tracks(orderBy: [{ Composer: asc }], first: 100, after: $after) {
          nodes { TrackId }
          pageInfo { hasNextPage endCursor }
        }
      }`,
      { after: page.endCursor },
    );
    ids.push(...data.tracks.nodes.map(({ TrackId }) => TrackId));
    page = data.tracks.pageInfo;
  }
  expect([ids.length, new Set(ids).size]).toEqual([3503, 3503]);

  expect(banner).toContain("The database is read-only. Add --write for mutations.");
  expect(await request("{ __schema { mutationType { name } } }")).toEqual({
    data: { __schema: { mutationType: null } },
  });
  const { errors } = await request("mutation { deleteArtist(ArtistId: 25) { Name } }");
  expect(errors.map(({ extensions }) => extensions.code)).toEqual(["BAD_REQUEST"]);

  expect(await trellis.stop()).toMatchObject({ code: 0, stdout: "" });
  expect(readdirSync(root).sort()).toEqual(Object.keys(files));
  for (const [name, bytes] of Object.entries(files)) {
    expect(readFileSync(path(name)).equals(bytes), name).toBe(true);
  }
});
