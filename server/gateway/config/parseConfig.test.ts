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
