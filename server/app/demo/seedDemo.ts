import type { Db } from "trellis-gateway";
import { DEMO_SIGN_IN, DEMO_USERS, type DemoItem } from "../../../prisma/demoData.ts";
import type { Content } from "../../../prisma/generated/client.ts";
import { hashPassword } from "../accounts/passwords.ts";
import type { Platform } from "../Platform.ts";

type Place = Pick<Content, "ownerId" | "parentId" | "visibility">;

/** Fills a database that has no users yet. Returns whether the demo account is there. */
export function seedDemo(db: Db<Platform>): Promise<boolean> {
  return db.$transaction(async (tx) => {
    const { user } = tx.$unguarded;
    if ((await user.count()) === 0) {
      for (const { items, ...profile } of DEMO_USERS) {
        const canSignIn = profile.email === DEMO_SIGN_IN.email;
        const passwordHash = canSignIn ? await hashPassword(DEMO_SIGN_IN.password) : null;
        const { userId } = await user.create({ data: { ...profile, passwordHash } });
        await createItems(tx, items, { ownerId: userId, parentId: null, visibility: "private" });
      }
    }
    return (await user.count({ where: { email: DEMO_SIGN_IN.email } })) > 0;
  });
}

async function createItems(tx: Db<Platform>, items: DemoItem[], place: Place): Promise<void> {
  for (const { children = [], ...item } of items) {
    const { contentId, visibility } = await tx.$unguarded.content.create({
      data: { ...place, ...item },
    });
    await createItems(tx, children, { ...place, parentId: contentId, visibility });
  }
}
