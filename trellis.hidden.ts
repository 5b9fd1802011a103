// Written by `trellis generate`. Do not edit it.

/** The fields that `ctx.db` cannot read, and those that a rule can make null. */
// prettier-ignore
export interface Hidden {
  User: {
    closed: "passwordHash" | "sessions" | "apiKeys" | "shares" | "trashItems" | "images" | "suggestions" | "grades";
    nullable: "email" | "isAuthor" | "isEditor" | "isAdmin";
  };
  LoginSession: {
    closed: "sessionId" | "userId" | "expiresAt" | "user";
    nullable: never;
  };
  ApiKey: {
    closed: "id" | "ownerId" | "name" | "secretHash" | "scopes" | "createdAt" | "expiresAt" | "lastUsedAt" | "owner";
    nullable: never;
  };
  Content: {
    closed: "parentId" | "remixSourceId" | "isTrashed" | "images" | "trashItem" | "assignments" | "frozenCopies";
    nullable: "remixRevision" | "parent" | "remixSource" | "suggestion";
  };
  Question: {
    closed: "contentId";
    nullable: "correctChoice" | "correctNumber" | "tolerance" | "content";
  };
  Revision: {
    closed: never;
    nullable: "content";
  };
  Share: {
    closed: never;
    nullable: "content";
  };
  TrashItem: {
    closed: "ownerId" | "content" | "owner";
    nullable: never;
  };
  Image: {
    closed: "uploaderId" | "bytes" | "uploader" | "documents" | "assignments";
    nullable: never;
  };
  LibrarySuggestion: {
    closed: never;
    nullable: "content";
  };
  Course: {
    closed: never;
    nullable: "joinCode";
  };
  Enrollment: {
    closed: never;
    nullable: "course";
  };
  Assignment: {
    closed: "sourceId" | "images";
    nullable: "course" | "source";
  };
  AssignmentItem: {
    closed: "originalId" | "original" | "attempts";
    nullable: "assignment";
  };
  AssignmentQuestion: {
    closed: never;
    nullable: "correctChoice" | "correctNumber" | "tolerance" | "item";
  };
  Grade: {
    closed: never;
    nullable: "assignment" | "enrollment";
  };
  Attempt: {
    closed: never;
    nullable: "grade";
  };
  Answer: {
    closed: never;
    nullable: "attempt" | "question";
  };
}
