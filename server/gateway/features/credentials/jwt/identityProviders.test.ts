import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { exportJWK, generateKeyPair } from "jose";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { createFolder } from "../../../cli/testing/createFolder.ts";
import { defineGateway } from "../../../index.ts";
import { importModule } from "../../../model/config/importModule.ts";
import { ROOT } from "../../../testing/compile.ts";
import { sqlite } from "../../../testing/databases.ts";
import { startGateway } from "../../../testing/startGateway.ts";
import { PROVIDERS } from "../testing/providers.ts";
import { refused, sendWith, sign } from "../testing/sendWith.ts";

const MODELS = `
  model User {
    id      Int     @id
    subject String? @unique
  }
  model Post {
    id Int @id
  }`;
const SCOPES = { "posts:read": "Read", "posts:write": "Write" };
const who = (builder) =>
  builder.queryField("who", (t) =>
    t.field({
      type: "JSON",
      scopes: [],
      resolve: (_root, _args, { viewer, scopes }) => [
        viewer.id,
        scopes && Object.keys(SCOPES).filter((name) => scopes.has(name)),
      ],
    }),
  );

const SECTIONS = readFileSync(`${ROOT}/docs/identity-providers.md`, "utf8").split(/^## /m).slice(1);
const RECIPES = SECTIONS.map((section) => ({
  name: section.split("\n")[0],
  variables: Array.from(section.matchAll(/^\| `(\w+)`/gm), (match) => match[1]),
  code: /^```ts\n([^]*?)^```/m.exec(section)[1],
}));

/** Serves the provider's keys where it does, and nothing else. */
async function startMock(name) {
  const keys = [];
  const server = createServer(({ url }, response) =>
    response.writeHead(url === provider.keysPath ? 200 : 404).end(JSON.stringify({ keys })),
  ).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  const provider = PROVIDERS[name](`http://127.0.0.1:${server.address().port}`);

  let signer = [];
  for (const [index, fields] of provider.keys.entries()) {
    const { alg = "RS256" } = fields;
    const { publicKey, privateKey } = await generateKeyPair(alg);
    keys.push({ ...(await exportJWK(publicKey)), ...fields, kid: `key-${index}` });
    signer = [{ alg, typ: "JWT", kid: `key-${index}` }, privateKey];
  }
  const issue = (claims) => sign({ aud: undefined, ...provider.claims, ...claims }, ...signer);
  return { ...provider, issue };
}

async function startRecipe(code, env) {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  const text = `import { defineGateway } from "trellis-gateway";\n${code}`;
  const path = createFolder({ "trellis.config.ts": text }).path("trellis.config.ts");
  const { value: config } = await importModule(path, { "trellis-gateway": { defineGateway } });
  const credentials = { ...config.credentials, scopes: SCOPES };
  const gateway = await startGateway(sqlite, MODELS, { ...config, credentials, extend: [who] });
  onTestFinished(() => gateway.close());
  return gateway;
}

afterEach(() => vi.unstubAllEnvs());

test("every provider has a recipe", () => {
  expect(RECIPES.map(({ name }) => name)).toEqual(Object.keys(PROVIDERS));
});

describe.each(RECIPES)("the recipe for $name", ({ name, variables, code }) => {
  test("accepts its app's tokens and no others", async () => {
    const mock = await startMock(name);
    const gateway = await startRecipe(code, mock.env);
    const users = [null, mock.subject].map((subject, id) => ({ id, subject }));
    await gateway.db.$unguarded.user.createMany({ data: users });
    const send = async (claims) => sendWith(gateway, await mock.issue(claims), "{ who }");

    for (const [what, [claims, scopes]] of Object.entries(mock.accepted))
      expect.soft(await send(claims), what).toEqual({ status: 200, data: { who: [1, scopes] } });
    for (const [what, [claims, message]] of Object.entries(mock.refused))
      expect.soft(await send(claims), what).toEqual(refused(message));

    const now = Math.floor(Date.now() / 1000);
    expect((await send({ iat: now + 3, nbf: now + 3 })).status).toBe(200);
    expect(await send({ exp: now - 60 })).toEqual(refused("The token has expired."));
    expect(await send({ sub: undefined, oid: undefined })).toEqual(
      refused("The token is no longer valid."),
    );
  });

  test("does not start without each of the variables that it lists", async () => {
    const { env } = PROVIDERS[name]("http://127.0.0.1");
    expect(variables).toEqual(Object.keys(env));
    for (const variable of variables) {
      await expect(startRecipe(code, { ...env, [variable]: undefined })).rejects.toThrow(
        /^config\.credentials\.jwt\./,
      );
    }
  });
});
