import { expect, test } from "vitest";
import { blueprintOf } from "../testing/startGateway.ts";

const note = (settings) => ({ models: { Note: { read: true, ...settings } } });

test.each([
  [{ modles: {} }, 'config: Unrecognized key: "modles"'],
  [{ models: {} }, "There is nothing to query."],
  [{ models: { Notes: {} } }, "config.models: the schema has no model Notes."],
  [{ enums: { Mood: { name: "Tone" } } }, "config.enums: the schema has no enum Mood."],
  [note({ read: { id: 1 } }), "config.models.Note.read: expected true, false or a function"],
  [note({ name: "my note" }), "config.models.Note.name: expected a GraphQL name"],
  [
    note({ fields: { only: ["id"], except: [] } }),
    "config.models.Note.fields: expected either only or except",
  ],
  [note({ fields: { except: ["txet"] } }), "config.models.Note.fields: Note has no field txet."],
  [note({ fieldRules: { txet: {} } }), "config.models.Note.fieldRules: Note has no field txet."],
  [{ limits: { pageSize: 101 } }, "config.limits: pageSize exceeds maxPageSize"],
  [{ limits: { maxPageSize: 0 } }, "config.limits.maxPageSize: Too small"],
  [{ database: { embeddedDir: "data" } }, "config.database: embeddedDir needs migrations"],
])("%j is refused, with the place of the fault", (config, message) => {
  expect(() => blueprintOf("sqlite", "model Note {\n id Int @id\n text String\n}", config)).toThrow(
    message,
  );
});

const INVITES = `model Person {
  id      Int      @id
  invites Invite[]
}
model Invite {
  id      Int    @id
  guestId Int
  guest   Person @relation(fields: [guestId], references: [id])
}`;

test.each([
  [{ Invite: { fill: { guestId: { default: 1 } } } }, "Invite.fill.guestId"],
  [{ Invite: { fill: { guestId: 1 } } }, "expected a function of the viewer, or { default }"],
  [{ Invite: { fill: { guest: { default: () => 1 } } } }, "Invite has no column guest."],
  [
    { Invite: { fieldRules: { guestId: { refer: true } } } },
    "guestId.refer: Invite.guestId is not a relation. Give the rule to Invite.guest.",
  ],
  [{ Person: { fieldRules: { invites: { refer: true } } } }, "Invite holds the foreign key"],
  [{ Invite: { fieldRules: { guest: { refer: false } } } }, "Person is not served"],
])("a default or a reference is refused in %j", (models, message) => {
  expect(() => blueprintOf("sqlite", INVITES, { models })).toThrow(message);
});

test("a default keeps its column in the input, and makes it optional", () => {
  const Invite = { read: true, create: true, fill: { id: { default: () => 1 } } };
  const { schema } = blueprintOf("sqlite", INVITES, { models: { Invite } });
  expect(String(schema.getType("InviteCreateInput").getFields().id.type)).toBe("Int");
});
