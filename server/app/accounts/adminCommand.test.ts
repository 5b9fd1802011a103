import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { describeWith } from "../../../testing/services.ts";
import { ROOT } from "../../../testing/startPlatform.ts";
import { useServerPlatform } from "../testing/describePlatform.ts";

describeWith("PostgreSQL", "npm run admin", (serverUrl) => {
  const platform = useServerPlatform(serverUrl);

  test("makes an administrator while the platform runs", async () => {
    const user = await platform.newUser();
    const { status, stdout } = spawnSync(
      process.execPath,
      ["--import=tsx", "server/app/accounts/adminCommand.ts", "add", user.email.toUpperCase()],
      {
        cwd: ROOT,
        encoding: "utf8",
        env: { DATABASE_URL: platform.databaseUrl, TRELLIS_TOKEN_SECRET: crypto.randomUUID() },
      },
    );
    expect([status, stdout]).toEqual([0, `${user.email} is an administrator.\n`]);
    expect(await user.data("{ me { isAdmin } }")).toEqual({ me: { isAdmin: true } });
  });
});
