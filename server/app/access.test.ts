import { getNamedType, isLeafType } from "graphql";
import { beforeAll, expect, test } from "vitest";
import config from "../../trellis.config.ts";
import { CHOICE, NUMBER } from "./testing/actionsOf.ts";
import { describePlatformOnBoth } from "./testing/describePlatform.ts";
import { newCourse, takeAttempt } from "./testing/newCourse.ts";

// The owner has a private, an unlisted, a public and a deleted document, and one that is shared
// with the student. Each has two questions and an image, and the public one is suggested for the
// library. The teacher has remixed the public one and the unlisted one, and assigned the first remix.
// The student and the guest have joined the course, and each has made one attempt with two answers.
const ROLES = ["visitor", "guest", "student", "owner", "teacher", "editor"];

/** How many rows of each model each role can list. */
// prettier-ignore
const ROWS = {
  //                   visitor  guest  student  owner  teacher  editor
  User:               [5,       5,     5,       5,     5,       5],
  Content:            [1,       1,     2,       4,     3,       1],
  Question:           [2,       2,     4,       8,     6,       2],
  Revision:           [0,       0,     0,       4,     2,       0],
  Share:              [0,       0,     1,       1,     0,       0],
  TrashItem:          [0,       0,     0,       1,     0,       0],
  Image:              [0,       0,     0,       5,     0,       0],
  LibrarySuggestion:  [0,       0,     0,       1,     0,       1],
  Course:             [0,       1,     1,       0,     1,       0],
  Enrollment:         [0,       1,     1,       0,     2,       0],
  Assignment:         [0,       1,     1,       0,     1,       0],
  AssignmentItem:     [0,       1,     1,       0,     1,       0],
  AssignmentQuestion: [0,       2,     2,       0,     2,       0],
  Grade:              [0,       1,     1,       0,     2,       0],
  Attempt:            [0,       1,     1,       0,     2,       0],
  Answer:             [0,       2,     2,       0,     4,       0],
};

/** In how many of those rows each role can read each private field. */
// prettier-ignore
const VALUES = {
  //                                   visitor  guest  student  owner  teacher  editor
  "User.email":                       [0,       0,     1,       1,     1,       1],
  "User.isAuthor":                    [0,       1,     1,       1,     1,       1],
  "User.isEditor":                    [0,       1,     1,       1,     1,       1],
  "User.isAdmin":                     [0,       1,     1,       1,     1,       1],
  "Content.remixRevision":            [0,       0,     0,       0,     1,       0],
  "Question.correctChoice":           [0,       0,     0,       4,     2,       0],
  "Question.correctNumber":           [0,       0,     0,       4,     2,       0],
  "Question.tolerance":               [0,       0,     0,       4,     2,       0],
  "Course.joinCode":                  [0,       0,     0,       0,     1,       0],
  "Assignment.source":                [0,       0,     0,       0,     1,       0],
  "AssignmentQuestion.correctChoice": [0,       0,     0,       0,     1,       0],
  "AssignmentQuestion.correctNumber": [0,       0,     0,       0,     1,       0],
  "AssignmentQuestion.tolerance":     [0,       0,     0,       0,     1,       0],
};

/** All that a derived mutation can set. */
const WRITABLE = {
  AssignmentUpdateInput: ["_increment", "closesAt", "maxAttempts", "name"],
  ContentUpdateInput: ["_increment", "name", "numToSelect"],
  CourseUpdateInput: ["name"],
  UserUpdateInput: ["firstNames", "isAuthor", "lastNames"],
};

test("the tables have a row for each model and each private field", () => {
  const ruled = Object.entries(config.models).flatMap(([model, { fieldRules = {} }]) =>
    Object.keys(fieldRules)
      .filter((field) => typeof fieldRules[field].read === "function")
      .map((field) => `${model}.${field}`),
  );
  expect(Object.keys(ROWS)).toEqual(Object.keys(config.models));
  expect(Object.keys(VALUES)).toEqual(ruled);
});

describePlatformOnBoth("access", (platform) => {
  let roles;

  const listOf = (model) => `${model[0].toLowerCase()}${model.slice(1)}s`;
  const count = async (role, model, where = "{}") =>
    (await role.data(`{ list: ${listOf(model)}(where: ${where}) { totalCount } }`)).list.totalCount;
  const forEachRole = (ask) => Promise.all(ROLES.map((name) => ask(roles[name])));

  beforeAll(async () => {
    const { visitor } = platform;
    const editor = await platform.newUser({ isEditor: true });
    const owner = await platform.newUser();
    const { teacher, newStudent, assign } = await newCourse(platform);
    const [student, guest] = [await newStudent(), await newStudent({ isAnonymous: true })];
    roles = { visitor, guest, student, owner, teacher, editor };

    const ids = {};
    for (const name of ["private", "unlisted", "public", "shared", "deleted"]) {
      const visibility = { unlisted: "unlisted", public: "public", deleted: "public" }[name];
      ids[name] = await owner.creates({ visibility, questions: [CHOICE, NUMBER] });
      await owner.uploads(ids[name]);
    }
    await owner.does("shareContent", { contentId: ids.shared, email: student.email });
    await owner.does("shareContent", { contentId: ids.deleted, email: student.email });
    await owner.does("deleteContent", { contentId: ids.deleted });
    await owner.does("suggestForLibrary", { contentId: ids.public });
    await teacher.does("remixContent", { contentId: ids.unlisted });
    const assignmentId = await assign(
      await teacher.does("remixContent", { contentId: ids.public }, "contentId"),
    );
    for (const user of [student, guest]) await takeAttempt(user, assignmentId, "+-");
  });

  test.each(Object.entries(ROWS))("%s rows: %j", async (model, expected) => {
    expect(await forEachRole((role) => count(role, model))).toEqual(expected);
  });

  test.each(Object.entries(VALUES))("%s values: %j", async (name, expected) => {
    const [model, field] = name.split(".");
    const isColumn = isLeafType(
      getNamedType(platform.gateway.schema.getType(model).getFields()[field].type),
    );
    const selected = async (role) => {
      const { list } = await role.data(
        `{ list: ${listOf(model)} { nodes { value: ${field} ${isColumn ? "" : "{ __typename }"} } } }`,
      );
      return list.nodes.filter(({ value }) => value !== null).length;
    };
    const filtered = (role) =>
      count(role, model, `{ ${field}: { ${isColumn ? "not" : "isNot"}: null } }`);
    expect(await forEachRole(selected)).toEqual(expected);
    expect(await forEachRole(filtered)).toEqual(expected);
  });

  test("a student infers no answer key or classmate's score by order, totals or relations", async () => {
    const data = await roles.student.data(`{
      assignmentQuestions {
        aggregate { max { correctChoice correctNumber tolerance } }
        groupBy(by: [correctChoice]) { key { correctChoice } count }
      }
      ordered: assignmentQuestions(orderBy: [{ correctNumber: descNullsLast }, { position: asc }]) { nodes { position } }
      guessed: assignments(where: { items: { some: { questions: { some: { correctChoice: { equals: 1 } } } } } }) { totalCount }
      grades { aggregate { sum { score } } }
      scorers: users(where: { enrollments: { some: { grades: { some: { score: { gt: 0 } } } } } }) { nodes { userId } }
      answered: assignmentQuestions(first: 1) { nodes { answers { totalCount } } }
    }`);
    expect(data).toEqual({
      assignmentQuestions: {
        aggregate: { max: { correctChoice: null, correctNumber: null, tolerance: null } },
        groupBy: [{ key: { correctChoice: null }, count: 2 }],
      },
      ordered: { nodes: [{ position: 0 }, { position: 1 }] },
      guessed: { totalCount: 0 },
      grades: { aggregate: { sum: { score: 0.5 } } },
      scorers: { nodes: [{ userId: roles.student.userId }] },
      answered: { nodes: [{ answers: { totalCount: 1 } }] },
    });
  });

  test("derived mutations set nothing but names and terms, and each role only its own", async () => {
    const inputs = Object.values(platform.gateway.schema.getTypeMap())
      .filter(({ name }) => /(Create|Update)\w*Input$/.test(name))
      .map((type) => [type.name, Object.keys(type.getFields()).sort()]);
    expect(Object.fromEntries(inputs)).toEqual(WRITABLE);

    const renamed = (model, field) => async (role) => {
      const { data, errors } = await role.send(`mutation {
        all: update${model}s(where: { ${field}: { not: null } }, data: { ${field}: "New" }) { count }
      }`);
      return data?.all.count ?? errors[0].extensions.code;
    };
    expect(await forEachRole(renamed("User", "lastNames"))).toEqual([
      "UNAUTHORIZED",
      1,
      1,
      1,
      1,
      1,
    ]);
    expect(await forEachRole(renamed("Content", "name"))).toEqual(["UNAUTHORIZED", 0, 0, 4, 2, 0]);
    expect(await forEachRole(renamed("Course", "name"))).toEqual(["UNAUTHORIZED", 0, 0, 0, 1, 0]);
    expect(await forEachRole(renamed("Assignment", "name"))).toEqual([
      "UNAUTHORIZED",
      0,
      0,
      0,
      1,
      0,
    ]);
  });
});
