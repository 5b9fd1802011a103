CREATE SCHEMA IF NOT EXISTS "public";

CREATE TYPE "ContentType" AS ENUM ('folder', 'sequence', 'select', 'singleDoc');

CREATE TYPE "Visibility" AS ENUM ('private', 'unlisted', 'public');

CREATE TABLE "User" (
    "userId" BYTEA NOT NULL,
    "firstNames" TEXT,
    "lastNames" TEXT NOT NULL,
    "isAnonymous" BOOLEAN NOT NULL DEFAULT false,
    "email" TEXT,
    "passwordHash" TEXT,
    "isAuthor" BOOLEAN NOT NULL DEFAULT false,
    "isEditor" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "User_pkey" PRIMARY KEY ("userId")
);

CREATE TABLE "LoginSession" (
    "sessionId" TEXT NOT NULL,
    "userId" BYTEA NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "LoginSession_pkey" PRIMARY KEY ("sessionId")
);

CREATE TABLE "Content" (
    "contentId" BYTEA NOT NULL,
    "ownerId" BYTEA NOT NULL,
    "name" TEXT NOT NULL,
    "type" "ContentType" NOT NULL,
    "visibility" "Visibility" NOT NULL DEFAULT 'private',
    "parentId" BYTEA,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Content_pkey" PRIMARY KEY ("contentId")
);

CREATE UNIQUE INDEX "User_email_key" ON "User"("email");

CREATE INDEX "LoginSession_userId_idx" ON "LoginSession"("userId");

CREATE INDEX "Content_visibility_createdAt_contentId_idx" ON "Content"("visibility", "createdAt", "contentId");

CREATE INDEX "Content_ownerId_createdAt_contentId_idx" ON "Content"("ownerId", "createdAt", "contentId");

CREATE INDEX "Content_parentId_idx" ON "Content"("parentId");

ALTER TABLE "LoginSession" ADD CONSTRAINT "LoginSession_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("userId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Content" ADD CONSTRAINT "Content_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "User"("userId") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Content" ADD CONSTRAINT "Content_parentId_fkey" FOREIGN KEY ("parentId") REFERENCES "Content"("contentId") ON DELETE RESTRICT ON UPDATE CASCADE;
