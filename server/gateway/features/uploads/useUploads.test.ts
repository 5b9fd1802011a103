import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { request as httpRequest } from "node:http";
import { Client, fetchExchange } from "urql";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { sqlite } from "../../testing/databases.ts";
import { useGateway } from "../../testing/startGateway.ts";

const MODELS = "model Note {\n id Int @id\n}";
const STORE = "mutation ($files: [Upload!]!) { store(files: $files) }";

const digest = (bytes) => createHash("sha256").update(bytes).digest("hex");
const store = vi.fn((_, { files }) =>
  Promise.all(
    files.map(async (file) =>
      [file.name, file.type, digest(new Uint8Array(await file.arrayBuffer()))].join(" "),
    ),
  ),
);
const gateway = useGateway(sqlite, MODELS, {
  limits: { maxUploadBytes: 100_000, maxBodyBytes: 2000 },
  extend: [
    (builder) =>
      builder.mutationField("store", (t) =>
        t.stringList({
          args: { files: t.arg({ type: ["Upload"], required: true }) },
          resolve: store,
        }),
      ),
  ],
});
beforeEach(() => void store.mockClear());

const fileOf = (size) => new File([Buffer.alloc(size)], "a.bin");

/** A form for these files. A change of `undefined` leaves a part out. */
function formOf(files, changes = {}) {
  const parts = {
    operations: JSON.stringify({ query: STORE, variables: { files: files.map(() => null) } }),
    map: JSON.stringify({ ...files.map((_, index) => [`variables.files.${index}`]) }),
    ...files,
    ...changes,
  };
  const form = new FormData();
  for (const [name, part] of Object.entries(parts)) if (part) form.append(name, part);
  return form;
}

async function post(body, headers = {}, { origin } = gateway) {
  const init = { method: "POST", body, headers, duplex: "half" };
  const response = await fetch(`${origin}/graphql`, init);
  const [error] = (await response.json()).errors ?? [];
  if (error) expect(store).not.toHaveBeenCalled();
  return { status: response.status, message: error?.message, ...error?.extensions };
}

test("urql's files arrive with their names, types and bytes", async () => {
  const bytes = randomBytes(50_000);
  const files = [new File([bytes], "größe 1.png", { type: "image/png" }), fileOf(0)];
  const client = new Client({ url: `${gateway.origin}/graphql`, exchanges: [fetchExchange] });
  const { data, error } = await client.mutation(STORE, { files });
  expect(error).toBeUndefined();
  expect(data.store).toEqual([
    `größe 1.png image/png ${digest(bytes)}`,
    `a.bin application/octet-stream ${digest("")}`,
  ]);
});

test.each([
  ["name=0; filename=a.txt", "a.txt"],
  [`name="0"; filename="a.txt"; filename*=utf-8''a.txt`, "a.txt"],
  [String.raw`name="0"; filename="a \"b\".txt"`, 'a "b".txt'],
  ['name="0"; filename="a %22b%22.txt"', 'a "b".txt'],
])("a file arrives with %s, and with the boundary's word in it", async (parameters, name) => {
  const parts = [
    ["name=operations", JSON.stringify({ query: STORE, variables: { files: [null] } })],
    ["name=map", '{ "0": ["variables.files.0"] }'],
    [parameters, "the edge of a set"],
  ].map(([head, text]) => `--edge\r\nContent-Disposition: form-data; ${head}\r\n\r\n${text}\r\n`);
  const headers = { "content-type": "multipart/form-data; boundary=edge" };
  expect(await post(`${parts.join("")}--edge--`, headers)).toEqual({ status: 200 });
  expect(store).toHaveResolvedWith([`${name} text/plain ${digest("the edge of a set")}`]);
});

describe("limits", () => {
  const refusal = {
    status: 413,
    code: "BAD_REQUEST",
    limit: "maxUploadBytes",
    message: "The upload is over the limit of 100000 bytes.",
  };

  test("count the files together, to the byte", async () => {
    expect(await post(formOf([fileOf(60_000), fileOf(40_001)]))).toMatchObject(refusal);
    expect(await post(formOf([fileOf(60_000), fileOf(40_000)]))).toEqual({ status: 200 });
  });

  test("count a file once for each use", async () => {
    const map = JSON.stringify({ 0: ["variables.files.0", "variables.files.1"] });
    expect(await post(formOf([fileOf(60_000), undefined], { map }))).toMatchObject(refusal);
  });

  test.each([
    ["a declared length", { "content-length": 1e9 }, 1],
    ["no declared length", {}, 200_000],
  ])("refuse a body with %s before it ends", async (_, headers, size) => {
    const request = httpRequest(`${gateway.origin}/graphql`, {
      method: "POST",
      headers: { "content-type": "multipart/form-data; boundary=b", ...headers },
    });
    request.write(Buffer.alloc(size));
    const [response] = await once(request, "response");
    const { errors } = JSON.parse(Buffer.concat(await response.toArray()));
    request.destroy();
    expect([response.statusCode, errors[0].message]).toEqual([413, refusal.message]);
  });

  test("let a body with no declared length through", async () => {
    const { body, headers } = new Response(formOf([fileOf(100_000)]));
    expect(await post(body, headers)).toEqual({ status: 200 });
  });

  test("hold the operation to that of a JSON body", async () => {
    const operations = JSON.stringify({ query: STORE + " ".repeat(2000) });
    expect(await post(formOf([], { operations }))).toMatchObject({
      status: 413,
      limit: "maxBodyBytes",
      message: 'The part "operations" is over the limit of 2000 bytes.',
    });
  });

  test("bound the number of files", async () => {
    const many = (count) => Array.from({ length: count }, (_, index) => [`x${index}`, fileOf(0)]);
    const send = (count) => post(formOf([], Object.fromEntries(many(count))));
    expect(await send(101)).toMatchObject({ message: "A request may carry 100 files at most." });
    expect(await send(100)).toEqual({ status: 200 });
  });
});

describe("a malformed request is explained", () => {
  const path = (text) => [
    { map: JSON.stringify({ 0: [text] }) },
    `The map's path "${text}" does not lead to a null among the variables.`,
  ];
  test.each([
    [{ operations: undefined }, 'The multipart request has no part "operations".'],
    [{ map: undefined }, 'The multipart request has no part "map".'],
    [{ 0: undefined }, 'The multipart request has no part "0".'],
    [{ 0: "text" }, 'The part "0" needs a filename.'],
    [{ operations: "{" }, 'The part "operations" is not valid JSON.'],
    [{ operations: "[]" }, 'The part "operations" must be one JSON object.'],
    [{ map: "null" }, 'The part "map" must be one JSON object.'],
    [{ map: fileOf(1) }, 'The part "map" must be text, not a file.'],
    [{ map: '{"0":"x"}' }, 'The map must give "0" a list of paths, such as ["variables.file"].'],
    path("query"),
    path("variables.files.1"),
    path("variables.__proto__.__proto__"),
  ])("%j", async (changes, message) => {
    const result = await post(formOf([fileOf(1)], changes));
    expect(result).toMatchObject({ status: 400, code: "BAD_REQUEST", message });
  });

  test("when its JSON has an integer that would be rounded", async () => {
    const operations = '{ "variables": { "id": 9007199254740993 } }';
    expect(await post(formOf([fileOf(1)], { operations }))).toMatchObject({
      status: 400,
      code: "VALIDATION_ERROR",
      message: expect.stringContaining("JSON would round"),
    });
  });

  test("when it is cut short, or has no boundary", async () => {
    const whole = new Response(formOf([fileOf(1000)]));
    const cut = (await whole.text()).slice(0, -20);
    expect(await post(cut, whole.headers)).toMatchObject({
      status: 400,
      message: "The body is not well-formed multipart/form-data, or was cut short.",
    });
    expect(await post(cut, { "content-type": "multipart/form-data" })).toMatchObject({
      status: 400,
      message: "The Content-Type of a multipart request needs a boundary.",
    });
  });

  test("when JSON stands in for a file", async () => {
    expect(await gateway.error(STORE, { files: [{ name: "a", size: 1 }] })).toMatchObject({
      code: "VALIDATION_ERROR",
      message: "$files.0: An Upload must be a file, sent as a variable in a multipart request.",
    });
  });
});

describe("a browser's post", () => {
  const foreign = { origin: "https://other.example" };
  test.each([
    [403, foreign],
    [403, { origin: "null" }],
    [403, { ...foreign, "sec-fetch-site": "cross-site" }],
    [403, { ...foreign, "sec-fetch-site": "same-site" }],
    [200, { ...foreign, "sec-fetch-site": "same-origin" }], // A proxy has changed the Host.
    [200, { ...foreign, "graphql-require-preflight": "1" }],
    [200, { ...foreign, "apollo-require-preflight": "true" }],
  ])("gets %i with %j", async (status, headers) => {
    expect((await post(formOf([fileOf(1)]), headers)).status).toBe(status);
  });

  test("needs no header from the same origin", async () => {
    expect(await post(formOf([fileOf(1)]), { origin: gateway.origin })).toEqual({ status: 200 });
  });
});

describe("a schema that wants no file", () => {
  const plain = useGateway(sqlite, MODELS);

  test("has no Upload, and takes no multipart request", async () => {
    expect(await plain.data(`{ __type(name: "Upload") { name } }`)).toEqual({ __type: null });
    expect(await post(formOf([fileOf(1)]), {}, plain)).toMatchObject({ status: 415 });
  });
});
