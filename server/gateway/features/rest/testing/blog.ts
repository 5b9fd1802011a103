import { beforeAll } from "vitest";
import { z } from "zod";
import { GatewayError } from "../../../errors/GatewayError.ts";
import { sqlite } from "../../../testing/databases.ts";
import { useGateway } from "../../../testing/startGateway.ts";

export const ROOT = import.meta.dirname;

export const MODELS = `
  enum Status {
    /// Only its author sees it.
    draft
    public
  }
  model User {
    id    Int    @id
    name  String
    posts Post[]
  }
  /// A piece of writing.
  model Post {
    id       Bytes     @id /// @trellis.uuid
    /// What it is called.
    title    String    @unique
    status   Status    @default(public)
    views    BigInt    @default(0)
    at       DateTime?
    price    Decimal?
    meta     Json?
    /// @deprecated Use the title.
    legacy   String?
    authorId Int
    author   User      @relation(fields: [authorId], references: [id])
  }`;

const own = (viewer) => viewer && { authorId: viewer.id };

function extend(builder) {
  const refuse = (t) =>
    t.int({
      nullable: true,
      args: { code: t.arg.string({ required: true }) },
      resolve: (_, { code }) =>
        Promise.reject(code === "crash" ? new Error("private") : new GatewayError(code, "No.")),
    });
  builder.queryFields((t) => ({
    refuse: refuse(t),
    echo: t.field({
      type: "JSON",
      deprecationReason: "Nobody listens.",
      args: { value: t.arg({ type: "JSON" }) },
      resolve: (_, { value }) => value,
    }),
  }));
  builder.mutationFields((t) => ({
    refuse: refuse(t),
    ping: t.int({ resolve: () => ++counters.pings }),
  }));
}

export const counters = { pings: 0 };

export const CONFIG = {
  models: {
    User: { read: true },
    Post: {
      read: (viewer) => ({ OR: [{ status: "public" }, { authorId: viewer?.id ?? 0 }] }),
      create: own,
      update: own,
      delete: own,
      validate: { title: z.string().min(2, "It is too short.") },
    },
  },
  extend: [extend],
  rest: {
    operations: "operations",
    openapi: { title: "Notes <b>& posts</b>", version: "2.0", description: "A made-up blog." },
    routes: {
      "GET /posts": "ListPosts",
      "GET /posts/{id}": "Post",
      "GET /posts/totals": { operation: "Totals", tags: ["Reports"] },
      "POST /posts": { operation: "CreatePost", status: 201 },
      "POST /posts/search": "ListPosts",
      "PATCH /posts/{id}": { operation: "UpdatePost", body: "data" },
      "DELETE /posts/{id}": { operation: "DeletePost", status: 204 },
      "GET /echo": "Echo",
      "GET /echo/{word}": "Echo",
      "GET /refusals/{code}": "Refuse",
      "POST /pings": "Ping",
      "PUT /pings": "PingAndRefuse",
    },
  },
};

export const ANN = { "x-viewer": '{ "id": 1 }' };
export const idOf = (n: number) => `6ccd780c-baba-1026-9564-${String(n).padStart(12, "0")}`;

/** Alpha and Beta are public, and Gamma is Ann's draft. */
export async function seed(db) {
  await db.$unguarded.user.create({ data: { id: 1, name: "Ann" } });
  for (const [index, title] of ["Alpha", "Beta", "Gamma"].entries()) {
    const id = Buffer.from(idOf(index + 1).replaceAll("-", ""), "hex");
    const at = new Date(Date.UTC(2026, 2, index + 1, 12));
    const status = title === "Gamma" ? "draft" : "public";
    await db.$unguarded.post.create({ data: { id, title, status, at, authorId: 1 } });
  }
}

/** Sends `"GET /posts"` to the API at `base`. A body that is not text goes as JSON. */
export async function callAt(base: string, line: string, body = undefined, headers = {}) {
  const [method, path] = line.split(" ");
  const response = await fetch(base + path, {
    method,
    headers: { ...(body !== undefined && { "content-type": "application/json" }), ...headers },
    body: typeof body === "object" ? JSON.stringify(body) : body,
  });
  const text = await response.text();
  return { status: response.status, headers: response.headers, body: text && JSON.parse(text) };
}

export function useBlog(config = {}) {
  const gateway = useGateway(sqlite, MODELS, { ...CONFIG, ...config }, { root: ROOT });
  beforeAll(() => seed(gateway.db));
  const call = (line, body?, headers?) => callAt(`${gateway.origin}/rest`, line, body, headers);
  return { gateway, call };
}
