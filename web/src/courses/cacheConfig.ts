import type { CacheConfig } from "../api/CacheConfig.ts";
import { refetchQueries } from "../api/refetchQueries.ts";

export const cacheConfig: CacheConfig = {
  keys: {
    Course: ["courseId"],
    Enrollment: ["courseId", "userId"],
    Assignment: ["assignmentId"],
    AssignmentItem: ["itemId"],
    AssignmentQuestion: ["questionId"],
    Grade: ["assignmentId", "userId"],
    Attempt: ["attemptId"],
    Answer: ["attemptId", "questionId"],
  },
  mutations: {
    createCourse: refetchQueries,
    deleteCourse: refetchQueries,
    joinCourse: refetchQueries,
    deleteEnrollment: refetchQueries,
    createAssignment: refetchQueries,
    deleteAssignment: refetchQueries,
    startAttempt: refetchQueries,
    // The page of API keys has no rows to normalise, and so no config of its own.
    createApiKey: refetchQueries,
    revokeApiKey: refetchQueries,
  },
};
