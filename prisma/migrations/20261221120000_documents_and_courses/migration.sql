ALTER TABLE "User" ADD COLUMN "isAdmin" BOOLEAN NOT NULL DEFAULT false;

-- Positions compare byte by byte, whatever the database's own collation.
ALTER TABLE "Content"
    ADD COLUMN "position" TEXT COLLATE "C" NOT NULL DEFAULT 'a0',
    ADD COLUMN "body" TEXT NOT NULL DEFAULT '',
    ADD COLUMN "revision" INTEGER NOT NULL DEFAULT 0,
    ADD COLUMN "numToSelect" INTEGER NOT NULL DEFAULT 1,
    ADD COLUMN "remixedAt" TIMESTAMPTZ(3),
    ADD COLUMN "remixSourceId" BYTEA,
    ADD COLUMN "remixRevision" INTEGER,
    ADD COLUMN "libraryAuthorId" BYTEA,
    ADD COLUMN "isTrashed" BOOLEAN NOT NULL DEFAULT false,
    DROP CONSTRAINT "Content_parentId_fkey";

-- Siblings keep the order in which they were made. In a position, "h" announces eight digits.
UPDATE "Content" SET "position" = 'h' || lpad(ranked.rank::text, 8, '0')
FROM (
    SELECT "contentId",
        row_number() OVER (PARTITION BY "ownerId", "parentId" ORDER BY "createdAt", "contentId") AS rank
    FROM "Content"
) ranked
WHERE ranked."contentId" = "Content"."contentId";

DROP INDEX "Content_parentId_idx";

CREATE TYPE "QuestionKind" AS ENUM ('choice', 'number');

CREATE TYPE "SuggestionStatus" AS ENUM ('pending', 'accepted', 'declined');

CREATE TYPE "ScoringMode" AS ENUM ('formative', 'summative');

CREATE TABLE "ApiKey" (
    "id" TEXT NOT NULL,
    "ownerId" BYTEA NOT NULL,
    "name" TEXT NOT NULL,
    "secretHash" TEXT NOT NULL,
    "scopes" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "lastUsedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ApiKey_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Question" (
    "questionId" BYTEA NOT NULL,
    "contentId" BYTEA NOT NULL,
    "position" INTEGER NOT NULL,
    "kind" "QuestionKind" NOT NULL,
    "prompt" TEXT NOT NULL,
    "choices" TEXT[],
    "correctChoice" INTEGER,
    "correctNumber" DOUBLE PRECISION,
    "tolerance" DOUBLE PRECISION,

    CONSTRAINT "Question_pkey" PRIMARY KEY ("questionId")
);

CREATE TABLE "Revision" (
    "contentId" BYTEA NOT NULL,
    "number" INTEGER NOT NULL,
    "body" TEXT NOT NULL,
    "savedQuestions" JSONB NOT NULL,
    "isConflict" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Revision_pkey" PRIMARY KEY ("contentId","number")
);

CREATE TABLE "Share" (
    "contentId" BYTEA NOT NULL,
    "userId" BYTEA NOT NULL,

    CONSTRAINT "Share_pkey" PRIMARY KEY ("contentId","userId")
);

CREATE TABLE "TrashItem" (
    "contentId" BYTEA NOT NULL,
    "ownerId" BYTEA NOT NULL,
    "name" TEXT NOT NULL,
    "type" "ContentType" NOT NULL,
    "formerParentId" BYTEA,
    "deletedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "TrashItem_pkey" PRIMARY KEY ("contentId")
);

CREATE TABLE "Image" (
    "imageId" BYTEA NOT NULL,
    "uploaderId" BYTEA NOT NULL,
    "mimeType" TEXT NOT NULL,
    "sizeBytes" INTEGER NOT NULL,
    "sha256" TEXT NOT NULL,
    "bytes" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Image_pkey" PRIMARY KEY ("imageId")
);

CREATE TABLE "LibrarySuggestion" (
    "contentId" BYTEA NOT NULL,
    "authorId" BYTEA NOT NULL,
    "status" "SuggestionStatus" NOT NULL DEFAULT 'pending',
    "comment" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "reviewedAt" TIMESTAMPTZ(3),

    CONSTRAINT "LibrarySuggestion_pkey" PRIMARY KEY ("contentId")
);

CREATE TABLE "Course" (
    "courseId" BYTEA NOT NULL,
    "teacherId" BYTEA NOT NULL,
    "name" TEXT NOT NULL,
    "joinCode" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Course_pkey" PRIMARY KEY ("courseId")
);

CREATE TABLE "Enrollment" (
    "courseId" BYTEA NOT NULL,
    "userId" BYTEA NOT NULL,
    "joinedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Enrollment_pkey" PRIMARY KEY ("courseId","userId")
);

CREATE TABLE "Assignment" (
    "assignmentId" BYTEA NOT NULL,
    "courseId" BYTEA NOT NULL,
    "name" TEXT NOT NULL,
    "mode" "ScoringMode" NOT NULL,
    "closesAt" TIMESTAMPTZ(3),
    "maxAttempts" INTEGER NOT NULL DEFAULT 0,
    "sourceId" BYTEA,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Assignment_pkey" PRIMARY KEY ("assignmentId")
);

CREATE TABLE "AssignmentItem" (
    "itemId" BYTEA NOT NULL,
    "assignmentId" BYTEA NOT NULL,
    "position" INTEGER NOT NULL,
    "depth" INTEGER NOT NULL,
    "type" "ContentType" NOT NULL,
    "name" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "numToSelect" INTEGER NOT NULL,
    "originalId" BYTEA,

    CONSTRAINT "AssignmentItem_pkey" PRIMARY KEY ("itemId")
);

CREATE TABLE "AssignmentQuestion" (
    "questionId" BYTEA NOT NULL,
    "itemId" BYTEA NOT NULL,
    "position" INTEGER NOT NULL,
    "kind" "QuestionKind" NOT NULL,
    "prompt" TEXT NOT NULL,
    "choices" TEXT[],
    "correctChoice" INTEGER,
    "correctNumber" DOUBLE PRECISION,
    "tolerance" DOUBLE PRECISION,

    CONSTRAINT "AssignmentQuestion_pkey" PRIMARY KEY ("questionId")
);

CREATE TABLE "Grade" (
    "assignmentId" BYTEA NOT NULL,
    "userId" BYTEA NOT NULL,
    "courseId" BYTEA NOT NULL,
    "score" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "numAttempts" INTEGER NOT NULL DEFAULT 0,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Grade_pkey" PRIMARY KEY ("assignmentId","userId")
);

CREATE TABLE "Attempt" (
    "attemptId" BYTEA NOT NULL,
    "assignmentId" BYTEA NOT NULL,
    "userId" BYTEA NOT NULL,
    "number" INTEGER NOT NULL,
    "score" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "startedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Attempt_pkey" PRIMARY KEY ("attemptId")
);

CREATE TABLE "Answer" (
    "attemptId" BYTEA NOT NULL,
    "questionId" BYTEA NOT NULL,
    "choice" INTEGER,
    "number" DOUBLE PRECISION,
    "score" DOUBLE PRECISION NOT NULL,
    "answeredAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Answer_pkey" PRIMARY KEY ("attemptId","questionId")
);

CREATE TABLE "_ContentToImage" (
    "A" BYTEA NOT NULL,
    "B" BYTEA NOT NULL,

    CONSTRAINT "_ContentToImage_AB_pkey" PRIMARY KEY ("A","B")
);

CREATE TABLE "_AssignmentToImage" (
    "A" BYTEA NOT NULL,
    "B" BYTEA NOT NULL,

    CONSTRAINT "_AssignmentToImage_AB_pkey" PRIMARY KEY ("A","B")
);

CREATE TABLE "_AssignmentItemToAttempt" (
    "A" BYTEA NOT NULL,
    "B" BYTEA NOT NULL,

    CONSTRAINT "_AssignmentItemToAttempt_AB_pkey" PRIMARY KEY ("A","B")
);

CREATE INDEX "ApiKey_ownerId_idx" ON "ApiKey"("ownerId");

CREATE INDEX "Content_parentId_position_idx" ON "Content"("parentId", "position");

CREATE INDEX "Content_remixSourceId_idx" ON "Content"("remixSourceId");

CREATE INDEX "Content_libraryAuthorId_idx" ON "Content"("libraryAuthorId");

CREATE INDEX "Question_contentId_position_idx" ON "Question"("contentId", "position");

CREATE INDEX "Share_userId_idx" ON "Share"("userId");

CREATE INDEX "TrashItem_ownerId_deletedAt_idx" ON "TrashItem"("ownerId", "deletedAt");

CREATE INDEX "TrashItem_expiresAt_idx" ON "TrashItem"("expiresAt");

CREATE INDEX "Image_sha256_idx" ON "Image"("sha256");

CREATE INDEX "Image_uploaderId_idx" ON "Image"("uploaderId");

CREATE INDEX "LibrarySuggestion_status_createdAt_idx" ON "LibrarySuggestion"("status", "createdAt");

CREATE INDEX "LibrarySuggestion_authorId_idx" ON "LibrarySuggestion"("authorId");

CREATE UNIQUE INDEX "Course_joinCode_key" ON "Course"("joinCode");

CREATE INDEX "Course_teacherId_idx" ON "Course"("teacherId");

CREATE INDEX "Enrollment_userId_idx" ON "Enrollment"("userId");

CREATE INDEX "Assignment_courseId_idx" ON "Assignment"("courseId");

CREATE INDEX "Assignment_sourceId_idx" ON "Assignment"("sourceId");

CREATE INDEX "AssignmentItem_assignmentId_position_idx" ON "AssignmentItem"("assignmentId", "position");

CREATE INDEX "AssignmentItem_originalId_idx" ON "AssignmentItem"("originalId");

CREATE INDEX "AssignmentQuestion_itemId_position_idx" ON "AssignmentQuestion"("itemId", "position");

CREATE INDEX "Grade_courseId_userId_idx" ON "Grade"("courseId", "userId");

CREATE INDEX "Grade_userId_idx" ON "Grade"("userId");

CREATE INDEX "Attempt_userId_idx" ON "Attempt"("userId");

CREATE UNIQUE INDEX "Attempt_assignmentId_userId_number_key" ON "Attempt"("assignmentId", "userId", "number");

CREATE INDEX "Answer_questionId_idx" ON "Answer"("questionId");

CREATE INDEX "_ContentToImage_B_index" ON "_ContentToImage"("B");

CREATE INDEX "_AssignmentToImage_B_index" ON "_AssignmentToImage"("B");

CREATE INDEX "_AssignmentItemToAttempt_B_index" ON "_AssignmentItemToAttempt"("B");

ALTER TABLE "ApiKey" ADD CONSTRAINT "ApiKey_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "User"("userId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Content" ADD CONSTRAINT "Content_parentId_fkey" FOREIGN KEY ("parentId") REFERENCES "Content"("contentId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Content" ADD CONSTRAINT "Content_remixSourceId_fkey" FOREIGN KEY ("remixSourceId") REFERENCES "Content"("contentId") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "Content" ADD CONSTRAINT "Content_libraryAuthorId_fkey" FOREIGN KEY ("libraryAuthorId") REFERENCES "User"("userId") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "Question" ADD CONSTRAINT "Question_contentId_fkey" FOREIGN KEY ("contentId") REFERENCES "Content"("contentId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Revision" ADD CONSTRAINT "Revision_contentId_fkey" FOREIGN KEY ("contentId") REFERENCES "Content"("contentId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Share" ADD CONSTRAINT "Share_contentId_fkey" FOREIGN KEY ("contentId") REFERENCES "Content"("contentId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Share" ADD CONSTRAINT "Share_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("userId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "TrashItem" ADD CONSTRAINT "TrashItem_contentId_fkey" FOREIGN KEY ("contentId") REFERENCES "Content"("contentId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "TrashItem" ADD CONSTRAINT "TrashItem_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "User"("userId") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Image" ADD CONSTRAINT "Image_uploaderId_fkey" FOREIGN KEY ("uploaderId") REFERENCES "User"("userId") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "LibrarySuggestion" ADD CONSTRAINT "LibrarySuggestion_contentId_fkey" FOREIGN KEY ("contentId") REFERENCES "Content"("contentId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "LibrarySuggestion" ADD CONSTRAINT "LibrarySuggestion_authorId_fkey" FOREIGN KEY ("authorId") REFERENCES "User"("userId") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Course" ADD CONSTRAINT "Course_teacherId_fkey" FOREIGN KEY ("teacherId") REFERENCES "User"("userId") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Enrollment" ADD CONSTRAINT "Enrollment_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course"("courseId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Enrollment" ADD CONSTRAINT "Enrollment_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("userId") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Assignment" ADD CONSTRAINT "Assignment_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course"("courseId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Assignment" ADD CONSTRAINT "Assignment_sourceId_fkey" FOREIGN KEY ("sourceId") REFERENCES "Content"("contentId") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "AssignmentItem" ADD CONSTRAINT "AssignmentItem_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment"("assignmentId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "AssignmentItem" ADD CONSTRAINT "AssignmentItem_originalId_fkey" FOREIGN KEY ("originalId") REFERENCES "Content"("contentId") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "AssignmentQuestion" ADD CONSTRAINT "AssignmentQuestion_itemId_fkey" FOREIGN KEY ("itemId") REFERENCES "AssignmentItem"("itemId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Grade" ADD CONSTRAINT "Grade_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment"("assignmentId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Grade" ADD CONSTRAINT "Grade_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("userId") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Grade" ADD CONSTRAINT "Grade_courseId_userId_fkey" FOREIGN KEY ("courseId", "userId") REFERENCES "Enrollment"("courseId", "userId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Attempt" ADD CONSTRAINT "Attempt_assignmentId_userId_fkey" FOREIGN KEY ("assignmentId", "userId") REFERENCES "Grade"("assignmentId", "userId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Answer" ADD CONSTRAINT "Answer_attemptId_fkey" FOREIGN KEY ("attemptId") REFERENCES "Attempt"("attemptId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Answer" ADD CONSTRAINT "Answer_questionId_fkey" FOREIGN KEY ("questionId") REFERENCES "AssignmentQuestion"("questionId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "_ContentToImage" ADD CONSTRAINT "_ContentToImage_A_fkey" FOREIGN KEY ("A") REFERENCES "Content"("contentId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "_ContentToImage" ADD CONSTRAINT "_ContentToImage_B_fkey" FOREIGN KEY ("B") REFERENCES "Image"("imageId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "_AssignmentToImage" ADD CONSTRAINT "_AssignmentToImage_A_fkey" FOREIGN KEY ("A") REFERENCES "Assignment"("assignmentId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "_AssignmentToImage" ADD CONSTRAINT "_AssignmentToImage_B_fkey" FOREIGN KEY ("B") REFERENCES "Image"("imageId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "_AssignmentItemToAttempt" ADD CONSTRAINT "_AssignmentItemToAttempt_A_fkey" FOREIGN KEY ("A") REFERENCES "AssignmentItem"("itemId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "_AssignmentItemToAttempt" ADD CONSTRAINT "_AssignmentItemToAttempt_B_fkey" FOREIGN KEY ("B") REFERENCES "Attempt"("attemptId") ON DELETE CASCADE ON UPDATE CASCADE;
