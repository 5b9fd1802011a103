import { beforeEach, expect, test } from "vitest";
import { CHOICE, NUMBER } from "../testing/actionsOf.ts";
import { describePlatform } from "../testing/describePlatform.ts";
import { holdLocks } from "../testing/holdLocks.ts";
import { newCourse, startAttempt, takeAttempt } from "../testing/newCourse.ts";

describePlatform("assignments", (platform, { isServer }) => {
  let teacher, student, assign, courseId;
  beforeEach(async () => {
    const course = await newCourse(platform);
    ({ teacher, assign, courseId } = course);
    student = await course.newStudent();
  });

  const change = (assignmentId, data) => teacher.does("updateAssignment", { assignmentId, data });

  /** A folder, with a set, with an introduction and a select that draws two of a, b and c. */
  async function createUnit() {
    const top = await teacher.creates({ name: "unit" });
    const set = await teacher.creates({ name: "set", type: "sequence", parentId: top });
    const intro = await teacher.creates({ name: "intro", parentId: set, body: "Read me" });
    const bank = await teacher.creates({ name: "bank", type: "select", parentId: set });
    await teacher.does("updateContent", { contentId: bank, data: { numToSelect: 2 } });
    for (const name of "abc") await teacher.creates({ name, parentId: bank, questions: [CHOICE] });
    return { top, intro };
  }

  test("an assignment is frozen to its full depth", async () => {
    const { top: contentId, intro } = await createUnit();
    const assignmentId = await assign({ contentId });
    await teacher.does("saveDocument", {
      contentId: intro,
      baseRevision: 1,
      body: "New",
      questions: [NUMBER],
    });
    await teacher.does("deleteContent", { contentId });
    await teacher.does("purgeContent", { contentId });

    const { assignment } = await teacher.data(`{ assignment(assignmentId: "${assignmentId}") {
      name items(orderBy: [{ position: asc }]) { nodes { depth name body } }
    } }`);
    expect(assignment.name).toBe("unit");
    expect(assignment.items.nodes.map((item) => Object.values(item).join(" ").trim())).toEqual([
      "0 unit",
      "1 set",
      "2 intro Read me",
      "2 bank",
      "3 a",
      "3 b",
      "3 c",
    ]);
    expect(await takeAttempt(student, assignmentId, "+-")).toEqual({ attempt: 0.5, grade: 0.5 });
  });

  test("a teacher assigns only their own content", async () => {
    const contentId = await student.creates({ visibility: "public" });
    expect(await teacher.tries("createAssignment", { courseId, contentId })).toBe("FORBIDDEN");
  });

  test("each attempt draws afresh, and the rest of the bank stays hidden", async () => {
    const assignmentId = await assign({ contentId: (await createUnit()).top });
    const shown = async () =>
      (await student.data("{ assignmentItems { totalCount } }")).assignmentItems.totalCount;
    expect(await shown()).toBe(0);
    const first = await startAttempt(student, assignmentId);
    expect(first.names.join()).toMatch(/^intro,(a,b|a,c|b,c)$/);
    expect(await shown()).toBe(3);

    const { assignmentQuestions } = await teacher.data(`{
      assignmentQuestions(where: { item: { is: { name: { notIn: ${JSON.stringify(first.names)} } } } }) { nodes { questionId } }
    }`);
    const undrawn = { ...first.answers[0].right, ...assignmentQuestions.nodes[0] };
    expect((await student.fails("submitAnswer", undrawn)).message).toBe(
      "questionId: It is not a question of this attempt.",
    );

    // Thirty draws alike have a chance of 1 in 10^14.
    for (let tries = 0; tries < 30 && (await shown()) === 3; tries++)
      await startAttempt(student, assignmentId);
    expect(await shown()).toBe(4);
  });

  test.each([
    ["formative", [0.5, 1, 1]],
    ["summative", [0.5, 0.5, 0.5]],
  ])("a %s score goes %j", async (mode, grades) => {
    const assignmentId = await assign({ mode });
    const results = [];
    for (const marks of ["+-", "-+", "--"])
      results.push(await takeAttempt(student, assignmentId, marks));
    expect(results).toEqual(
      [0.5, 0.5, 0].map((attempt, index) => ({ attempt, grade: grades[index] })),
    );
  });

  test("an answer of the wrong form is refused, and does not use the question up", async () => {
    const { answers } = await startAttempt(student, await assign());
    for (const bad of [
      { ...answers[0].right, choice: 3 },
      { ...answers[0].right, choice: null, number: 1 },
      { ...answers[1].right, number: null },
    ]) {
      expect(await student.tries("submitAnswer", bad)).toBe("VALIDATION_ERROR");
    }
    expect(await student.does("submitAnswer", answers[0].right, "score")).toEqual({ score: 1 });
  });

  test("only a student starts an attempt, and only in their own latest do they answer", async () => {
    const assignmentId = await assign();
    const [{ right }] = (await startAttempt(student, assignmentId)).answers;
    const outsider = await platform.newUser();
    expect(await teacher.tries("startAttempt", { assignmentId })).toBe("FORBIDDEN");
    expect(await outsider.tries("startAttempt", { assignmentId })).toBe("NOT_FOUND");
    expect(await teacher.tries("submitAnswer", right)).toBe("FORBIDDEN");
    expect(await outsider.tries("submitAnswer", right)).toBe("NOT_FOUND");
    await startAttempt(student, assignmentId);
    expect((await student.fails("submitAnswer", right)).message).toBe(
      "This attempt ended when the next one started.",
    );
  });

  test("nothing counts after the close, until the teacher moves it", async () => {
    const assignmentId = await assign({ closesAt: "2999-01-01T00:00:00-05:00" });
    const [{ right }] = (await startAttempt(student, assignmentId)).answers;
    await change(assignmentId, { closesAt: new Date().toISOString() });
    const closed = { code: "FORBIDDEN", message: "This assignment has closed." };
    expect(await student.fails("submitAnswer", right)).toEqual(closed);
    expect(await student.fails("startAttempt", { assignmentId })).toEqual(closed);
    await change(assignmentId, { closesAt: null });
    expect(await student.tries("submitAnswer", right)).toBe("OK");
  });

  test("an attempt past a lowered maximum takes no answer", async () => {
    const assignmentId = await assign();
    await startAttempt(student, assignmentId);
    const [{ right }] = (await startAttempt(student, assignmentId)).answers;
    await change(assignmentId, { maxAttempts: 1 });
    expect((await student.fails("submitAnswer", right)).message).toBe(
      "This attempt is past the maximum of 1.",
    );
  });

  test("attempts that race stop at the maximum", async () => {
    const assignmentId = await assign({ maxAttempts: 2 });
    const outcomes = await Promise.all(
      Array.from({ length: 6 }, () => student.tries("startAttempt", { assignmentId })),
    );
    expect(outcomes.sort()).toEqual([...Array(4).fill("FORBIDDEN"), "OK", "OK"]);
    expect(await student.data("{ grades { nodes { numAttempts } } }")).toEqual({
      grades: { nodes: [{ numAttempts: 2 }] },
    });
  });

  if (!isServer) return;

  test("answers that race count once for each question, and all of them count", async () => {
    const { answers } = await startAttempt(student, await assign());
    // Left to themselves, each would score the attempt without the other's answer, and then wait here.
    const held = await holdLocks(platform, `SELECT 1 FROM "Attempt" FOR NO KEY UPDATE`);
    const outcomes = Promise.all(
      [...answers, answers[0]].map(({ right }) => student.tries("submitAnswer", right)),
    );
    await held.commitWhenWaiting(3);
    expect((await outcomes).sort()).toEqual(["CONFLICT", "OK", "OK"]);
    expect(await student.data("{ attempts { nodes { score grade { score } } } }")).toEqual({
      attempts: { nodes: [{ score: 1, grade: { score: 1 } }] },
    });
  });

  test("an answer that races the close waits for it, and is refused", async () => {
    const [{ right }] = (await startAttempt(student, await assign())).answers;
    const held = await holdLocks(platform, `UPDATE "Assignment" SET "closesAt" = now()`);
    const outcome = student.tries("submitAnswer", right);
    await held.commitWhenWaiting(1);
    expect(await outcome).toBe("FORBIDDEN");
  });

  test("a student who leaves while their first attempt starts cannot wipe it", async () => {
    const assignmentId = await assign();
    const held = await holdLocks(platform, `LOCK "Attempt" IN SHARE MODE`);
    const started = student.tries("startAttempt", { assignmentId });
    await held.untilWaiting(1);
    const left = student.tries("deleteEnrollment", { courseId, userId: student.userId });
    await held.commitWhenWaiting(2);
    expect([await started, await left]).toEqual(["OK", "FORBIDDEN"]);
  });
});
