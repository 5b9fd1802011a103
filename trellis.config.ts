import { defineGateway } from "trellis-gateway";
import { accountFields } from "./server/app/accounts/accountFields.ts";
import { credentials } from "./server/app/accounts/credentials.ts";
import { editorFields } from "./server/app/accounts/editorFields.ts";
import { userModel } from "./server/app/accounts/userModel.ts";
import { assignmentFields } from "./server/app/assignments/assignmentFields.ts";
import {
  assignmentItemModel,
  assignmentModel,
  assignmentQuestionModel,
} from "./server/app/assignments/assignmentModels.ts";
import { attemptFields } from "./server/app/attempts/attemptFields.ts";
import { answerModel, attemptModel, gradeModel } from "./server/app/attempts/attemptModels.ts";
import { contentFields } from "./server/app/content/contentFields.ts";
import { contentModel } from "./server/app/content/contentModel.ts";
import { courseFields } from "./server/app/courses/courseFields.ts";
import { courseModel, enrollmentModel } from "./server/app/courses/courseModels.ts";
import { dataPath } from "./server/app/dataPath.ts";
import { documentFields } from "./server/app/documents/documentFields.ts";
import { questionModel, revisionModel } from "./server/app/documents/documentModels.ts";
import { revisionFields } from "./server/app/documents/revisionFields.ts";
import { gradebookFields } from "./server/app/gradebook/gradebookFields.ts";
import { imageFields } from "./server/app/images/imageFields.ts";
import { imageModel } from "./server/app/images/imageModel.ts";
import { curationFields } from "./server/app/library/curationFields.ts";
import { libraryFields } from "./server/app/library/libraryFields.ts";
import { suggestionModel } from "./server/app/library/suggestionModel.ts";
import type { Platform } from "./server/app/Platform.ts";
import { cache } from "./server/app/publicApi/cache.ts";
import { readCors, readTrustProxy } from "./server/app/publicApi/environment.ts";
import { EXAMPLE_TABS } from "./server/app/publicApi/exampleTabs.ts";
import { rateLimit } from "./server/app/publicApi/rateLimit.ts";
import { rest } from "./server/app/publicApi/rest.ts";
import { remixFields } from "./server/app/remix/remixFields.ts";
import { searchFields } from "./server/app/search/searchFields.ts";
import { shareModel } from "./server/app/sharing/shareModel.ts";
import { sharingFields } from "./server/app/sharing/sharingFields.ts";
import { trashFields } from "./server/app/trash/trashFields.ts";
import { trashItemModel } from "./server/app/trash/trashItemModel.ts";

export default defineGateway<Platform>({
  models: {
    User: userModel,
    Content: contentModel,
    Question: questionModel,
    Revision: revisionModel,
    Share: shareModel,
    TrashItem: trashItemModel,
    Image: imageModel,
    LibrarySuggestion: suggestionModel,
    Course: courseModel,
    Enrollment: enrollmentModel,
    Assignment: assignmentModel,
    AssignmentItem: assignmentItemModel,
    AssignmentQuestion: assignmentQuestionModel,
    Grade: gradeModel,
    Attempt: attemptModel,
    Answer: answerModel,
  },
  extend: [
    accountFields,
    editorFields,
    contentFields,
    searchFields,
    documentFields,
    revisionFields,
    imageFields,
    sharingFields,
    trashFields,
    remixFields,
    libraryFields,
    curationFields,
    courseFields,
    assignmentFields,
    attemptFields,
    gradebookFields,
  ],
  strictDb: true,
  credentials,
  viewerId: (viewer) => viewer.userId,
  rateLimit,
  trustProxy: readTrustProxy(process.env),
  cors: readCors(process.env),
  idempotency: true,
  // No allow-list: third parties write operations of their own.
  persistedOperations: { manifest: "web/src/generated/operations.json" },
  cache,
  rest,
  graphiql: { defaultTabs: EXAMPLE_TABS.map((query) => ({ query })) },
  database: { migrations: "prisma/migrations", embeddedDir: dataPath("pglite") },
});
