import { expect, test } from "vitest";
import { sqlite } from "../../testing/databases.ts";
import { useGateway } from "../../testing/startGateway.ts";
import { SESSION } from "../session/ResolverContext.ts";
import { ReadSet } from "./ReadSet.ts";

let readSet;
const gateway = useGateway(
  sqlite,
  `model Team {
    id    Int    @id
    users User[]
  }
  model User {
    id     Int    @id
    teamId Int
    team   Team   @relation(fields: [teamId], references: [id])
    posts  Post[]
  }
  model Post {
    id     Int  @id
    score  Int
    userId Int
    user   User @relation(fields: [userId], references: [id])
  }`,
  {
    models: {
      Team: { read: true },
      User: { read: true },
      Post: { read: true, fieldRules: { score: { read: () => ({ user: { team: { id: 1 } } }) } } },
    },
    plugins: [
      {
        onExecute({ args: { contextValue: context } }) {
          context[SESSION] = context[SESSION].tracking({ reads: (readSet = new ReadSet()) });
        },
      },
    ],
  },
);

test.each([
  ["posts { nodes { id } }", "Post"],
  ["post(id: 1) { user { id } }", "Post,User"],
  ["users(where: { NOT: { posts: { every: { id: { gt: 1 } } } } }) { totalCount }", "Post,User"],
  ["users(orderBy: { posts: { _count: asc } }) { nodes { id } }", "Post,User"],
  ["posts(orderBy: { user: { team: { id: asc } } }) { nodes { id } }", "Post,Team,User"],
  // Through the rule that hides a column.
  ["posts { totalCount nodes { score } }", "Post,Team,User"],
  ["posts(orderBy: { score: asc }) { nodes { id } }", "Post,Team,User"],
  ["posts { aggregate { sum { score } } }", "Post,Team,User"],
  ["posts { groupBy(by: [score]) { count } }", "Post,Team,User"],
])("%s reads %s", async (field, models) => {
  await gateway.data(`{ ${field} }`);
  expect(
    Array.from(readSet.models, ({ name }) => name)
      .sort()
      .join(),
  ).toBe(models);
});
