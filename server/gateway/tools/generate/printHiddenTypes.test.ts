import { expect, test } from "vitest";
import { blueprintOf } from "../../testing/startGateway.ts";
import { printHiddenTypes } from "./printHiddenTypes.ts";

const MODELS = `
  model User {
    id    Int    @id
    pin   String
    rank  Int
    posts Post[]
  }
  model Post {
    id       Int  @id
    authorId Int
    author   User @relation(fields: [authorId], references: [id])
  }`;

test("a rule opens an unlisted column, and a relation's rule reaches its foreign key", () => {
  const { datamodel, policies } = blueprintOf("postgresql", MODELS, {
    models: {
      User: { read: true, fields: { only: ["id"] }, fieldRules: { rank: { read: true } } },
      Post: { read: true, fieldRules: { author: { read: (viewer) => viewer !== null } } },
    },
  });
  expect(printHiddenTypes(datamodel, policies).replace(/\s+/g, " ")).toContain(
    'export interface Hidden { User: { closed: "pin" | "posts"; nullable: never; }; ' +
      'Post: { closed: never; nullable: "authorId" | "author"; }; }',
  );
});

test("a relation to a model that no viewer may read is closed", () => {
  const { datamodel, policies } = blueprintOf("postgresql", MODELS, {
    models: { User: { read: true }, Post: { read: false } },
  });
  expect(printHiddenTypes(datamodel, policies)).toContain('User: {\n    closed: "posts";');
});
