import { createHash } from "node:crypto";
import { GraphQLError } from "graphql";

export function notesSchema(provider: string) {
  const long = provider === "mysql" ? "@db.LongText" : "";
  return `
    datasource db {
      provider = "${provider}"
    }
    model Owner {
      id    Int    @id
      name  String ${long}
      notes Note[]
    }
    model Note {
      id      Int    @id
      text    String ${long}
      meta    Json?
      blob    Bytes?
      ownerId Int
      owner   Owner  @relation(fields: [ownerId], references: [id])
    }`;
}

export const range = (length: number) => Array.from({ length }, (_, index) => index + 1);

/** The same field under many names. */
export const aliases = (count: number, field: string) =>
  range(count)
    .map((n) => `a${n}: ${field}`)
    .join(" ");

/** Hand-written fields, with each of the ways in which one can make a large answer. */
export function handWritten(builder) {
  const number = (t) => t.arg.int({ required: true });
  const sized = (t) => ({ size: number(t), count: t.arg.int({ defaultValue: 1 }) });
  const copies = ({ size, count }) => Array(count).fill("x".repeat(size));
  const read = async (_, { size }, { db }) =>
    (await db.note.findMany({ take: size, include: { owner: true } })).length;

  let goOn, ballast;
  const goneOn = new Promise((resolve) => (goOn = resolve));

  builder.queryFields((t) => ({
    text: t.string({ args: sized(t), resolve: (_, { size }) => "x".repeat(size) }),
    later: t.string({ args: sized(t), resolve: async (_, { size }) => "x".repeat(size) }),
    list: t.stringList({ args: sized(t), resolve: (_, args) => copies(args) }),
    promises: t.stringList({
      args: sized(t),
      resolve: (_, args) => copies(args).map(async (text) => text),
    }),
    generated: t.stringList({ args: sized(t), resolve: (_, args) => copies(args).values() }),
    json: t.field({ type: "JSON", args: sized(t), resolve: (_, args) => ({ a: copies(args) }) }),
    read: t.int({ args: sized(t), resolve: read }),
    readInTransaction: t.int({
      args: sized(t),
      resolve: (root, args, { db }) => db.$transaction((db) => read(root, args, { db })),
    }),
    readAgainAndAgain: t.float({
      args: { id: number(t), times: number(t) },
      async resolve(_, { id, times }, { db }) {
        let length = 0;
        for (let turn = 0; turn < times; turn++)
          length += (await db.owner.findUnique({ where: { id } })).name.length;
        return length;
      },
    }),
    /** Holds its request, with the document, until `goOn` is asked for. */
    linger: t.boolean({ args: { ids: t.arg.intList() }, resolve: () => goneOn }),
    goOn: t.boolean({ resolve: () => (goOn(true), true) }),
    ballast: t.int({
      args: sized(t),
      resolve: (_, { size }) => (ballast ??= Array(size / 8).fill(0)).length,
    }),
    residentBytes: t.float({ resolve: () => process.resourceUsage().maxRSS * 1024 }),
  }));
  builder.prismaObjectFields("Note", (t) => ({
    copy: t.string({ select: { text: true }, resolve: ({ text }) => text }),
    complaint: t.string({
      nullable: true,
      select: { text: true },
      resolve({ text }) {
        throw new GraphQLError(text, { extensions: { code: "CONFLICT" } });
      },
    }),
  }));
  builder.mutationFields((t) => ({
    rename: t.string({
      args: { name: t.arg.string({ required: true }), size: number(t) },
      async resolve(_, { name, size }, { db }) {
        await db.note.update({ where: { id: 2 }, data: { text: name } });
        return "x".repeat(size);
      },
    }),
    sendMail: t.string({ args: sized(t), resolve: (_, { size }) => "x".repeat(size) }),
    digest: t.string({
      args: { file: t.arg({ type: "Upload", required: true }) },
      resolve: async (_, { file }) =>
        createHash("sha256")
          .update(new Uint8Array(await file.arrayBuffer()))
          .digest("hex"),
    }),
  }));
}
