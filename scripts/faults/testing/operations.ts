import { randomUUID } from "node:crypto";
import { expect, onTestFinished, vi } from "vitest";
import { PATIENTLY } from "./sizes.ts";
import { fieldOf } from "./startInstance.ts";

export const CREATE = `mutation ($type: ContentType! = singleDoc, $parentId: UUID) {
  createContent(type: $type, name: "Made up", parentId: $parentId) { contentId }
}`;
export const RENAME = `mutation ($contentId: UUID!, $name: String!) {
  updateContent(contentId: $contentId, data: { name: $name }) { name }
}`;
/** The platform does not cache this one. */
export const LIST = `{
  myContents(first: 50) { totalCount nodes { contentId name createdAt owner { lastNames } children { totalCount } } }
}`;

/** The headers of a new user's requests. */
export async function register(instance) {
  const { token } = await instance.ask(
    {},
    `mutation ($email: String!) {
      register(email: $email, password: "a made-up password", lastNames: "Tester") { token }
    }`,
    { email: `${randomUUID()}@example.com` },
  );
  return { authorization: `Bearer ${token}` };
}

export async function countAbsent(instance, user, ids: string[]) {
  const query =
    "query ($ids: [UUID!]) { contents(where: { contentId: { in: $ids } }) { totalCount } }";
  let absent = ids.length;
  for (let start = 0; start < ids.length; start += 1000)
    absent -= (await instance.ask(user, query, { ids: ids.slice(start, start + 1000) })).totalCount;
  return absent;
}

/** The platform caches this one. `cache` is "hit", "miss", or "off". */
export async function readName(instance, user, contentId: string) {
  const query = "query ($contentId: UUID!) { content(contentId: $contentId) { name } }";
  const answer = await instance.send(user, query, { contentId });
  expect(answer.outcome).toBe("ok");
  const cache = /hit|miss/.exec(answer.headers["cache-status"] ?? "")?.[0] ?? "off";
  return { name: fieldOf(answer).name, cache };
}

/** Reads until the answer comes from the cache, and returns each name that it got on the way. */
export async function readUntilCached(instance, user, contentId: string) {
  const names = new Set();
  await vi.waitUntil(async () => {
    const { name, cache } = await readName(instance, user, contentId);
    names.add(name);
    return cache === "hit";
  }, PATIENTLY);
  return [...names];
}

/** The platform allows a user ten guesses at a course's code. Returns how many were let through. */
export async function guessUntilRefused(instances, user) {
  for (let guesses = 0; guesses < 100; guesses++) {
    const instance = instances[guesses % instances.length];
    const { error } = await instance.send(user, 'mutation { joinCourse(code: "000000") { name } }');
    if (error?.extensions.code === "RATE_LIMITED") return guesses;
  }
  return Infinity;
}

/** Watches the user's courses. `ended` rejects if the stream is cut, and not closed. */
export async function watchCourses({ origin }, user) {
  const { body, status } = await fetch(
    `${origin}/graphql?query=subscription{courseChanged{name}}`,
    {
      headers: { accept: "text/event-stream", ...user },
    },
  );
  expect(status).toBe(200);
  const reader = body.getReader();
  onTestFinished(() => reader.cancel().catch(() => undefined));
  let text = "";
  const hear = async (name?: string) => {
    while (name === undefined || !text.includes(name)) {
      const { done, value } = await reader.read();
      if (done) return name === undefined || expect.unreachable(`The stream ended: ${text}`);
      text += Buffer.from(value);
    }
  };
  return { hear, ended: () => hear() };
}

export async function createCourse(instance, user) {
  const query = "mutation ($name: String!) { createCourse(name: $name) { name } }";
  return (await instance.ask(user, query, { name: randomUUID() })).name;
}
