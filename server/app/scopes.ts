/** What an API key can be given. Signing in, passwords, roles and keys have no scope, so no key reaches them. */
export const SCOPES = {
  "profile:read": "Read your e-mail address, settings and roles",
  "profile:write": "Change your name and settings",
  "content:read": "Read your content with its answer keys, and what is public or shared with you",
  "content:write": "Create, change, share and delete your content. Needs content:read",
  "courses:read": "Read your courses, their assignments and the scores that you may see",
  "courses:write": "Create, change and delete the courses that you teach. Needs courses:read",
};

export type Scope = keyof typeof SCOPES;

// A write answers with what it wrote.
export const WRITE_CONTENT = { all: ["content:read", "content:write"] } as const;
export const WRITE_COURSES = { all: ["courses:read", "courses:write"] } as const;
