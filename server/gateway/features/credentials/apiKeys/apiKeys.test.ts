import { createHash } from "node:crypto";
import { describe, expect, onTestFinished, test } from "vitest";
import { describeEachDatabase, nativeTypes, sqlite } from "../../../testing/databases.ts";
import { blueprintOf, startGateway, useGateway } from "../../../testing/startGateway.ts";
import { JWT, post, refused, sendWith, sign } from "../testing/sendWith.ts";

const modelsOf = (database) => `
  model User {
    id       Bytes    @id ${nativeTypes(database).uuid}
    name     String   @unique
    isBanned Boolean  @default(false)
    keys     ApiKey[]
  }
  model Note {
    id     Int    @id
    author String
  }
  model ApiKey {
    id         String    @id
    ownerId    Bytes     ${nativeTypes(database).binary}
    owner      User      @relation(fields: [ownerId], references: [id], onDelete: Cascade)
    name       String
    secretHash String
    scopes     String
    createdAt  DateTime
    expiresAt  DateTime
    lastUsedAt DateTime?
  }`;

const own = (viewer) => viewer && { author: viewer.name };
const findUser = (db, where) =>
  db.$unguarded.user.findFirst({ where: { ...where, isBanned: false } });
const configOf = (apiKeys = {}) => ({
  models: {
    Note: { read: own, create: own, subscriptions: true, scopes: { read: "read", write: "write" } },
  },
  credentials: {
    scopes: { read: "Read notes", write: "Write notes", keys: "Manage keys" },
    jwt: { ...JWT, viewer: ({ sub }, db) => findUser(db, { name: sub }) },
    apiKeys: {
      model: "ApiKey",
      prefix: "blog",
      ownerId: (viewer) => (viewer.name.startsWith("guest") ? null : viewer.id),
      viewer: (key, db) => findUser(db, { id: key.ownerId }),
      ...apiKeys,
    },
  },
});

const DAY_MS = 86_400_000;
const inDays = (days) => new Date(Date.now() + days * DAY_MS).toISOString();
const NOTES = "{ notes { nodes { id } } }";
const CREATE = `mutation ($name: String! = "CI", $scopes: [String!]! = ["read"], $expiresAt: DateTime) {
  createApiKey(name: $name, scopes: $scopes, expiresAt: $expiresAt) {
    secret
    apiKey { id name hint scopes createdAt expiresAt lastUsedAt }
  }
}`;
const REVOKE = "mutation ($id: ID!) { revokeApiKey(id: $id) { name } }";
const GONE = refused("The API key is unknown, or has been revoked.");

let count = 0;
/** A new user with one note, and a key of theirs. */
async function signUp(gateway, wish = {}, name = `user${count + 1}`) {
  const noteId = ++count;
  await gateway.db.$unguarded.user.create({ data: { name } });
  await gateway.db.$unguarded.note.create({ data: { id: noteId, author: name } });
  const session = await sign({ sub: name });
  const { data, error } = await sendWith(gateway, session, CREATE, wish);
  return { name, noteId, session, error, ...data?.createApiKey };
}

describeEachDatabase("API keys", (database) => {
  const gateway = useGateway(database, modelsOf(database), configOf());
  const send = (credential, query, variables) => sendWith(gateway, credential, query, variables);

  test("a key is shown once, stored as a hash, and acts for its owner alone", async () => {
    await signUp(gateway);
    const { secret, apiKey, noteId, session } = await signUp(gateway, { name: " Backup " });
    expect(secret).toMatch(/^blog_[\da-f]{16}_[\da-f]{48}$/);
    expect(apiKey).toMatchObject({
      name: "Backup",
      hint: `${secret.slice(0, 13)}…`,
      scopes: ["read"],
    });
    expect(Date.parse(apiKey.expiresAt) - Date.parse(apiKey.createdAt)).toBe(90 * DAY_MS);

    const row = await gateway.db.$unguarded.apiKey.findUnique({ where: { id: apiKey.id } });
    expect(row.secretHash).toBe(createHash("sha256").update(secret).digest("hex"));
    expect(JSON.stringify(row)).not.toContain(secret.slice(-48));
    const listed = await send(session, "{ apiKeys { id lastUsedAt } }");
    expect(listed.data.apiKeys).toEqual([{ id: apiKey.id, lastUsedAt: null }]);
    expect((await send(secret, NOTES)).data.notes.nodes).toEqual([{ id: noteId }]);
  });

  test("a revoked key stops at once, and only its owner can revoke it", async () => {
    const { secret, apiKey, session } = await signUp(gateway);
    const other = await signUp(gateway);
    expect((await send(other.session, REVOKE, apiKey)).error.code).toBe("NOT_FOUND");
    expect((await send(secret, NOTES)).status).toBe(200);

    expect((await send(session, REVOKE, apiKey)).data).toEqual({ revokeApiKey: { name: "CI" } });
    expect(await send(secret, NOTES)).toEqual(GONE);
    expect((await send(other.secret, NOTES)).status).toBe(200);
  });

  test("a key stops when it expires", async () => {
    const { secret, apiKey } = await signUp(gateway);
    const expiresAt = new Date(Date.now() - 1);
    await gateway.db.$unguarded.apiKey.update({ where: { id: apiKey.id }, data: { expiresAt } });
    expect(await send(secret, NOTES)).toEqual(
      refused(`The API key expired at ${expiresAt.toISOString()}.`),
    );
  });

  test("its use is recorded at most once a minute", async () => {
    const { secret, apiKey } = await signUp(gateway);
    const [keys, where] = [gateway.db.$unguarded.apiKey, { id: apiKey.id }];
    const afterUse = async (lastUsedAt) => {
      await keys.update({ where, data: { lastUsedAt } });
      await send(secret, NOTES);
      return (await keys.findUnique({ where })).lastUsedAt.getTime();
    };
    const start = Date.now();
    expect(await afterUse(null)).toBeGreaterThanOrEqual(start);
    expect(await afterUse(new Date(start - 61_000))).toBeGreaterThanOrEqual(start);
    expect(await afterUse(new Date(start - 1))).toBe(start - 1);
  });

  if (database.serverUrl) {
    test("a key that is revoked on one instance stops on another", async () => {
      const second = await startGateway(database, modelsOf(database), configOf(), gateway);
      onTestFinished(() => second.close());
      const { secret, apiKey, session } = await signUp(gateway);
      expect((await sendWith(second, secret, NOTES)).status).toBe(200);
      await send(session, REVOKE, apiKey);
      expect(await sendWith(second, secret, NOTES)).toEqual(GONE);
    });
  }
});

describe("API keys", () => {
  const config = configOf({ managedWith: "keys", maxKeysPerOwner: 3 });
  const gateway = useGateway(sqlite, modelsOf(sqlite), { ...config, viewer: undefined });
  const send = (credential, query, variables) => sendWith(gateway, credential, query, variables);

  test("requests that race cannot pass the number of keys", async () => {
    // Each waits for the last, so that they go on in step.
    const waiting = [];
    const viewer = () =>
      new Promise((resolve) => {
        if (waiting.push(resolve) === 6) for (const go of waiting) go(user);
      });
    const racing = await startGateway(sqlite, modelsOf(sqlite), { ...config, viewer });
    onTestFinished(racing.close);
    const user = await racing.db.$unguarded.user.create({ data: { name: "ann" } });
    const answers = await Promise.all(
      Array.from({ length: 6 }, () => sendWith(racing, {}, CREATE)),
    );
    const refusals = answers.flatMap(({ error }) => error?.code ?? []);
    expect(new Set(refusals)).toEqual(new Set(["CONFLICT"]));
    expect(refusals.length).toBeGreaterThanOrEqual(3);
    expect(await racing.db.$unguarded.apiKey.count()).toBe(6 - refusals.length);
  });

  test("anyone can see the scopes on offer", async () => {
    expect((await send({}, "{ apiScopes { name description } }")).data.apiScopes).toEqual([
      { name: "read", description: "Read notes" },
      { name: "write", description: "Write notes" },
      { name: "keys", description: "Manage keys" },
    ]);
  });

  test("a mistyped key is refused", async () => {
    const { secret } = await signUp(gateway);
    expect(await send(secret.slice(0, -1), NOTES)).toEqual(refused("The API key is malformed."));
    expect(await send(secret.slice(0, -48) + "0".repeat(48), NOTES)).toEqual(GONE);
  });

  test("a key loses what its owner loses", async () => {
    const { secret, name } = await signUp(gateway);
    await gateway.db.$unguarded.user.update({ where: { name }, data: { isBanned: true } });
    expect(await send(secret, NOTES)).toEqual(refused("The API key's owner no longer has access."));
  });

  test("a visitor and a viewer with no owner's id can have none", async () => {
    expect((await send({}, "{ apiKeys { id } }")).error.code).toBe("UNAUTHORIZED");
    expect((await signUp(gateway, {}, "guest")).error).toEqual({
      code: "FORBIDDEN",
      message: "You may not have API keys.",
    });
  });

  test.each([
    [{ name: " " }, "name: A key needs a name."],
    [{ name: "x".repeat(101) }, "name: A name can have at most 100 characters."],
    [{ scopes: [] }, "scopes: A key needs at least one scope."],
    [
      { scopes: ["read", "read write"] },
      "scopes.1: There is no such scope. There are read, write, keys.",
    ],
    [{ expiresAt: inDays(-1) }, "expiresAt: This is in the past."],
    [{ expiresAt: inDays(367) }, "expiresAt: A key can last at most 366 days."],
  ])("case %#: a bad wish is refused", async (wish, message) => {
    const { error, session } = await signUp(gateway, wish);
    expect(error).toMatchObject({ code: "VALIDATION_ERROR", message });
    expect((await send(session, "{ apiKeys { id } }")).data.apiKeys).toEqual([]);
  });

  test("an owner has a limited number", async () => {
    const { session } = await signUp(gateway);
    await send(session, CREATE);
    expect((await send(session, CREATE)).error).toBeUndefined();
    expect((await send(session, CREATE)).error).toEqual({
      code: "CONFLICT",
      message: "You can have at most 3 API keys. Revoke one first.",
    });
  });

  test("a key makes keys only with the scope for it, and none wider or longer-lived", async () => {
    const reader = await signUp(gateway);
    expect((await send(reader.secret, CREATE)).error.missingScopes).toEqual(["keys"]);

    const expiresAt = inDays(2);
    const { secret } = await signUp(gateway, { scopes: ["keys", "read"], expiresAt });
    expect((await send(secret, CREATE, { scopes: ["read", "write"] })).error).toEqual({
      code: "FORBIDDEN",
      message: 'This credential needs the scope "write" to create such a key.',
      missingScopes: ["write"],
    });
    expect((await send(secret, CREATE, { expiresAt: inDays(3) })).error).toEqual({
      code: "FORBIDDEN",
      message: `A key cannot outlive this credential, which expires at ${expiresAt}.`,
    });
    expect((await send(secret, CREATE)).data.createApiKey.apiKey.expiresAt).toBe(expiresAt);
  });

  test("nor does a token with scopes", async () => {
    const { name } = await signUp(gateway);
    const token = await sign({ sub: name, scope: "keys read" });
    expect((await send(token, CREATE, { scopes: ["write"] })).error.code).toBe("FORBIDDEN");
    expect((await send(token, CREATE, { expiresAt: inDays(1) })).error.code).toBe("FORBIDDEN");
  });

  test.each([
    ["is revoked", "deleteMany", {}, "The API key is unknown, or has been revoked."],
    ["is narrowed", "updateMany", { data: { scopes: "read" } }, "has lost some of its scopes"],
  ])("an open subscription ends when its key %s", async (_, method, args, message) => {
    const { secret, apiKey, name } = await signUp(gateway, { scopes: ["read", "write"] });
    const { note, apiKey: keys } = gateway.db.$unguarded;
    const query = "subscription { noteChanged { id } }";
    const response = await post(gateway, secret, query, {}, "text/event-stream");
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    const readUntil = async (end) => {
      let text = "";
      while (!text.includes(end)) text += (await reader.read()).value ?? expect.fail(text);
      return text;
    };

    const [before, after] = [++count, ++count];
    await note.create({ data: { id: before, author: name } });
    await readUntil(`{"id":${before}}`);
    await keys[method]({ where: { id: apiKey.id }, ...args });
    await note.create({ data: { id: after, author: name } });
    const rest = await readUntil("event: complete");
    expect(rest).toContain(message);
    expect(rest).not.toContain(`{"id":${after}}`);
  });
});

test("keys cannot manage keys unless the config says with which scope", async () => {
  const gateway = await startGateway(sqlite, modelsOf(sqlite), configOf());
  onTestFinished(() => gateway.close());
  const { secret, apiKey } = await signUp(gateway, { scopes: ["read", "write", "keys"] });
  for (const query of [CREATE, REVOKE, "{ apiKeys { id } }"])
    expect((await sendWith(gateway, secret, query, apiKey)).status).toBe(403);
});

test("with no JWTs, another bearer token is for the config's viewer, or is refused", async () => {
  const config = configOf();
  delete config.credentials.jwt;
  const answerOf = async (viewer) => {
    const gateway = await startGateway(sqlite, modelsOf(sqlite), { ...config, viewer });
    onTestFinished(() => gateway.close());
    return sendWith(gateway, "home-made", "{ notes { totalCount } }");
  };
  expect((await answerOf(() => ({ name: "ann" }))).status).toBe(200);
  expect(await answerOf(undefined)).toEqual(refused("The API key is malformed."));
});

describe("the keys' model", () => {
  const build = (edit, config = configOf()) =>
    blueprintOf("sqlite", edit(modelsOf(sqlite)), config);

  test.each([
    [
      /secretHash String/,
      "",
      "schema.prisma:12: to hold API keys, ApiKey needs the column  secretHash String",
    ],
    [
      /lastUsedAt DateTime\?/,
      "lastUsedAt DateTime",
      "schema.prisma:21: to hold API keys, ApiKey needs the column  lastUsedAt DateTime?",
    ],
    [/String {4}@id/, "Int @id", "ApiKey needs the column  id String @id"],
    [/createdAt {2}DateTime/, "$&\nteam String", "a new API key has no team. Give it a default."],
    [/ApiKey/g, "Token", "the schema has no model ApiKey. Add\nmodel ApiKey {\n  id String @id\n"],
  ])("is checked at start: %s", (pattern, replacement, fault) => {
    expect(() => build((models) => models.replace(pattern, replacement))).toThrow(fault);
  });

  test("has types whose names no other may take", () => {
    const config = { ...configOf(), models: { Note: { read: true, name: "ApiScope" } } };
    expect(() => build((models) => models, config)).toThrow('needs the type name "ApiScope"');
  });

  test("cannot be served", () => {
    const config = { ...configOf(), models: { ApiKey: { read: true, fields: { only: ["id"] } } } };
    expect(() => build((models) => models, config)).toThrow(
      "config.models.ApiKey: this model holds the API keys",
    );
  });
});
