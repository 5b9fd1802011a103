import type { Db } from "trellis-gateway";
import { CALCULUS, HOMEWORK, QUIZ } from "../../../prisma/demo/calculus.ts";
import { FALSE_ALARMS, FREE_FALL, TWO_DICE } from "../../../prisma/demo/community.ts";
import {
  DEMO_COURSE,
  DEMO_PHYSICIST,
  DEMO_SIGN_IN,
  DEMO_STATISTICIAN,
  DEMO_STUDENT_SIGN_IN,
  DEMO_STUDENTS,
  DEMO_TEACHER,
  type DemoUser,
} from "../../../prisma/demoData.ts";
import { hashPassword } from "../accounts/passwords.ts";
import { freezeContent } from "../assignments/freezeContent.ts";
import type { OwnTree } from "../content/OwnTree.ts";
import { putInPlace } from "../content/putInPlace.ts";
import { readOutline } from "../content/readOutline.ts";
import { addToLibrary, ensureLibraryOwner } from "../library/addToLibrary.ts";
import type { Platform } from "../Platform.ts";
import { copyOutline } from "../remix/copyOutline.ts";
import { seedAttempts } from "./seedAttempts.ts";
import { seedItem } from "./seedItem.ts";

const DAY_MS = 24 * 60 * 60 * 1000;

/**
 * Fills a database that has no users yet. Returns whether the demo account is there.
 * Unguarded: the demo is many users' rows in one transaction, which no one viewer could write.
 */
export function seedDemo(db: Db<Platform>): Promise<boolean> {
  return db.$transaction(async (tx) => {
    const { user } = tx.$unguarded;
    if ((await user.count()) > 0) {
      return (await user.count({ where: { email: DEMO_SIGN_IN.email } })) > 0;
    }
    const hashing = hashPassword(DEMO_SIGN_IN.password);
    const teacher = await seedUser(tx, DEMO_TEACHER);
    await seedCommunity(teacher);
    await seedCourse(teacher);
    await user.updateMany({
      where: { email: { in: [DEMO_SIGN_IN.email, DEMO_STUDENT_SIGN_IN.email] } },
      data: { passwordHash: await hashing },
    });
    return true;
  });
}

// Unguarded: no viewer may create a user.
async function seedUser(tx: Db<Platform>, data: DemoUser): Promise<OwnTree> {
  return { tx, ownerId: (await tx.$unguarded.user.create({ data })).userId };
}

/** Public work, of which one item is in the library, one waits for it, and one is remixed. */
async function seedCommunity(teacher: OwnTree): Promise<void> {
  const { tx, ownerId } = teacher;
  // Unguarded: the demo is made with no viewer.
  const { librarySuggestion } = tx.$unguarded;

  const statistician = await seedUser(tx, DEMO_STATISTICIAN);
  const authorId = statistician.ownerId;
  const accepted = { contentId: (await seedItem(statistician, TWO_DICE)).contentId, authorId };
  await librarySuggestion.create({
    data: { ...accepted, status: "accepted", reviewedAt: new Date() },
  });
  await ensureLibraryOwner(tx);
  await addToLibrary(tx, accepted);
  const waiting = await seedItem(statistician, FALSE_ALARMS);
  await librarySuggestion.create({ data: { contentId: waiting.contentId, authorId } });

  const freeFall = await seedItem(await seedUser(tx, DEMO_PHYSICIST), FREE_FALL);
  const notes = await seedItem(teacher, CALCULUS);
  const remix = await copyOutline(tx, await readOutline(tx, freeFall.contentId), { ownerId });
  await putInPlace(teacher, remix, { parentId: notes.contentId });
}

// Unguarded: the demo is made with no viewer.
async function seedCourse(teacher: OwnTree): Promise<void> {
  const { tx, ownerId: teacherId } = teacher;
  const { courseId } = await tx.$unguarded.course.create({ data: { ...DEMO_COURSE, teacherId } });
  const quiz = await freezeContent(tx, await seedItem(teacher, QUIZ), {
    courseId,
    name: QUIZ.name,
    mode: "summative",
    maxAttempts: 2,
  });
  const homework = await freezeContent(tx, await seedItem(teacher, HOMEWORK), {
    courseId,
    name: HOMEWORK.name,
    mode: "formative",
    maxAttempts: 0,
    closesAt: new Date((Math.floor(Date.now() / DAY_MS) + 30) * DAY_MS),
  });

  for (const student of DEMO_STUDENTS) {
    const { ownerId: userId } = await seedUser(tx, student.user);
    await tx.$unguarded.enrollment.create({ data: { courseId, userId } });
    await seedAttempts(tx, quiz, userId, student.quiz);
    await seedAttempts(tx, homework, userId, student.homework);
  }
  await tx.$unguarded.assignment.update({
    where: { assignmentId: quiz.assignmentId },
    data: { closesAt: new Date() },
  });
}
