import { expect, test } from "vitest";
import { DEMO_SIGN_IN } from "../prisma/demoData.ts";
import { checkPage } from "./testing/checkPage.ts";
import { describeInBrowser } from "./testing/describeInBrowser.ts";

describeInBrowser("the shell", (app) => {
  test("one signs in and out", async () => {
    const page = await app.open("/sign-in?next=/");
    await page.getByLabel("E-mail address").fill(DEMO_SIGN_IN.email);
    await page.getByLabel("Password", { exact: true }).fill("not this");
    await page.keyboard.press("Enter");
    expect(await page.getByRole("alert").innerText()).toMatch(/password is wrong/);
    await checkPage(page, "sign-in");
    await page.getByLabel("Password", { exact: true }).fill(DEMO_SIGN_IN.password);
    await page.keyboard.press("Enter");
    await page.getByRole("button", { name: /^Account of/ }).click();
    await checkPage(page, "menu");
    await page.getByRole("menuitem", { name: "Sign out" }).click();
    await page.getByRole("link", { name: "Sign in" }).waitFor();
  });
});
