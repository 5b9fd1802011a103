import { beforeAll, describe, expect, test } from "vitest";
import { CHOICE, mutation } from "../testing/actionsOf.ts";
import { useEmbeddedPlatform } from "../testing/describePlatform.ts";
import { newCourse } from "../testing/newCourse.ts";
import { subscribe } from "../testing/subscribe.ts";
import { SCOPES } from "../scopes.ts";
import { readCors, readCostPerMinute, readTrustProxy } from "./environment.ts";

const platform = useEmbeddedPlatform();

async function newKey(user, scopes) {
  const { secret, apiKey } = await user.does(
    "createApiKey",
    { name: "Test", scopes },
    "secret apiKey { id }",
  );
  return { id: apiKey.id, ...platform.bearing(secret) };
}

const post = (client, body, headers = {}) =>
  client.fetch("/graphql", {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body: JSON.stringify(body),
  });

describe("an API key", () => {
  let user;
  beforeAll(async () => void (user = await platform.newUser({ isEditor: true, isAdmin: true })));

  test("does what its scopes say, and no more", async () => {
    const contentId = await user.creates({ questions: [CHOICE] });
    const reader = await newKey(user, ["content:read"]);
    expect(await reader.reads(contentId, "questions { nodes { correctChoice } }")).toEqual({
      questions: { nodes: [{ correctChoice: 1 }] },
    });
    expect(await reader.tries("deleteContent", { contentId })).toBe("FORBIDDEN");
    expect(await reader.tries("updateContent", { contentId, data: { name: "New" } })).toBe(
      "FORBIDDEN",
    );
    for (const query of ["{ me { email } }", "{ courses { totalCount } }"]) {
      expect((await reader.error(query)).code).toBe("FORBIDDEN");
    }
    const writer = await newKey(user, ["content:read", "content:write"]);
    expect(await writer.tries("deleteContent", { contentId })).toBe("OK");
  });

  test("with every scope reaches no password, key, role or answer, and nothing of another's", async () => {
    const key = await newKey(user, Object.keys(SCOPES));
    const id = user.userId;
    for (const [name, args] of Object.entries({
      changePassword: { currentPassword: "x", newPassword: "a long password" },
      createApiKey: { name: "More", scopes: ["content:read"] },
      revokeApiKey: { id: key.id },
      register: { email: "new@example.com", password: "a long password", lastNames: "New" },
      dismissEditor: { userId: id },
      reviewSuggestion: { contentId: id, accept: true },
      joinCourse: { code: "123456" },
      submitAnswer: { attemptId: id, questionId: id },
    })) {
      expect([name, await key.tries(name, args)]).toEqual([name, "FORBIDDEN"]);
    }
    expect(await key.reads(await (await platform.newUser()).creates())).toBeNull();
  });

  test("stops at once when it is revoked, for cached answers, files and streams too", async () => {
    const key = await newKey(user, ["content:read", "courses:read"]);
    const contentId = await user.creates({ body: "" });
    const { imageId } = await user.uploads(contentId);
    const paths = [`/rest/contents/${contentId}`, `/images/${imageId}`];
    const statuses = () => Promise.all(paths.map(async (path) => (await key.fetch(path)).status));
    const events = subscribe(platform, key, "subscription { liveCourses { totalCount } }");
    expect((await events.next()).data).toEqual({ liveCourses: { totalCount: 0 } });
    expect([await statuses(), await statuses()]).toEqual([
      [200, 200],
      [200, 200],
    ]);

    await user.does("revokeApiKey", { id: key.id });
    expect(await statuses()).toEqual([401, 401]);
    await user.does("createCourse", { name: "Unseen" });
    expect((await events.next()).errors[0].extensions.code).toBe("UNAUTHORIZED");
  });

  test("is not for guests", async () => {
    const guest = await platform.newUser({ isAnonymous: true });
    expect(await guest.tries("createApiKey", { name: "Test", scopes: ["content:read"] })).toBe(
      "FORBIDDEN",
    );
  });
});

describe("the cache", () => {
  async function ask(client, query) {
    const { data, headers } = await client.send(query);
    return { data, isHit: /hit/.test(headers.get("cache-status")) };
  }

  test("never serves one viewer's answer to another", async () => {
    const [owner, other] = [await platform.newUser(), await platform.newUser()];
    const contentId = await owner.creates({ visibility: "public", questions: [CHOICE] });
    const query = `{ content(contentId: "${contentId}") { owner { email } questions { nodes { correctChoice } } } }`;
    const seen = (email, correctChoice) => ({
      content: { owner: { email }, questions: { nodes: [{ correctChoice }] } },
    });
    const key = await newKey(owner, ["content:read"]);
    for (const isHit of [false, true]) {
      expect(await ask(owner, query)).toEqual({ data: seen(owner.email, 1), isHit });
      expect(await ask(other, query)).toEqual({ data: seen(null, null), isHit });
      expect(await ask(platform.visitor, query)).toEqual({ data: seen(null, null), isHit });
      expect((await key.error(query)).code).toBe("FORBIDDEN");
    }
  });

  test("forgets an answer when a write adds to it, or takes access away", async () => {
    const [owner, friend] = [await platform.newUser(), await platform.newUser()];
    const contentId = await owner.creates();
    const query = `{ content(contentId: "${contentId}") { children { totalCount } } }`;
    const twice = async () => {
      await ask(friend, query);
      const { data, isHit } = await ask(friend, query);
      expect(isHit).toBe(true);
      return data.content?.children.totalCount;
    };
    await owner.does("shareContent", { contentId, email: friend.email });
    expect(await twice()).toBe(0);
    await owner.creates({ parentId: contentId });
    expect(await twice()).toBe(1);
    await owner.does("unshareContent", { contentId, userId: friend.userId });
    expect(await twice()).toBeUndefined();
  });
});

describe("rate limits", () => {
  const aliased = (count, field) => ({
    query: `mutation { ${Array.from({ length: count }, (_, index) => `a${index}: ${field}`).join(" ")} }`,
  });

  // Each call has a blank name or a short code, so it is charged and then fails without any work.
  test.each([
    ['register(email: "", password: "", lastNames: "") { token }', 60],
    ['createGuest(lastNames: "") { token }', 120],
    ['joinCourse(code: "") { name }', 10],
  ])("%s is allowed %i times, whatever its aliases", async (field, calls) => {
    const client = platform.client();
    for (const half of [1, 2])
      expect([half, (await post(client, aliased(calls / 2, field))).status]).toEqual([half, 200]);
    const refused = await post(client, aliased(1, field));
    expect([refused.status, (await refused.json()).errors[0].extensions.code]).toEqual([
      429,
      "RATE_LIMITED",
    ]);
    expect(Number(refused.headers.get("retry-after"))).toBeGreaterThan(0);
    expect((await post(platform.client(), aliased(1, field))).status).toBe(200);
    expect((await post(client, { query: "{ users { totalCount } }" })).status).toBe(200);
  });

  test("sign-in is allowed 30 times, whatever its aliases", async () => {
    const client = platform.client();
    const login = 'login(email: "nobody@example.com", password: "guess") { token }';
    // The first call's error ends the operation, so only one password is hashed.
    expect((await post(client, aliased(30, login))).status).toBe(200);
    expect((await post(client, aliased(1, login))).status).toBe(429);
  });

  test("a user who has used up their guesses cannot join even with the right code", async () => {
    const [{ joinCode }, guesser] = [await newCourse(platform), await platform.newUser()];
    for (let guess = 0; guess < 10; guess++) {
      expect(await guesser.tries("joinCourse", { code: `00000${guess}` })).toBe("NOT_FOUND");
    }
    expect(await platform.bearing(guesser.token).tries("joinCourse", { code: joinCode })).toBe(
      "RATE_LIMITED",
    );
  });
});

test("a mutation that is sent again with its Idempotency-Key runs once", async () => {
  const user = await platform.newUser();
  const send = (name) => {
    const variables = { type: "folder", name };
    const query = mutation("createContent", variables, "contentId");
    return post(user, { query, variables }, { "idempotency-key": "one" }).then((response) =>
      response.json(),
    );
  };
  const first = await send("Once");
  expect((await send("Once")).data).toEqual(first.data);
  expect((await send("Other")).errors).toHaveLength(1);
  expect(await user.data("{ myContents { nodes { contentId } } }")).toEqual({
    myContents: { nodes: [first.data.createContent] },
  });
});

test("the environment opens CORS, trusts proxies and sets the budget", () => {
  expect([readCors({}), readTrustProxy({}), readCostPerMinute({})]).toEqual([
    undefined,
    undefined,
    500_000,
  ]);
  expect(readCors({ TRELLIS_CORS_ORIGINS: "*" })).toEqual({ origins: "*" });
  expect(readCors({ TRELLIS_CORS_ORIGINS: "https://a.example, https://b.example" })).toEqual({
    origins: ["https://a.example", "https://b.example"],
  });
  expect(readTrustProxy({ TRELLIS_TRUST_PROXY: "2" })).toBe(2);
  expect(readTrustProxy({ TRELLIS_TRUST_PROXY: "loopback,10.0.0.0/8" })).toEqual([
    "loopback",
    "10.0.0.0/8",
  ]);
  expect(() => readCostPerMinute({ TRELLIS_COST_PER_MINUTE: "lots" })).toThrow(
    'TRELLIS_COST_PER_MINUTE must be a whole number above 0, and it is "lots".',
  );
});
