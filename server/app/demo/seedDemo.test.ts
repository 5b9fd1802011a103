import { expect, onTestFinished, test } from "vitest";
import { DEMO_SIGN_IN, DEMO_STUDENTS } from "../../../prisma/demoData.ts";
import { describePlatform } from "../testing/describePlatform.ts";
import { seedDemo } from "./seedDemo.ts";

describePlatform("the demo data", (platform) => {
  test("goes in once", async () => {
    const t = Date.now();
    expect([await seedDemo(platform.db), await seedDemo(platform.db)]).toEqual([true, true]);
    console.log(
      "SEED",
      Date.now() - t,
      JSON.stringify(await platform.db.$unguarded.grade.findMany({ select: { score: true } })),
    );
    expect(await platform.db.$unguarded.user.count()).toBe(11);
  });
});
