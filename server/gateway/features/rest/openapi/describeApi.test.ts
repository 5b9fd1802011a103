import { Validator } from "@seriousme/openapi-schema-validator";
import openapiTypescript, { astToString } from "openapi-typescript";
import { beforeAll, describe, expect, test } from "vitest";
import { importModule } from "../../../model/config/importModule.ts";
import { compile, createProject } from "../../../testing/compile.ts";
import { ANN, idOf, useBlog } from "../testing/blog.ts";

const { gateway, call } = useBlog();
let document;
beforeAll(async () => void (document = (await call("GET /openapi.json")).body));

const bodyOf = (part) => part.content["application/json"];
const post = (api = document) => bodyOf(api.paths["/posts/{id}"].get.responses[200]).schema;

test("an independent validator accepts the document", async () => {
  const validator = new Validator();
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  expect(validator.version).toBe("3.1");
  expect(() => validator.resolveRefs()).not.toThrow();
  const ids = Object.values(document.paths).flatMap((path) =>
    Object.values(path).map((route) => route.operationId),
  );
  expect(new Set(ids).size).toBe(12);
});

test("a route has its words, its tags and its deprecation", () => {
  expect(document.paths["/posts"].get).toMatchObject({
    operationId: "ListPosts",
    summary: "List posts",
    description: "Posts that you may read,\na page at a time.",
    tags: ["Posts"],
  });
  expect(document.paths["/posts/{id}"].get.description).toBe("A piece of writing.");
  expect(document.paths["/echo"].get).toMatchObject({
    deprecated: true,
    description: "Deprecated: Nobody listens.",
  });
  expect(document.tags.map(({ name }) => name)).toEqual([
    "Posts",
    "Reports",
    "Echo",
    "Refusals",
    "Pings",
  ]);
});

test("a result has formats, nulls, descriptions and deprecations", () => {
  expect(post().properties).toMatchObject({
    id: { type: "string", format: "uuid" },
    title: { type: "string", description: "What it is called." },
    status: { $ref: "#/components/schemas/Status" },
    views: { type: "string", format: "bigint" },
    at: { type: ["string", "null"], format: "date-time" },
    price: { type: ["string", "null"], format: "decimal" },
    legacy: { deprecated: true, description: "Deprecated: Use the title." },
  });
  expect(document.components.schemas.Status).toEqual({
    type: "string",
    enum: ["draft", "public"],
    description: "- `draft`: Only its author sees it.",
  });
});

test("a parameter has its place and its style", () => {
  expect(document.paths["/posts"].get.parameters).toMatchObject([
    { name: "where", in: "query", style: "deepObject", explode: true, required: false },
    { name: "orderBy", content: { "application/json": { schema: { type: "array" } } } },
    { name: "first", description: "How many to give.", schema: { type: "integer", default: 10 } },
    { name: "after", schema: { type: "string" } },
  ]);
  expect(document.paths["/echo/{word}"].get.parameters.slice(0, 2)).toMatchObject([
    { name: "word", in: "path", required: true },
    { name: "words", style: "form", explode: true, schema: { type: "array" } },
  ]);
  expect(bodyOf(document.paths["/posts"].post.requestBody)).toMatchObject({
    schema: { required: ["title"], additionalProperties: false },
    example: { title: "text" },
  });
});

test("a route lists the statuses that it can give", () => {
  const { get, delete: remove } = document.paths["/posts/{id}"];
  expect(Object.keys(get.responses).join()).toBe("200,304,400,401,403,404,500,503");
  expect(Object.keys(remove.responses).join()).toBe("204,400,401,403,404,409,500,503");
});

const CLIENT = `
  import createClient from "openapi-fetch";
  import type { paths } from "./api.ts";

  export default async (baseUrl: string, headers: Record<string, string>, id: string) => {
    const client = createClient<paths>({ baseUrl, headers });
    const created = await client.POST("/posts", { body: { id, title: "Delta" } });
    const params = { path: { id } };
    const renamed = await client.PATCH("/posts/{id}", { params, body: { title: "Dora" } });
    const found = await client.GET("/posts", {
      params: { query: { where: { OR: [{ title: { startsWith: "D" } }] }, first: 5 } },
      querySerializer: (query) => {
        const search = new URLSearchParams();
        for (const [name, value] of Object.entries(query))
          for (const item of [value ?? []].flat())
            search.append(name, typeof item === "object" ? JSON.stringify(item) : String(item));
        return String(search);
      },
    });
    const echo = await client.GET("/echo", { params: { query: { numbers: [1, 2], flag: true } } });
    const deleted = await client.DELETE("/posts/{id}", { params });
    const gone = await client.GET("/posts/{id}", { params });
    // @ts-expect-error A title is required.
    const refused = await client.POST("/posts", { body: {} });
    return [
      created.data?.status satisfies "draft" | "public" | undefined,
      renamed.data?.title,
      found.data?.nodes.map((post) => post.author?.name),
      echo.data,
      deleted.response.status,
      gone.error?.errors[0]?.extensions.code,
      refused.error?.errors[0]?.extensions.issues?.[0]?.path,
    ];
  };`;

test("a client from openapi-typescript compiles and works", async () => {
  const { root, path } = createProject({
    "api.ts": astToString(await openapiTypescript(structuredClone(document))),
    "client.ts": CLIENT,
  });
  expect(compile(root, ["api.ts", "client.ts"], { types: [] }).faults).toEqual([]);
  const { value: run } = await importModule(path("client.ts"), {});
  expect(await run(`${gateway.origin}/rest`, ANN, idOf(4))).toEqual([
    "public",
    "Dora",
    ["Ann"],
    { numbers: [1, 2], flag: true },
    204,
    "NOT_FOUND",
    ["title"],
  ]);
});

describe("with short UUIDs", () => {
  const short = useBlog({ uuid: { format: "short" } });

  test("the patterns fit what is sent and what is taken", async () => {
    const api = (await short.call("GET /openapi.json")).body;
    const { id } = (await short.call(`GET /posts/${idOf(1)}`)).body;
    const [input, output] = [
      api.paths["/posts/{id}"].get.parameters[0].schema,
      post(api).properties.id,
    ];
    const fits = ({ pattern }) => [id, idOf(1), "1"].map((text) => new RegExp(pattern).test(text));
    expect([output.format, fits(output)]).toEqual(["short-uuid", [true, false, false]]);
    expect(fits(input)).toEqual([true, true, false]);
  });
});
