import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { QUIZ } from "../../../prisma/demo/calculus.ts";
import { DEMO_SIGN_IN, DEMO_STUDENT_SIGN_IN } from "../../../prisma/demoData.ts";
import { EXAMPLE_TABS } from "../publicApi/exampleTabs.ts";
import { openPlatform } from "../testing/openPlatform.ts";
import { subscribe } from "../testing/subscribe.ts";
import { seedDemo } from "./seedDemo.ts";

const platform = {};
beforeAll(async () => void Object.assign(platform, await openPlatform(":memory:")));
afterAll(() => platform.close());

async function signIn(account) {
  const { token } = await platform.client().does("login", account, "token");
  return platform.bearing(token);
}

test("a failure leaves nothing behind", async () => {
  QUIZ.type = "no such type";
  onTestFinished(() => void (QUIZ.type = "singleDoc"));
  await expect(seedDemo(platform.gateway.db)).rejects.toThrow(/no such type/);
  expect(await platform.db.user.count()).toBe(0);
});

test("the demo data goes in once", async () => {
  const { db } = platform.gateway;
  expect([await seedDemo(db), await seedDemo(db)]).toEqual([true, true]);
  expect(await platform.db.course.count()).toBe(1);
});

test("the teacher finds scores, a library item, a waiting suggestion and a remix", async () => {
  const teacher = await signIn(DEMO_SIGN_IN);
  const data = await teacher.data(`{
    assignments(orderBy: [{ name: asc }]) { nodes { grades(orderBy: [{ score: asc }]) { nodes { score } } } }
    library { nodes { name libraryAuthor { lastNames } } }
    libraryQueue { totalCount }
    myContents(where: { type: { equals: sequence }, remixSource: { isNot: null } }) { nodes { name } }
  }`);
  expect(
    data.assignments.nodes.map(({ grades }) => grades.nodes.map(({ score }) => score)),
  ).toEqual([
    [0.4, 0.6, 0.6, 0.8, 0.8, 1],
    [0.25, 0.5, 0.75, 0.75, 0.75, 1],
  ]);
  expect(data).toMatchObject({
    library: { nodes: [{ name: "Two dice", libraryAuthor: { lastNames: "Statistician" } }] },
    libraryQueue: { totalCount: 1 },
    myContents: { nodes: [{ name: "Free fall" }] },
  });
});

test("the student has work left, and a visitor sees the image", async () => {
  const student = await signIn(DEMO_STUDENT_SIGN_IN);
  expect(await student.data("{ grades { nodes { score assignment { isOpen } } } }")).toEqual({
    grades: {
      nodes: [
        { score: 0.75, assignment: { isOpen: false } },
        { score: 0.4, assignment: { isOpen: true } },
      ],
    },
  });
  const { contents } = await platform.visitor.data(
    '{ contents(where: { body: { contains: "/images/" } }) { nodes { body } } }',
  );
  const image = await platform.visitor.fetch(/\/images\/[\w-]+/.exec(contents.nodes[0].body)[0]);
  expect([image.status, image.headers.get("content-type")]).toEqual([200, "image/png"]);
});

test("GraphiQL opens with tabs that work, in their order", async () => {
  const page = await platform.visitor.fetch("/graphql", { headers: { accept: "text/html" } });
  expect(await page.text()).toContain("subscription Gradebook");

  const [explore, totals, login, create, gradebook, ...others] = EXAMPLE_TABS;
  expect((await platform.visitor.data(explore)).contents.nodes).toHaveLength(5);
  expect((await platform.visitor.data(totals)).questions.nodes).toHaveLength(3);
  const { headers } = await platform.visitor.send(login);
  const browser = platform.client({ cookie: headers.get("set-cookie").split(";")[0] });
  expect((await browser.data(create)).createContent.visibility).toBe("private");
  const events = subscribe(platform, browser, gradebook);
  expect((await events.next()).data.liveGrades.aggregate.count).toBe(12);
  expect(others).toEqual([]);
});
