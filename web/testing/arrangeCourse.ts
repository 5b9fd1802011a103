import { randomUUID } from "node:crypto";
import { graphqlClient } from "../../testing/graphqlClient.ts";

// One green pixel.
const PNG =
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M/wHwAEBgIApD5fRAAAAABJRU5ErkJggg==";

const QUESTIONS = [
  { kind: "choice", prompt: "Which is $x^2$ at 3?", choices: ["Six", "Nine"], correctChoice: 1 },
  { kind: "number", prompt: "What is a half and a quarter?", correctNumber: 0.75 },
];

/** A new account, with its client of the API. */
export async function newAccount(app, firstNames: string, lastNames: string) {
  const account = { email: `${randomUUID()}@example.com`, password: "a long password" };
  const { register } = await (
    await app.api()
  ).data(
    `mutation ($email: String!, $password: String!, $firstNames: String, $lastNames: String!) {
      register(email: $email, password: $password, firstNames: $firstNames, lastNames: $lastNames) { token }
    }`,
    { ...account, firstNames, lastNames },
  );
  return {
    ...account,
    token: register.token,
    ...graphqlClient(app.origin, { authorization: `Bearer ${register.token}` }),
  };
}

/** The id of a private document with maths, an image, a choice question and a number question. */
export async function newQuiz(app, teacher, name: string) {
  const { contentId } = (
    await teacher.data(
      `mutation ($name: String!) { createContent(type: singleDoc, name: $name) { contentId } }`,
      { name },
    )
  ).createContent;

  const query = `mutation ($file: Upload!) { uploadImage(contentId: "${contentId}", file: $file) { imageId } }`;
  const body = new FormData();
  body.set("operations", JSON.stringify({ query, variables: { file: null } }));
  body.set("map", JSON.stringify({ 0: ["variables.file"] }));
  body.set("0", new File([Buffer.from(PNG, "base64")], "dot.png"));
  const headers = { authorization: `Bearer ${teacher.token}` };
  const { data } = await (
    await fetch(`${app.origin}/graphql`, { method: "POST", headers, body })
  ).json();

  await teacher.data(
    `mutation ($contentId: UUID!, $body: String!, $questions: [QuestionInput!]!) {
      saveDocument(contentId: $contentId, baseRevision: 0, body: $body, questions: $questions) { revision }
    }`,
    {
      contentId,
      body: `Recall that $a^2 = a \\cdot a$. ![A dot](/images/${data.uploadImage.imageId})`,
      questions: QUESTIONS,
    },
  );
  return contentId;
}

/** A course, with `contentId` assigned under each of `names`. The ids are in the same order. */
export async function newCourse(teacher, contentId: string, names = ["Quiz"], terms = "") {
  const { createCourse: course } = await teacher.data(
    `mutation { createCourse(name: "Algebra") { courseId joinCode } }`,
  );
  const assignmentIds = [];
  for (const name of names) {
    const { createAssignment } = await teacher.data(
      `mutation { createAssignment(courseId: "${course.courseId}", contentId: "${contentId}", name: "${name}", ${terms}) { assignmentId } }`,
    );
    assignmentIds.push(createAssignment.assignmentId);
  }
  return { ...course, assignmentIds };
}

export function join(student, code: string) {
  return student.data(`mutation ($code: String!) { joinCourse(code: $code) { courseId } }`, {
    code,
  });
}

/** Starts an attempt, and returns what answers its nth question rightly. */
export async function startAttempt(student, assignmentId: string) {
  const { attemptId, documents } = (
    await student.data(`mutation { startAttempt(assignmentId: "${assignmentId}") {
      attemptId documents { nodes { questions(orderBy: [{ position: asc }]) { nodes { questionId } } } }
    } }`)
  ).startAttempt;
  return (index: number) => {
    const { questionId } = documents.nodes[0].questions.nodes[index];
    const response = ["choice: 1", "number: 0.75"][index];
    return student.data(
      `mutation { submitAnswer(attemptId: "${attemptId}", questionId: "${questionId}", ${response}) { score } }`,
    );
  };
}

export function closeNow(teacher, assignmentId: string) {
  const data = `{ closesAt: "${new Date().toISOString()}" }`;
  return teacher.data(
    `mutation { updateAssignment(assignmentId: "${assignmentId}", data: ${data}) { name } }`,
  );
}
