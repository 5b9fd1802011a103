import { beforeEach, expect, test } from "vitest";
import { describePlatform } from "../testing/describePlatform.ts";
import { newCourse, takeAttempt } from "../testing/newCourse.ts";
import { withFreeJoinCode } from "./withFreeJoinCode.ts";

describePlatform("courses", (platform) => {
  let course;
  beforeEach(async () => void (course = await newCourse(platform)));

  const enrolled = async () =>
    (await course.teacher.data("{ enrollments { totalCount } }")).enrollments.totalCount;

  test("a visitor becomes a guest and joins, in one request", async () => {
    const { joinCode } = course;
    expect(joinCode).toMatch(/^\d{6}$/);
    expect(await platform.visitor.tries("joinCourse", { code: joinCode })).toBe("UNAUTHORIZED");
    const { joinCourse } = await platform.visitor.data(`mutation {
      createGuest(lastNames: "Guest") { token }
      joinCourse(code: " ${joinCode.slice(0, 3)} ${joinCode.slice(3)}") { name isTeacher joinCode }
    }`);
    expect(joinCourse).toEqual({ name: "Course", isTeacher: false, joinCode: null });
    expect(await enrolled()).toBe(1);
  });

  test("joining twice, at once or as the teacher, enrolls no one again", async () => {
    const student = await platform.newUser();
    const join = (user) => user.tries("joinCourse", { code: course.joinCode });
    expect(await Promise.all([student, student, student, course.teacher].map(join))).toEqual([
      "OK",
      "OK",
      "OK",
      "OK",
    ]);
    expect(await enrolled()).toBe(1);
  });

  test("a code that was reset or is malformed lets no one in", async () => {
    const { courseId, joinCode, teacher } = course;
    const student = await course.newStudent();
    expect(await student.tries("resetJoinCode", { courseId })).toBe("FORBIDDEN");
    const reset = await teacher.does("resetJoinCode", { courseId }, "joinCode");
    const late = await platform.newUser();
    expect(await late.tries("joinCourse", { code: joinCode })).toBe("NOT_FOUND");
    expect(await late.tries("joinCourse", { code: "12345" })).toBe("VALIDATION_ERROR");
    expect(await late.tries("joinCourse", { code: reset.joinCode })).toBe("OK");
  });

  test("a code that is taken is drawn again", async () => {
    const { teacherId } = await platform.db.course.findUnique({
      where: { joinCode: course.joinCode },
    });
    const forced = [course.joinCode];
    const { joinCode } = await withFreeJoinCode((drawn) =>
      platform.db.course.create({
        data: { name: "Other", teacherId, joinCode: forced.pop() ?? drawn },
      }),
    );
    expect(joinCode).not.toBe(course.joinCode);
  });

  test("a student can leave until their first attempt, and the teacher can always remove them", async () => {
    const { courseId, teacher } = course;
    const [idle, busy] = [await course.newStudent(), await course.newStudent()];
    await takeAttempt(busy, await course.assign(), "+");
    const remove = (user, { userId }) => user.tries("deleteEnrollment", { courseId, userId });
    expect(await remove(idle, busy)).toBe("NOT_FOUND");
    expect([await remove(idle, idle), await remove(busy, busy)]).toEqual(["OK", "FORBIDDEN"]);
    expect(await remove(teacher, busy)).toBe("OK");
    expect(await busy.data("{ courses { totalCount } attempts { totalCount } }")).toEqual({
      courses: { totalCount: 0 },
      attempts: { totalCount: 0 },
    });
  });

  test("only the teacher changes a course or its assignments", async () => {
    const { courseId, teacher } = course;
    const [student, assignmentId] = [await course.newStudent(), await course.assign()];
    await takeAttempt(student, assignmentId, "+");
    const changes = {
      updateCourse: { courseId, data: { name: "New" } },
      updateAssignment: { assignmentId, data: { maxAttempts: 9 } },
      deleteAssignment: { assignmentId },
      deleteCourse: { courseId },
    };
    const contentId = await student.creates();
    expect(await student.tries("createAssignment", { courseId, contentId })).toBe("FORBIDDEN");
    for (const [name, args] of Object.entries(changes)) {
      expect([await student.tries(name, args), await teacher.tries(name, args)]).toEqual([
        "FORBIDDEN",
        "OK",
      ]);
    }
  });
});
