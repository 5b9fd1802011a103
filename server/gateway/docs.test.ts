import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { parse, printSchema, validate } from "graphql";
import { expect, test } from "vitest";
import { compile, createProject, generateHooks, ROOT } from "./testing/compile.ts";
import { blueprintOf, OPEN } from "./testing/startGateway.ts";

const PRISMA = `
  datasource db {
    provider = "postgresql"
  }
  generator client {
    provider            = "prisma-client"
    output              = "generated"
    importFileExtension = "ts"
  }
  enum Status {
    draft
    unlisted
    public
  }
  model User {
    /// @trellis.uuid(plain)
    id           Bytes   @id
    name         String
    email        String  @unique
    subject      String? @unique
    passwordHash String?
    posts        Post[]
  }
  model Post {
    /// @trellis.uuid(plain)
    id       Bytes    @id
    title    String
    body     String
    status   Status
    views    Int
    tags     String[]
    meta     Json?
    authorId Bytes
    author   User     @relation(fields: [authorId], references: [id])
  }
  model Folder {
    id        Int       @id
    name      String
    deletedAt DateTime?
    parentId  Int?
    parent    Folder?   @relation("tree", fields: [parentId], references: [id])
    children  Folder[]  @relation("tree")
  }
  model Artist {
    ArtistId Int     @id
    Name     String?
    Album    Album[]
  }
  model Album {
    AlbumId  Int    @id @default(autoincrement())
    Title    String
    ArtistId Int
    Artist   Artist @relation(fields: [ArtistId], references: [ArtistId])
  }
  model Genre {
    GenreId Int     @id
    Track   Track[]
  }
  model Track {
    TrackId Int    @id
    GenreId Int?
    Genre   Genre? @relation(fields: [GenreId], references: [GenreId])
  }
  model Invoice {
    InvoiceId      Int      @id
    InvoiceDate    DateTime
    BillingCountry String?
    Total          Decimal
  }`;

/** What the examples use without importing it. */
const GLOBALS = `
  import type * as trellis from "trellis-gateway";
  import type * as prisma from "./prisma/generated/client.ts";
  import type * as config from "./trellis.config.ts";
  declare global {
    type Blog = config.Blog;
    type Post = prisma.Post;
    type User = prisma.User;
    type Builder<T extends trellis.GatewayTypes> = trellis.Builder<T>;
    type Extension<T extends trellis.GatewayTypes> = trellis.Extension<T>;
    type ModelConfig<T extends Blog, M extends "Post"> = trellis.ModelConfig<Blog, M>;
    const defineGateway: typeof trellis.defineGateway;
    const gateway: trellis.Gateway<Blog>;
    const app: import("express").Express;
    const prisma: prisma.PrismaClient;
    namespace Express {
      interface Request {
        user?: { artistId: number };
      }
    }
    const z: typeof import("zod").z;
    const mailer: { send(to: string): Promise<boolean> };
    function userOf(request: Request): Blog["viewer"] | null;
  }`;

/** The tutorial has its own project, and its own test. */
const PAGES = readdirSync(`${ROOT}/docs`).filter((page) => /(?<!^tutorial)\.md$/.test(page));

function examples(language: string, pages = PAGES) {
  return pages.flatMap((page) => {
    const blocks = readFileSync(`${ROOT}/docs/${page}`, "utf8").matchAll(
      /^```(\w*)\n([^]*?)^```/gm,
    );
    return [...blocks]
      .filter((block) => block[1] === language)
      .map((block, index) => ({ name: `${page}-${index + 1}`, code: block[2] }));
  });
}

function generateClient(root: string) {
  execFileSync(process.execPath, ["node_modules/prisma/build/index.js", "generate"], {
    cwd: root,
    stdio: "pipe",
    // Prisma downloads its schema engine unless it is given one, though `generate` never runs it.
    env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" },
  });
}

const open = [...PRISMA.matchAll(/model (\w+)/g)].map(([, name]) => [name, OPEN]);
const { schema } = blueprintOf("postgresql", PRISMA.replace(/ +passwordHash.*\n/, ""), {
  models: { ...Object.fromEntries(open), Folder: { ...OPEN, tree: "parent" } },
});

test.each(examples("graphql"))("the operations of $name are valid", ({ code }) => {
  expect(validate(schema, parse(code))).toEqual([]);
});

test("the TypeScript examples compile", async () => {
  const files = examples("ts").map(({ name, code }) => [`${name}.ts`, `${code}\nexport {};`]);
  const { root } = createProject({
    ...Object.fromEntries(files),
    "globals.ts": GLOBALS,
    "prisma/schema.prisma": [
      PRISMA,
      ...examples("prisma", ["hooks.md"]).map(({ code }) => code),
    ].join("\n"),
    "schema.graphql": printSchema(schema),
    "trellis.config.ts": examples("ts", ["config.md"])[0].code,
    "gateway.ts": examples("ts", ["moving-in.md"])[1].code,
    "src/posts.graphql": examples("graphql", ["clients.md"])[0].code,
  });
  generateClient(root);
  await generateHooks(root, { documents: "src/*.graphql", output: "src/generated/hooks.ts" });

  expect(files.length).toBeGreaterThan(0);
  expect(compile(root, ["globals.ts", ...files.map(([name]) => name)]).faults).toEqual([]);
});

test("the README's model, rule and query give the hook that it shows", async () => {
  const [[model], [rule, hook], [query]] = ["prisma", "ts", "graphql"].map((language) =>
    examples(language, ["../README.md"]).map(({ code }) => code),
  );
  const [, row, type] = /^(data.*); \/\/ (.*)$/m.exec(hook);
  const { root } = createProject({
    "prisma/schema.prisma": PRISMA.replace(/enum [^]*/, model),
    "schema.graphql": printSchema(blueprintOf("postgresql", model).schema),
    "posts.graphql": query,
    "readme.ts": `
      import { defineGateway } from "trellis-gateway";
      import type { IsoDateTime, Uuid } from "trellis-gateway/wire";
      import { usePostsQuery } from "./hooks.ts";
      import type { PrismaClient } from "./prisma/generated/client.ts";
      ${rule}${hook}
      const row = ${row}!;
      type Exactly<A> = <T>() => T extends A ? 1 : 2;
      declare const shown: Exactly<${type}>;
      shown satisfies Exactly<typeof row>;`,
  });
  generateClient(root);
  await generateHooks(root, { documents: "posts.graphql", output: "hooks.ts" });

  expect(compile(root, ["readme.ts"]).faults).toEqual([]);
});
