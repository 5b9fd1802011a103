import { expect, test } from "vitest";
import { blueprintOf } from "../../testing/startGateway.ts";
import { parseDocComment } from "./parseDocComment.ts";

test.each([
  ["Two\nlines", "Two\nlines", undefined],
  ["Mail help@example.com, or @someone", "Mail help@example.com, or @someone", undefined],
  ["The name @zod.string.min(1)", "The name", undefined],
  ["@HideField()\nThe name", "The name", undefined],
  ["[Settings] @zod.custom.use(Settings)", undefined, undefined],
  ["[RFC 1] says so", "[RFC 1] says so", undefined],
  ["The key. @trellis.uuid(swapped)", "The key.", undefined],
  ["@deprecated", undefined, "No longer supported"],
  ["The name\n@deprecated Use title", "The name", "Use title"],
  ['@deprecated(reason: "Use title")', undefined, "Use title"],
])(
  "%j has the description %j and the deprecation %j",
  (comment, description, deprecationReason) => {
    expect(parseDocComment(comment)).toMatchObject({ description, deprecationReason });
  },
);

test("comments reach the GraphQL schema, even a required key's deprecation", () => {
  const { schema } = blueprintOf(
    "sqlite",
    `/// A """quoted""" note
    model Note {
      id   Int  @id /// @deprecated Use slug
      mood Mood /// How it reads
    }
    enum Mood {
      /// @deprecated
      grim
    }`,
  );
  expect(schema.getType("Note").description).toBe('A """quoted""" note');
  const { id, mood } = schema.getType("Note").getFields();
  expect([id.deprecationReason, mood.description]).toEqual(["Use slug", "How it reads"]);
  expect(schema.getType("Mood").getValue("grim").deprecationReason).toBe("No longer supported");
});
