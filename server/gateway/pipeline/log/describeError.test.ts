import { pino } from "pino";
import { expect, test } from "vitest";
import { describeEachDatabase } from "../../testing/databases.ts";
import { useGateway } from "../../testing/startGateway.ts";
import { withSafeErrors } from "./createLogger.ts";

function logged(err: unknown) {
  let line;
  withSafeErrors(pino({}, { write: (text) => (line = text) })).error({ err }, "It failed.");
  expect(line).not.toContain("hush");
  return JSON.parse(line).err;
}

test("an error's own properties, and a URL's password, stay out of the log", () => {
  const cause = Object.assign(new Error("No redis://me:hush@host"), { command: ["AUTH", "hush"] });
  expect(logged(new TypeError("Outer", { cause }))).toEqual({
    type: "TypeError",
    message: "Outer",
    stack: expect.stringContaining("describeError.test.ts"),
    cause: { type: "Error", message: "No redis://me:[redacted]@host", stack: expect.any(String) },
  });
});

test("the arguments that Redis quotes stay out too", () => {
  const error = new Error("ERR unknown command 'hello', with args beginning with: 'AUTH' 'hush'");
  expect(logged(error).message).toBe("ERR unknown command 'hello'");
});

test("whatever is thrown can be logged", () => {
  const cycle = new Error("Round");
  cycle.cause = cycle;
  expect([null, "text", { hush: 1 }, cycle].map((thrown) => logged(thrown).message)).toEqual([
    "null",
    "text",
    "[object Object]",
    "Round",
  ]);
});

describeEachDatabase("a database's error", (target) => {
  const gateway = useGateway(target, "model note {\n id String @id\n}");
  const failure = (attempt: Promise<unknown>) => attempt.then(expect.unreachable, logged);

  test("keeps its code, and loses the value that it quotes", async () => {
    const insert = () => gateway.db.$unguarded.$executeRaw`INSERT INTO note VALUES (${"hush"})`;
    await insert();
    expect((await failure(insert())).code).toMatch(/^(23505|1062|SQLITE_CONSTRAINT\w+)$/);

    const sql = {
      postgresql: "SELECT 'hush\n    at hush'::int",
      mysql: "SELECT FROM 'hush\n    at hush'",
      sqlite: "SELECT json_extract('{}', 'hush')",
    }[target.provider];
    expect(await failure(gateway.database.read({ sql, values: [] }))).toMatchObject({
      code: expect.stringMatching(/^(22P02|1064|SQLITE_ERROR)$/),
      message: "The message is left out, as it may quote a value.",
    });
  });

  test("keeps a message that only names a column", async () => {
    const read = gateway.database.read({ sql: "SELECT absent FROM note", values: [] });
    expect((await failure(read)).message).toContain("absent");
  });
});
