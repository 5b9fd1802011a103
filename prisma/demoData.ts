// Made-up people, a made-up course and made-up scores, so that a first start has something to show.
import type { User } from "./generated/client.ts";

export type DemoUser = Pick<User, "lastNames"> & Partial<Omit<User, "userId">>;

export interface DemoStudent {
  user: DemoUser;
  /** One text for each attempt, with a mark for each question: + for right, - for wrong. */
  homework: string[];
  quiz: string[];
}

/** The teacher's, who is an editor and an administrator too. */
export const DEMO_SIGN_IN = { email: "demo@example.com", password: "demo-password" };

/** One hash serves both accounts, so they share a password. */
export const DEMO_STUDENT_SIGN_IN = { ...DEMO_SIGN_IN, email: "student@example.com" };

export const DEMO_COURSE = { name: "Calculus I (made-up demo)", joinCode: "246810" };

const person = (lastNames: string, email: string): DemoUser => ({
  firstNames: "Demo",
  lastNames,
  email,
});

export const DEMO_TEACHER: DemoUser = {
  ...person("Teacher", DEMO_SIGN_IN.email),
  isEditor: true,
  isAdmin: true,
};
export const DEMO_PHYSICIST = person("Physicist", "physicist@example.com");
export const DEMO_STATISTICIAN = person("Statistician", "statistician@example.com");

const guest = (lastNames: string): DemoUser => ({
  firstNames: "Demo",
  lastNames,
  isAnonymous: true,
});

export const DEMO_STUDENTS: DemoStudent[] = [
  { user: person("Student", DEMO_STUDENT_SIGN_IN.email), homework: ["+-+"], quiz: ["++-+"] },
  { user: guest("Alder"), homework: ["+++++"], quiz: ["++++"] },
  { user: guest("Birch"), homework: ["+-+-+", "++-"], quiz: ["+++-"] },
  { user: guest("Cedar"), homework: ["++++-"], quiz: ["+-+-"] },
  { user: guest("Hazel"), homework: ["+-++-"], quiz: ["-+++"] },
  { user: guest("Rowan"), homework: ["-+++-"], quiz: ["+---"] },
  { user: guest("Willow"), homework: [], quiz: [] },
];
