import { expect, test } from "vitest";
import { describePlatform } from "../testing/describePlatform.ts";
import { newCourse, takeAttempt } from "../testing/newCourse.ts";
import { subscribe } from "../testing/subscribe.ts";

const GRADEBOOK = `subscription ($courseId: UUID!) { liveCourse(courseId: $courseId) {
  enrollments { totalCount }
  assignments { nodes { grades { nodes { score } } distribution { from count } } }
} }`;

const scoresOf = ({ liveCourse }) =>
  liveCourse.assignments.nodes[0].grades.nodes.map(({ score }) => score).sort();
const bandsOf = ({ liveCourse }) =>
  liveCourse.assignments.nodes[0].distribution.filter(({ count }) => count > 0);

describePlatform("the gradebook", (platform) => {
  test("follows joins and answers live, and shows a student only their own", async () => {
    const { courseId, teacher, newStudent, assign } = await newCourse(platform);
    const [assignmentId, first] = [await assign(), await newStudent()];
    const [teachers, students] = [teacher, first].map((user) =>
      subscribe(platform, user, GRADEBOOK, { courseId }),
    );
    expect(scoresOf((await teachers.next()).data)).toEqual([]);
    expect(scoresOf((await students.next()).data)).toEqual([]);

    const second = await newStudent();
    await teachers.until(({ liveCourse }) => liveCourse.enrollments.totalCount === 2);
    await takeAttempt(second, assignmentId, "++");
    await takeAttempt(first, assignmentId, "+-");
    expect(bandsOf(await teachers.until((data) => scoresOf(data).join() === "0.5,1"))).toEqual([
      { from: 0.5, count: 1 },
      { from: 0.9, count: 1 },
    ]);
    const own = await students.until((data) => scoresOf(data).includes(0.5));
    expect([scoresOf(own), bandsOf(own)]).toEqual([[0.5], [{ from: 0.5, count: 1 }]]);
  });

  test("is a CSV file for the teacher alone, in which names stay text", async () => {
    const { courseId, teacher, newStudent, assign } = await newCourse(platform);
    const assignmentId = await assign({ name: "=SUM(A1)" });
    await assign({ name: 'Week "2", again' });
    const student = await newStudent({ lastNames: "Ávila", firstNames: "+1" });
    await newStudent({ lastNames: "-2", firstNames: "@home" });
    await newStudent({ lastNames: "x;=1" });
    await takeAttempt(student, assignmentId, "+-");

    const download = (user) => user.fetch(`/gradebooks/${courseId}.csv`);
    const response = await download(teacher);
    expect(response.headers.get("content-type")).toBe("text/csv; charset=utf-8");
    const [header, ...rows] = String(Buffer.from(await response.arrayBuffer())).split("\r\n");
    expect(header).toBe(`\uFEFFLast names,First names,'=SUM(A1),"Week ""2"", again"`);
    expect(rows.sort()).toEqual(["", '"x;=1",,,', "'-2,'@home,,", "Ávila,'+1,0.5,"]);

    const others = [student, await platform.newUser(), platform.visitor];
    expect((await Promise.all(others.map(download))).map(({ status }) => status)).toEqual([
      403, 404, 401,
    ]);
  });
});
