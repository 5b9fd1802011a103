// Each folder holds an operation, the data that it must give, and its SQL on each engine. The data
// is worked out by hand from the rows below. The SQL is a snapshot, so that a change of plan shows
// in review: `vitest run conformance/plans -u`, with every database switched on, writes it again.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "sql-formatter";
import { expect, test } from "vitest";
import { describeEachDatabase } from "../../testing/databases.ts";
import { useGateway } from "../../testing/startGateway.ts";
import { useSeed } from "../testing/useSeed.ts";

const MODELS = `
model User {
  id    Int    @id
  name  String
  email String
  posts Post[]
}
model Post {
  id          Int       @id
  title       String
  views       Int
  publishedAt DateTime?
  authorId    Int
  author      User      @relation(fields: [authorId], references: [id])
  comments    Comment[]
}
model Comment {
  id     Int    @id
  text   String
  postId Int
  post   Post   @relation(fields: [postId], references: [id])
}
model Topic {
  id       Int     @id
  isOpen   Boolean
  parentId Int?
  parent   Topic?  @relation("tree", fields: [parentId], references: [id])
  children Topic[] @relation("tree")
}`;

const ROWS = {
  User: `VALUES (1, 'Ann', 'ann@example.com'), (2, 'Bob', 'bob@example.com'), (3, 'Cy', 'cy@example.com')`,
  Post: `VALUES
    (1, 'Apples', 10, '2026-01-01 00:00:00', 1),
    (2, 'Bananas', 20, NULL, 1),
    (3, 'Cherries', 30, '2026-01-03 00:00:00', 2),
    (4, 'Dates', 40, NULL, 2),
    (5, 'Endives', 0, '2026-01-05 00:00:00', 2)`,
  Comment: `VALUES (1, 'Sweet', 1), (2, 'Sour', 1), (3, 'Red', 3), (4, 'Dry', 4)`,
  Topic: `VALUES (1, TRUE, NULL), (2, TRUE, 1), (3, TRUE, 2), (4, FALSE, 3), (6, TRUE, 3), (5, TRUE, 6), (7, TRUE, 5)`,
};

/** The viewer of every operation. */
const ANN = { id: 1 };

const own = ({ id }) => ({ authorId: id });
const visible = (viewer) => ({ OR: [{ publishedAt: { not: null } }, own(viewer)] });
const models = {
  User: { read: true, fieldRules: { email: { read: ({ id }) => ({ id }) } } },
  Post: { read: visible, create: own, update: own, delete: own },
  Topic: { read: () => ({ isOpen: true }), tree: "parent" },
  Comment: {
    read: (viewer) => ({ post: visible(viewer) }),
    create: (viewer) => ({ post: visible(viewer) }),
    delete: (viewer) => ({ post: own(viewer) }),
  },
};

const OPERATIONS = readdirSync(import.meta.dirname, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

describeEachDatabase("the plan", (database) => {
  const gateway = useGateway(database, MODELS, { models });
  useSeed(gateway, ROWS);
  // PGlite must send what a PostgreSQL server is sent.
  const engine = database.name === "PGlite" ? "postgresql" : database.name.toLowerCase();

  async function firstCursor() {
    const query = "{ posts(first: 1, orderBy: { views: desc }) { pageInfo { endCursor } } }";
    return (await gateway.data(query, {}, ANN)).posts.pageInfo.endCursor;
  }

  function section(title: string, statements: string[]) {
    const print = (sql) => `${format(sql, { language: engine, expressionWidth: 80 })};\n`;
    return statements.length > 0 ? [`-- ${title}\n`, ...statements.map(print)] : [];
  }

  test.each(OPERATIONS)("of %s", async (name) => {
    const path = (file) => join(import.meta.dirname, name, file);
    const operation = readFileSync(path("operation.graphql"), "utf8");
    const variables = operation.includes("$cursor") ? { cursor: await firstCursor() } : {};

    const data = await gateway.data(operation, variables, ANN);
    expect(data).toEqual(JSON.parse(readFileSync(path("data.json"), "utf8")));

    const alone = gateway.statements.map(({ sql }) => sql);
    const text = [
      ...section("With no transaction", alone),
      ...section("In a transaction", gateway.transacted),
    ].join("\n");
    await expect(text).toMatchFileSnapshot(path(`${engine}.sql`));
  });
});
