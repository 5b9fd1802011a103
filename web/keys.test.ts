import { expect, test } from "vitest";
import { graphqlClient } from "../testing/graphqlClient.ts";
import { newAccount } from "./testing/arrangeCourse.ts";
import { checkPage } from "./testing/checkPage.ts";
import { describeInBrowser } from "./testing/describeInBrowser.ts";

const DAY_MS = 24 * 60 * 60 * 1000;

describeInBrowser("API keys", (app) => {
  test("a key is made, shown once, used as its example says, and revoked", async () => {
    const owner = await newAccount(app, "Kay", "Keyholder");
    const page = await app.open("/settings/keys", {
      as: owner,
      permissions: ["clipboard-read", "clipboard-write"],
    });
    await page.getByText("No keys yet").waitFor();
    await checkPage(page, "keys-empty");

    await page.getByRole("button", { name: "New key" }).click();
    await page.getByLabel("content:read").waitFor();
    await page.getByLabel("Name").fill("Backup");
    await page.keyboard.press("Enter");
    await page.getByText("A key needs at least one scope.").waitFor();
    await page.getByLabel("content:read").check();
    await page.getByLabel("Expires in").selectOption("7 days");
    await checkPage(page, "keys-new");
    await page.getByRole("button", { name: "Create key" }).click();

    await page.getByRole("button", { name: "Copy key" }).click();
    await page.getByRole("button", { name: "Copied" }).waitFor();
    const secret = await page.evaluate("navigator.clipboard.readText()");
    await checkPage(page, "keys-secret");
    const example = await page.locator("pre").innerText();
    expect(example).toContain(`'Authorization: Bearer ${secret}'`);
    const { query } = JSON.parse(/-d '(.*)'/.exec(example)[1]);
    const program = graphqlClient(app.origin, { authorization: `Bearer ${secret}` });
    expect(await program.data(query)).toEqual({ me: { lastNames: "Keyholder" } });

    const [key] = (await owner.data("{ apiKeys { scopes createdAt expiresAt } }")).apiKeys;
    expect(key.scopes).toEqual(["content:read"]);
    expect((Date.parse(key.expiresAt) - Date.parse(key.createdAt)) / DAY_MS).toBeCloseTo(7, 1);

    await page.getByRole("button", { name: "Done" }).click();
    await page.getByRole("dialog").waitFor({ state: "hidden" });
    await page.getByRole("heading", { name: "Backup" }).waitFor();
    await checkPage(page, "keys");
    await page.getByRole("button", { name: "New key" }).click();
    await page.getByLabel("Expires in").waitFor();
    expect(await page.content()).not.toContain(secret);
    await page.keyboard.press("Escape");

    await page.getByRole("button", { name: "Revoke Backup" }).click();
    await page.getByRole("button", { name: "Revoke", exact: true }).click();
    await page.getByText("No keys yet").waitFor();
    expect(await program.error(query)).toMatchObject({ code: "UNAUTHORIZED" });
  });
});
