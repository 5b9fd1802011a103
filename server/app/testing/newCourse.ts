import { CHOICE, NUMBER } from "./actionsOf.ts";

/** A course with a teacher of its own, and what tests do in it. */
export async function newCourse(platform) {
  const teacher = await platform.newUser();
  const { courseId, joinCode } = await teacher.does(
    "createCourse",
    { name: "Course" },
    "courseId joinCode",
  );

  async function newStudent(columns) {
    const student = await platform.newUser(columns);
    await student.does("joinCourse", { code: joinCode });
    return student;
  }

  /** Assigns an item, by default a new document with a choice and a number question. */
  async function assign({ contentId, ...terms } = {}) {
    contentId ??= await teacher.creates({ questions: [CHOICE, NUMBER] });
    const args = { courseId, contentId, ...terms };
    return (await teacher.does("createAssignment", args, "assignmentId")).assignmentId;
  }
  return { courseId, joinCode, teacher, newStudent, assign };
}

/** Starts an attempt. `answers` holds the arguments of a right and a wrong answer to each question. */
export async function startAttempt(student, assignmentId) {
  const { attemptId, documents } = await student.does(
    "startAttempt",
    { assignmentId },
    `attemptId documents(orderBy: [{ position: asc }]) {
      nodes { name questions(orderBy: [{ position: asc }]) { nodes { questionId kind } } }
    }`,
  );
  const answers = documents.nodes
    .flatMap(({ questions }) => questions.nodes)
    .map(({ questionId, kind }) => ({
      right: { attemptId, questionId, [kind]: 1 },
      wrong: { attemptId, questionId, [kind]: 2 },
    }));
  return { attemptId, names: documents.nodes.map(({ name }) => name), answers };
}

/** A whole attempt, with + for a right answer and - for a wrong one. Returns the scores after it. */
export async function takeAttempt(student, assignmentId, marks) {
  const { answers } = await startAttempt(student, assignmentId);
  let last;
  for (const [index, mark] of [...marks].entries()) {
    const args = answers[index][mark === "+" ? "right" : "wrong"];
    last = await student.does("submitAnswer", args, "attempt { score grade { score } }");
  }
  return { attempt: last.attempt.score, grade: last.attempt.grade.score };
}
