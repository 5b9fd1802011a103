import { expect, onTestFinished, test } from "vitest";
import { DEMO_USERS } from "../../../prisma/demoData.ts";
import { describePlatform } from "../testing/describePlatform.ts";
import { seedDemo } from "./seedDemo.ts";

describePlatform("the demo data", (platform) => {
  const counts = async () => [
    await platform.db.$unguarded.user.count(),
    await platform.db.$unguarded.content.count(),
  ];

  test("leaves nothing behind when its last item fails", async () => {
    const { items } = DEMO_USERS.at(-1);
    items.push({ name: "Broken", type: "no such type" });
    onTestFinished(() => void items.pop());
    await expect(seedDemo(platform.db)).rejects.toThrow(/no such type/);
    expect(await counts()).toEqual([0, 0]);
  });

  test("goes in once", async () => {
    expect([await seedDemo(platform.db), await seedDemo(platform.db)]).toEqual([true, true]);
    expect(await counts()).toEqual([3, 14]);
  });
});
