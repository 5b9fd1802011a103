import { type Db, GatewayError } from "trellis-gateway";
import type { Outline } from "../content/readOutline.ts";
import type { Id, Platform } from "../Platform.ts";

/**
 * A copy would show a student the answer key of their assignment. Remixes carry their keys along,
 * so this holds for any document that has a source in common with an assigned one.
 */
export async function refuseOwnHomework(
  tx: Db<Platform>,
  outline: Outline,
  userId: Id,
): Promise<void> {
  // Unguarded: the assigned documents and their sources may be hidden from the student.
  const { content } = tx.$unguarded;
  const withSources = { along: "remixSource", includeSelf: true } as const;
  const wanted = {
    contentId: { in: outline.map(({ contentId }) => contentId) },
    ownerId: { not: userId },
    questions: { some: {} },
  };
  const assignment = { course: { enrollments: { some: { userId } } } };
  const assigned = { frozenCopies: { some: { assignment, questions: { some: {} } } } };
  const common = await content.count({
    where: {
      AND: [content.ancestorsOf(wanted, withSources), content.ancestorsOf(assigned, withSources)],
    },
  });
  if (common > 0) {
    throw new GatewayError("FORBIDDEN", "You cannot remix what is assigned to you.");
  }
}
