// Made-up people and titles, so that a first start has something to show.
import type { Content, User } from "./generated/client.ts";

export type DemoItem = Pick<Content, "name" | "type"> &
  Partial<Pick<Content, "visibility">> & { children?: DemoItem[] };

type DemoUser = Pick<User, "email" | "firstNames" | "lastNames"> & { items: DemoItem[] };

export const DEMO_SIGN_IN = { email: "demo@example.com", password: "demo-password" };

const documents = (...names: string[]): DemoItem[] =>
  names.map((name) => ({ name, type: "singleDoc" }));

/** An item with no visibility of its own takes its parent's. */
export const DEMO_USERS: DemoUser[] = [
  {
    email: DEMO_SIGN_IN.email,
    firstNames: "Demo",
    lastNames: "Teacher",
    items: [
      { name: "Ideas for next term", type: "singleDoc", visibility: "private" },
      { name: "Practice exam", type: "sequence", visibility: "unlisted" },
      {
        name: "Fractions",
        type: "folder",
        visibility: "public",
        children: documents("Halves and quarters", "Finding a common denominator"),
      },
    ],
  },
  {
    email: "physicist@example.com",
    firstNames: "Demo",
    lastNames: "Physicist",
    items: [
      {
        name: "Motion in one dimension",
        type: "sequence",
        visibility: "public",
        children: [
          ...documents("Reading a velocity graph"),
          {
            name: "Free fall questions",
            type: "select",
            children: documents("A stone down a well", "A hammer on the Moon"),
          },
        ],
      },
    ],
  },
  {
    email: "statistician@example.com",
    firstNames: "Demo",
    lastNames: "Statistician",
    items: [
      {
        name: "Probability",
        type: "folder",
        visibility: "public",
        children: documents("Two dice", "Shared birthdays", "When a test gives a false alarm"),
      },
    ],
  },
];
