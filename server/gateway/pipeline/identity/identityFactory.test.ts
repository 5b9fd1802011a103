import { expect, test } from "vitest";
import { JWT, sendWith, sign } from "../../features/credentials/testing/sendWith.ts";
import { sqlite } from "../../testing/databases.ts";
import { useGateway } from "../../testing/startGateway.ts";
import { IDENTITY } from "../request/Caller.ts";

const MODELS = `
  model ApiKey {
    id         String    @id
    ownerId    String
    name       String
    secretHash String
    scopes     String
    createdAt  DateTime
    expiresAt  DateTime
    lastUsedAt DateTime?
  }`;

const gateway = useGateway(sqlite, MODELS, {
  models: {},
  viewerId: ({ id }) => id,
  credentials: {
    scopes: { a: "A", b: "B" },
    jwt: { ...JWT, viewer: ({ sub, role }) => ({ id: sub, roles: new Set([role]) }) },
    apiKeys: {
      model: "ApiKey",
      prefix: "blog",
      ownerId: ({ id }) => id,
      viewer: ({ ownerId }) => ({ id: ownerId }),
    },
  },
  extend: [
    (builder) =>
      builder.queryField("caller", (t) =>
        t.field({
          type: "JSON",
          scopes: [],
          args: { become: t.arg.string() },
          resolve(_root, { become }, context) {
            const before = context[IDENTITY].caller.id;
            if (become) context.setViewer({ id: become });
            const { id, rights } = context[IDENTITY].caller;
            return { id, rights, ...(become && { before }) };
          },
        }),
      ),
  ],
});

const callerOf = async (credential, args = "") =>
  (await sendWith(gateway, credential, `{ caller${args} }`)).data.caller;
const withClaims = async (claims) => callerOf(await sign(claims));

test("a user has one id, and rights that follow the whole viewer and the scopes", async () => {
  const callers = await Promise.all(
    [{}, { role: "admin" }, { scope: "" }, { scope: "a b" }].map(withClaims),
  );
  expect(new Set(callers.map(({ id }) => id)).size).toBe(1);
  expect(new Set(callers.map(({ rights }) => rights)).size).toBe(4);
  expect(await withClaims({ scope: "b a" })).toEqual(callers[3]);
  expect((await withClaims({ sub: "bob" })).id).not.toBe(callers[0].id);
});

test("each key has its own id, and a visitor has none", async () => {
  const create = 'mutation { createApiKey(name: "CI", scopes: ["a"]) { secret } }';
  const withNewKey = async () =>
    callerOf((await sendWith(gateway, await sign(), create)).data.createApiKey.secret);
  const callers = [
    await withNewKey(),
    await withNewKey(),
    await withClaims({}),
    await callerOf({}),
  ];
  expect(new Set(callers.map(({ id }) => id)).size).toBe(4);
  expect(new Set(callers.map(({ rights }) => rights)).size).toBe(4);
  expect(callers[3].id).toBeUndefined();
});

test("the caller follows setViewer", async () => {
  const [ann, bob] = [await withClaims({}), await withClaims({ sub: "bob" })];
  expect(await callerOf(await sign(), '(become: "bob")')).toMatchObject({
    before: ann.id,
    id: bob.id,
  });
});
