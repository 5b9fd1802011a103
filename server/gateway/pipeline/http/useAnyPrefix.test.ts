import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { sqlite } from "../../testing/databases.ts";
import { useGateway } from "../../testing/startGateway.ts";

let yoga;
const endpoints = new Set();
const waiting = {
  onYogaInit: (event) => void (yoga = event.yoga),
  onRequest: () => setImmediate().then(() => void endpoints.add(yoga.graphqlEndpoint)),
};
const gateway = useGateway(sqlite, "model Note {\n id Int @id\n}", { plugins: [waiting] });

test("requests under different prefixes at once do not affect each other", async () => {
  const statuses = {
    "/graphql": 200,
    "/graphql/": 200,
    "/api/graphql": 200,
    "/other": 404,
    "/v(1/:a*/graphql": 200,
    "/api/graphql/more": 404,
    "/api/notgraphql": 404,
  };
  const answers = Object.keys(statuses).map(async (path) => [
    path,
    (await fetch(`${gateway.origin}${path}?query={__typename}`)).status,
  ]);
  expect(Object.fromEntries(await Promise.all(answers))).toEqual(statuses);
  expect([...endpoints.add(yoga.graphqlEndpoint)]).toEqual(["/graphql"]);
});
