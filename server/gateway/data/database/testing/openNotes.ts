import { pino } from "pino";
import { onTestFinished } from "vitest";
import { createDatabase, runSql } from "../../../../../testing/services.ts";
import { openGateway } from "../../../startup/createGateway.ts";
import { blueprintOf } from "../../../testing/startGateway.ts";

const MODELS = `model Note {
  id   Int    @id
  text String @db.VarChar(30)
  @@map("note")
}`;

/** A new database with one note. */
export async function createNotes(serverUrl: string, text = "first") {
  const { url, drop } = await createDatabase(serverUrl);
  onTestFinished(drop);
  await runSql(
    url,
    `CREATE TABLE note (id int PRIMARY KEY, text varchar(30) NOT NULL); INSERT INTO note VALUES (1, '${text}')`,
  );
  return url;
}

/** A gateway that was started as `trellis start` starts one. */
export async function openNotes(
  urls: { databaseUrl: string; replicaUrl?: string },
  config = {},
  models = MODELS,
) {
  const provider = urls.databaseUrl.startsWith("mysql") ? "mysql" : "postgresql";
  const logs = [];
  const logger = pino({}, { write: (line) => logs.push(JSON.parse(line)) });
  const blueprint = blueprintOf(provider, models, config);
  const gateway = await openGateway(blueprint, { ...urls, root: ".", logger });
  onTestFinished(() => gateway.close());

  const send = (query: string, headers = {}, signal?: AbortSignal) =>
    gateway.fetch(
      new Request("http://localhost/graphql", {
        method: "POST",
        headers: { "content-type": "application/json", ...headers },
        body: JSON.stringify({ query }),
        signal,
      }),
    );
  return {
    gateway,
    logs,
    send,
    /** The rows of plain SQL, which runs in a transaction of Prisma's. */
    sql: (text: string) => gateway.db.$unguarded.$queryRaw(Object.assign([text], { raw: [text] })),
    async ask(query: string) {
      const response = await send(query);
      const { data, errors: [error] = [] } = await response.json();
      return {
        status: response.status,
        retryAfter: response.headers.get("retry-after"),
        data,
        error: error && { message: error.message, ...error.extensions },
      };
    },
    ready: async () => (await gateway.fetch(new Request("http://localhost/health/ready"))).status,
  };
}
