import type { GatewayConfig } from "trellis-gateway";
import type { Platform } from "../Platform.ts";

export const rest: GatewayConfig<Platform>["rest"] = {
  operations: "server/app/publicApi/operations",
  openapi: {
    title: "The Trellis learning platform",
    description:
      "Public content needs no credential. For the rest, send an API key as `Authorization: Bearer`. Each route is an operation of the GraphQL API at `/graphql`, which has more.",
  },
  routes: {
    "GET /me": { operation: "GetMe", tags: ["Users"] },
    "GET /me/contents": { operation: "ListMyContents", tags: ["Contents"] },
    "GET /users/{userId}": "GetUser",

    "GET /contents": "ListContents",
    "POST /contents": { operation: "CreateContent", status: 201 },
    "GET /contents/{contentId}": "GetContent",
    "PATCH /contents/{contentId}": { operation: "UpdateContent", body: "data" },
    "DELETE /contents/{contentId}": "DeleteContent",
    "PUT /contents/{contentId}/document": "SaveDocument",
    "PUT /contents/{contentId}/visibility": "SetVisibility",
    "POST /contents/{contentId}/remixes": { operation: "RemixContent", status: 201 },
    "GET /library": { operation: "ListLibrary", tags: ["Contents"] },

    "GET /courses": "ListCourses",
    "POST /courses": { operation: "CreateCourse", status: 201 },
    "GET /courses/{courseId}/assignments": "ListAssignments",
    "POST /courses/{courseId}/assignments": { operation: "CreateAssignment", status: 201 },
    "GET /courses/{courseId}/grades": "ListGrades",
  },
};
