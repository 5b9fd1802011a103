import { getNamedType } from "graphql";
import { expect, test } from "vitest";
import { blueprintOf, OPEN } from "../../../testing/startGateway.ts";

const MODELS = `model Post {
  id    Int    @id
  title String
  notes Note[]
}
model Note {
  id     Int    @id
  body   String
  postId Int?
  post   Post?  @relation(fields: [postId], references: [id])
}`;

const schemaOf = (models, { more = "", extend = [] } = {}) =>
  blueprintOf("sqlite", `${MODELS}\n${more}`, { models: { Post: OPEN, ...models }, extend }).schema;

/** The type of an input's field, as its name and its own fields. */
function describeField(schema, input: string, name: string) {
  const type = getNamedType(schema.getType(input).getFields()[name]?.type);
  return type && `${type.name}: ${Object.keys(type.getFields()).join(" ")}`;
}

test.each([
  [{}, "NoteLinkManyInput: create connect disconnect set connectOrCreate update upsert delete"],
  [
    { delete: false },
    "NoteLinkManyInput: create connect disconnect set connectOrCreate update upsert",
  ],
  [{ create: false }, "NoteConnectManyInput: connect disconnect set update delete"],
  [{ update: false }, "NoteNestManyInput: create delete"],
  [{ mutations: ["create"] }, "NoteNestManyInput: create"],
  [{ mutations: ["update"] }, "NoteConnectManyInput: connect disconnect set update"],
  [{ mutations: ["upsert"] }, "NoteNestManyInput: create upsert"],
  [{ mutations: ["delete"] }, "NoteEditManyInput: delete"],
  [{ mutations: [] }, undefined],
  [{ writable: ["body"] }, "NoteEditManyInput: update delete"],
  [{ inputs: { except: ["postId"] } }, "NoteEditManyInput: update delete"],
  [{ fields: { except: ["id"] } }, undefined],
])("a list of notes with %j takes %s", (settings, expected) => {
  const schema = schemaOf({ Note: { ...OPEN, ...settings } });
  expect(describeField(schema, "PostUpdateInput", "notes")).toBe(expected);
});

test("a to-one relation takes the single forms", () => {
  const fields = schemaOf({ Note: OPEN }).getType("PostLinkOneInput").getFields();
  expect(Object.values(fields).map(({ name, type }) => `${name}: ${type}`)).toEqual([
    "create: PostCreateInput",
    "connect: PostUniqueInput",
    "disconnect: Boolean",
    "connectOrCreate: PostConnectOrCreateInput",
    "update: PostUpdateInput",
    "upsert: PostUpsertRelatedInput",
    "delete: Boolean",
  ]);
});

test("edits alone put no relation in a create, and give no model an update", () => {
  const Note = { ...OPEN, writable: ["body"] };
  expect(describeField(schemaOf({ Note }), "PostCreateInput", "notes")).toBeUndefined();
  const schema = schemaOf({ Note, Post: { ...OPEN, writable: ["notes"] } });
  expect(Object.keys(schema.getMutationType().getFields())).not.toContain("updatePost");
});

test.each([
  ["a model", "NoteUpdateByKeyInput", "update", "where data"],
  ["a model's input", "NoteConnectOr", "connectOrCreate", "where create"],
])("a nested write's type gives way to %s", (_, name, verb, fields) => {
  const more = `model ${name} {\n id Int @id\n}`;
  const schema = schemaOf({ Note: OPEN, [name]: OPEN }, { more });
  expect(describeField(schema, "NoteLinkManyInput", verb)).toMatch(
    new RegExp(`^${name}\\w*_: ${fields}$`),
  );
});

test("it gives way to an enum", () => {
  const more =
    "enum NoteUpsertByKeyInput {\n a\n}\nmodel Tag {\n id Int @id\n kind NoteUpsertByKeyInput\n}";
  const schema = schemaOf({ Note: OPEN, Tag: OPEN }, { more });
  expect(describeField(schema, "NoteLinkManyInput", "upsert")).toBe(
    "NoteUpsertByKeyInput_: where create update",
  );
});

test("it gives way to hand-written types, also to one that a field makes", () => {
  const extension = (builder) => {
    const input = (name) => builder.inputType(name, { fields: (t) => ({ own: t.int() }) });
    const type = input("NoteEditManyInput");
    builder.mutationField("edit", (t) =>
      t.int({
        args: { a: t.arg({ type }), b: t.arg({ type: input("NoteUniqueInput") }) },
        resolve: () => 1,
      }),
    );
  };
  const schema = schemaOf({ Note: { ...OPEN, writable: ["body"] } }, { extend: [extension] });
  expect(describeField(schema, "PostUpdateInput", "notes")).toBe(
    "NoteEditManyInput_: update delete",
  );
  expect(describeField(schema, "NoteEditManyInput_", "delete")).toBe("NoteUniqueInput_: id");
});
