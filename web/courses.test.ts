import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import {
  closeNow,
  join,
  newAccount,
  newCourse,
  newQuiz,
  startAttempt,
} from "./testing/arrangeCourse.ts";
import { checkPage } from "./testing/checkPage.ts";
import { describeInBrowser } from "./testing/describeInBrowser.ts";

const button = (within, name) => within.getByRole("button", { name, exact: true });
const link = (within, name) => within.getByRole("link", { name, exact: true });
const question = (page, number) => page.getByRole("group", { name: `Question ${number}` });
const see = (within, text) => within.getByText(text, { exact: true }).first().waitFor();
const confirm = (page, action) => button(page.getByRole("dialog"), action).click();

describeInBrowser("courses", (app) => {
  let teacher, student, quizId;

  beforeAll(async () => {
    teacher = await newAccount(app, "Tess", "Teacher");
    student = await newAccount(app, "Sam", "=Student");
    quizId = await newQuiz(app, teacher, "Squares");
  });

  test("a teacher makes a course, assigns, and watches the class arrive and score", async () => {
    const openId = await newQuiz(app, teacher, "Open quiz");
    await teacher.data(
      `mutation { setVisibility(contentId: "${openId}", visibility: public) { name } }`,
    );
    const page = await app.open("/courses", { as: teacher, timezoneId: "America/New_York" });
    await see(page, "No courses yet");
    await button(page, "New course").click();
    await page.getByLabel("Name").fill("Geometry");
    await page.keyboard.press("Enter");
    await see(page, "No assignments yet");
    await checkPage(page, "course-empty");
    const code = (await page.getByText(/^\d{3} \d{3}$/).innerText()).replace(" ", "");
    await see(page, `${app.origin}/join/${code}`);

    await page.getByRole("tab", { name: "Students" }).click();
    await see(page, "No students yet");
    await join(student, code);
    await see(page, "Sam =Student");
    await checkPage(page);

    await link(page, "New assignment").click();
    const content = page.getByRole("combobox", { name: "Content" });
    await content.fill("open");
    await page.getByRole("option", { name: /Squares/ }).waitFor({ state: "hidden" });
    await page.getByRole("option", { name: /Open quiz/ }).click();
    await see(page, "Students could find the answers");
    await content.fill("squ");
    await page.getByRole("option", { name: /Squares/ }).click();
    await page.getByLabel("Closes").fill("2020-07-01T17:00");
    await button(page, "Assign").click();
    await see(page, "This is in the past.");
    await checkPage(page);
    expect(await page.getByText("Students could find the answers").count()).toBe(0);
    await page.getByLabel("Closes").fill("2099-07-01T17:00");
    await page.getByLabel("Attempts").fill("2");
    await page.getByLabel("Summative").check();
    await button(page, "Assign").click();
    await see(page, "1 Jul 2099, 17:00");
    const [{ assignmentId, ...terms }] = (
      await teacher.data(
        "{ assignments { nodes { assignmentId name closesAt maxAttempts mode } } }",
      )
    ).assignments.nodes;
    expect(terms).toEqual({
      name: "Squares",
      closesAt: "2099-07-01T21:00:00.000Z",
      maxAttempts: 2,
      mode: "summative",
    });

    await page.getByRole("tab", { name: "Gradebook" }).click();
    await see(page, "Live");
    const row = page.getByRole("row", { name: /Sam/ });
    await see(row, "Not started");
    await page.evaluate("window.isSameLoad = true");
    const answer = await startAttempt(student, assignmentId);
    await see(row, "0%");
    await see(page, "90–100%");

    app.allowFaults(/ERR_INTERNET_DISCONNECTED/);
    await page.context().setOffline(true);
    // Going offline spares a stream that is open already.
    await page.evaluate("stop()");
    await see(page, "Connecting…");
    await answer(0);
    await page.context().setOffline(false);
    await see(row, "50%");
    await page
      .getByRole("img", { name: "Scores of Squares: 1 student from 50% to under 60%." })
      .waitFor();
    await checkPage(page);
    await answer(1);
    await see(row, "100%");
    expect(await page.evaluate("window.isSameLoad")).toBe(true);

    const [download] = await Promise.all([
      page.waitForEvent("download"),
      link(page, "Download CSV").click(),
    ]);
    expect(readFileSync(await download.path(), "utf8").trim()).toBe(
      "Last names,First names,Squares\r\n'=Student,Sam,1",
    );

    await link(row, "100%").click();
    await see(question(page, 2), "Right answer: 0.75");
    await checkPage(page);
    await link(page, "Squares").click();
    await page.getByRole("tab", { name: "Questions" }).click();
    await see(question(page, 1), "100% right, of 1 answer");
    await checkPage(page);
    await button(page, "Edit").click();
    expect(await page.getByLabel("Closes").inputValue()).toBe("2099-07-01T17:00");
    await page.getByLabel("Closes").fill("2020-01-01T09:00");
    await confirm(page, "Save");
    await see(page, "Closed 1 Jan 2020, 09:00");

    await link(page, "Geometry").click();
    await button(page, "New code").click();
    await confirm(page, "Change code");
    await page.getByText(`/join/${code}`).waitFor({ state: "hidden" });
    await page.getByRole("tab", { name: "Students" }).click();
    await button(page, "Remove Sam =Student").click();
    await confirm(page, "Remove");
    await see(page, "No students yet");
    await button(page, "Course actions").click();
    await page.getByRole("menuitem", { name: "Delete course" }).click();
    await confirm(page, "Delete");
    await see(page, "No courses yet");
  });

  test("a guest joins by link, answers by keyboard, registers and keeps their scores", async () => {
    const { joinCode } = await newCourse(teacher, quizId, ["Quiz"], "maxAttempts: 2");
    const page = await app.open(`/join/${joinCode}`);
    expect(await page.getByLabel("Course code").inputValue()).toBe(joinCode);
    await checkPage(page);
    await page.getByLabel("Course code").fill("000000");
    await page.getByLabel("Last names").fill("Guest");
    await page.keyboard.press("Enter");
    await see(page, "No course has this code.");
    await page.getByLabel("Course code").fill(joinCode);
    await page.keyboard.press("Enter");

    await link(page, "Quiz").press("Enter");
    await button(page, "Start").press("Enter");
    await question(page, 1).locator(".katex").waitFor();
    await page.waitForFunction(
      () => document.querySelector('img[alt="A dot"]')?.naturalWidth === 1,
    );
    await page.getByLabel("Six").press("Space");
    await page.keyboard.press("Enter");
    await see(question(page, 1), "Wrong");
    await page.getByLabel("Your answer").fill("0,75");
    await page.keyboard.press("Enter");
    await see(page, "Type a number, like -0.5 or 3/4.");
    await checkPage(page, "take-error");
    await page.getByLabel("Your answer").fill("3/4");
    await page.keyboard.press("Enter");
    await see(page, "Score: 50%");
    expect(await page.getByText("Right answer").count()).toBe(0);

    await see(page, "You have 1 attempt left.");
    await button(page, "New attempt").click();
    await confirm(page, "Start");
    await see(page, "You have no further attempt.");
    await page.getByLabel("Nine").check();
    await button(question(page, 1), "Submit answer").click();
    await see(page, "Attempt 2: 50%, with 1 answer");
    await see(page, "Score: 100%");
    await page.getByLabel("Attempt", { exact: true }).selectOption("1");
    await see(question(page, 1), "Wrong");

    await link(page, "Algebra").click();
    await checkPage(page, "guest-course");
    await link(page, "Register to keep them").click();
    const account = { email: "was-a-guest@example.com", password: "a long password" };
    await page.getByLabel("E-mail address").fill(account.email);
    await page.getByLabel("Password", { exact: true }).fill(account.password);
    await page.keyboard.press("Enter");
    await see(page, "Your scores");

    const elsewhere = await app.open("/courses", { as: account });
    await link(elsewhere, "Algebra").waitFor();
    await checkPage(elsewhere);
    await link(elsewhere, "Algebra").click();
    await see(elsewhere.getByRole("region", { name: "Your scores" }), "Score: 100%");
  });

  test("an answer survives a reload, a lost connection and a lost reply, but not the close", async () => {
    const {
      joinCode,
      assignmentIds: [assignmentId],
    } = await newCourse(teacher, quizId);
    await join(student, joinCode);
    await startAttempt(student, assignmentId);
    const page = await app.open(`/assignments/${assignmentId}`, { as: student });
    await page.getByLabel("Your answer").fill("0.75");
    await page.reload();
    expect(await page.getByLabel("Your answer").inputValue()).toBe("0.75");

    app.allowFaults(/ERR_(INTERNET_DISCONNECTED|FAILED)/);
    await page.context().setOffline(true);
    await button(question(page, 2), "Submit answer").click();
    await see(question(page, 2), "Not sent yet");
    await page.context().setOffline(false);
    await see(question(page, 2), "Right");

    await page.getByLabel("Nine").check();
    await page.route("**/graphql", (route) => route.fetch().then(() => route.abort()));
    await button(question(page, 1), "Submit answer").click();
    await see(question(page, 1), "Not sent yet");
    await page.unrouteAll({ behavior: "wait" });
    await page.evaluate("dispatchEvent(new Event('online'))");
    await see(page, "Attempt 1: 100%, with 2 answers");
    await page.waitForFunction(
      () => !Object.keys(localStorage).some((key) => key.includes("answer")),
    );

    await button(page, "New attempt").click();
    await confirm(page, "Start");
    await see(page, "Attempt 2: 0%, with 0 answers");
    await page.getByLabel("Nine").check();
    await closeNow(teacher, assignmentId);
    await button(question(page, 1), "Submit answer").click();
    await see(page, "This assignment has closed, and takes no more answers.");
    await see(question(page, 1), "Not answered");
  });

  test("the gradebook pages through its assignments, and outlives the loss of its chart", async () => {
    const names = ["A", "B", "C", "D", "E", "F", "G"].map((letter) => `Quiz ${letter}`);
    const { courseId, joinCode, assignmentIds } = await newCourse(teacher, quizId, names);
    await join(student, joinCode);
    const answer = await startAttempt(student, assignmentIds[0]);
    const page = await app.open(`/courses/${courseId}/gradebook`, { as: teacher });
    await see(page, "Assignments 1–6 of 7");
    await checkPage(page, "gradebook-many");
    app.allowFaults(/ERR_FAILED/);
    await page.route("**/BandChart*.js", (route) => route.abort());
    await button(page, "Older").click();
    await link(page, "Quiz A").waitFor();
    await page.getByText("The chart could not be loaded.").waitFor();
    await see(page.getByRole("row", { name: /Sam/ }), "0%");
    await answer(0);
    await see(page.getByRole("row", { name: /Sam/ }), "50%");
  });

  test("an author with no course makes one on the way to assigning", async () => {
    const author = await newAccount(app, "Ada", "Author");
    const page = await app.open(`/courses/assign/${await newQuiz(app, author, "Cubes")}`, {
      as: author,
    });
    await button(page, "New course").click();
    await page.getByLabel("Name").fill("Solids");
    await page.keyboard.press("Enter");
    await button(page, "Assign").click();
    await link(page, "Cubes").waitFor();
    expect(await page.locator("h1").innerText()).toBe("Solids");
  });

  test("a student who has not started sees the close pass, and may leave", async () => {
    const { joinCode, assignmentIds } = await newCourse(
      teacher,
      quizId,
      ["Quiz"],
      'closesAt: "2099-01-01T00:00:00Z"',
    );
    const idler = await newAccount(app, "Ida", "Idler");
    await join(idler, joinCode);
    const page = await app.open(`/assignments/${assignmentIds[0]}`, { as: idler });
    await button(page, "Start").waitFor();
    await checkPage(page, "take-start");
    // The server's clock cannot be moved, so the close is. The page asks when its own has passed it.
    await closeNow(teacher, assignmentIds[0]);
    await page.clock.setFixedTime("2099-01-01T00:00:01Z");
    await see(page, "This assignment has closed");

    await link(page, "Algebra").click();
    await button(page, "Leave course").click();
    await confirm(page, "Leave");
    await see(page, "No courses yet");
  });

  test("a stranger finds nothing at a course's link, and is stopped from guessing codes", async () => {
    const { courseId } = await newCourse(teacher, quizId, []);
    const stranger = await newAccount(app, "Stan", "Stranger");
    const page = await app.open(`/courses/${courseId}`, { as: stranger });
    await see(page, "Nothing here");

    const guess = `mutation { joinCourse(code: "000000") { name } }`;
    while ((await stranger.error(guess)).code === "NOT_FOUND");
    app.allowFaults(/status of 429/);
    await page.goto("/join/000000");
    await button(page, "Join course").click();
    expect(await page.getByRole("alert").innerText()).toMatch(
      /too many tries .* Try again in \d+ minutes\.$/,
    );
    await checkPage(page, "join-limited");
  });
});
