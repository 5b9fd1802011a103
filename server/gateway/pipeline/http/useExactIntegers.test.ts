import { describe, expect, test } from "vitest";
import { useBlog } from "../../features/rest/testing/blog.ts";

const { gateway } = useBlog();

const QUERY = "query ($value: JSON) { echo(value: $value) }";
const operation = (json: string) => `{"query":"${QUERY}","variables":{"value":${json}}}`;
const post = (body: string) =>
  fetch(`${gateway.origin}/graphql`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body,
  });
const get = (path: string, params: Record<string, string>) =>
  fetch(`${gateway.origin}${path}?${new URLSearchParams(params)}`);

const WAYS = {
  "a literal": (json) => post(JSON.stringify({ query: `{ echo(value: ${json}) }` })),
  "a POST": (json) => post(operation(json)),
  "a GET": (json) => get("/graphql", { query: QUERY, variables: `{"value":${json}}` }),
  "a REST route": (json) => get("/rest/echo", { json }),
};

describe.each(Object.entries(WAYS))("a number in %s", (_, send) => {
  test.each(["9007199254740993", "-1234567890123456789", "1e999"])(
    "is refused if it would be rounded: %s",
    async (numeral) => {
      const text = await (await send(`[${numeral}]`)).text();
      expect(text).toMatch(
        new RegExp(`JSON would round \\W*${numeral}\\W*\\. Send it as a string`),
      );
      expect(text).toContain("VALIDATION_ERROR");
    },
  );

  test.each([
    ["9007199254740992", 2 ** 53],
    ["123456789012345680000", 1.2345678901234568e20],
    ["1.2345678901234567e19", 1.2345678901234567e19],
    ["0.12345678901234567890123", 0.12345678901234568],
    ['"9007199254740993"', "9007199254740993"],
  ])("passes as %s", async (json, value) => {
    const body = await (await send(`[${json}]`)).json();
    expect(body.data?.echo ?? body.json).toEqual([value]);
  });
});

test("text that is not JSON is still refused as such", async () => {
  const response = await post(operation("9007199254740993").slice(0, -1));
  expect(response.status).toBe(400);
  expect(await response.text()).toContain("invalid JSON");
});
