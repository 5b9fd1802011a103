import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { DEMO_SIGN_IN } from "../prisma/demoData.ts";
import { describeWith } from "../testing/services.ts";
import { startPlatform, temporaryFolder } from "../testing/startPlatform.ts";

describeWith("Chromium", "in a browser", (executablePath) => {
  let folder, platform, browser, page, faults, requests;

  beforeAll(async () => {
    folder = temporaryFolder();
    platform = await startPlatform(folder.path);
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  });
  afterAll(async () => {
    await browser?.close();
    await platform?.stop();
    folder.remove();
  });

  beforeEach(async () => {
    [faults, requests] = [[], []];
    page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    page.on("console", (entry) => entry.type() === "error" && faults.push(entry.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    // A request for another origin is recorded, and then stopped before it leaves.
    await page.context().route(/^https?:/, (route) => {
      const { origin } = new URL(route.request().url());
      requests.push(origin);
      return origin === platform.origin ? route.continue() : route.abort();
    });
  });
  afterEach(() => page.context().close());

  const region = (name) => page.getByRole("region", { name });
  const button = (name) => page.getByRole("button", { name, exact: true });
  const titles = (name) => region(name).getByRole("heading", { level: 3 }).allTextContents();

  async function signIn({ email, password }) {
    await page.getByLabel("E-mail address").fill(email);
    await page.getByLabel("Password").fill(password);
    await page.keyboard.press("Enter");
  }

  async function createDocument(name) {
    await page.getByLabel("New document").fill(name);
    await page.keyboard.press("Enter");
    await region("My content").getByRole("heading", { name }).waitFor();
  }

  test("one signs in, creates a document, sees it listed, and signs out", async () => {
    await page.goto(platform.origin);
    await signIn(DEMO_SIGN_IN);
    await createDocument("<i>Limits</i> & sums");
    expect((await titles("My content"))[0]).toBe("<i>Limits</i> & sums");
    expect(await page.evaluate("document.cookie")).toBe("");

    await page.reload();
    await region("My content").getByText("Limits").waitFor();
    await button("Sign out").click();
    await region("Sign in").waitFor();
    expect(await page.getByText("Limits").count()).toBe(0);
    expect(faults).toEqual([]);
  });

  test("an empty list refreshes when its first item is created", async () => {
    await page.goto(platform.origin);
    await button("Create an account").click();
    await page.getByLabel("First names").focus();
    for (const text of ["New", "Author", "new@example.com", "a long password"]) {
      await page.keyboard.type(text);
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("Enter");
    await page.getByText("Nothing here yet").waitFor();
    await createDocument("My first");
    expect(await titles("My content")).toEqual(["My first"]);
    expect(faults).toEqual([]);
  });

  test("a visitor pages through public content and its authors, on a phone", async () => {
    await page.setViewportSize({ width: 320, height: 640 });
    await page.goto(platform.origin);
    await page.getByText("1–6 of 12").waitFor();
    const newest = await titles("Public content");
    expect(await region("Public content").getByRole("listitem").first().innerText()).toMatch(
      /false alarm.*Document in Probability.*Demo Statistician/s,
    );
    await button("Older").click();
    await page.getByText("7–12 of 12").waitFor();
    expect(new Set([...newest, ...(await titles("Public content"))]).size).toBe(12);
    await button("Newer").click();
    await page.getByText("1–6 of 12").waitFor();
    expect(await titles("Public content")).toEqual(newest);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(320);
  });

  test("a refusal is shown, and what was typed is kept", async () => {
    await page.goto(platform.origin);
    await signIn({ ...DEMO_SIGN_IN, password: "not this" });
    expect(await page.getByRole("alert").innerText()).toBe(
      "The e-mail address or the password is wrong.",
    );
    expect(await page.getByLabel("E-mail address").inputValue()).toBe(DEMO_SIGN_IN.email);
  });

  test("a list that failed to load can be tried again", async () => {
    await page.route(/PublicContent/, (route) => route.abort(), { times: 1 });
    await page.goto(platform.origin);
    expect(await page.getByRole("alert").innerText()).toContain("The server cannot be reached.");
    await button("Try again").click();
    await page.getByText("1–6 of 12").waitFor();
    expect(await page.getByRole("alert").count()).toBe(0);
  });

  test("GraphiQL runs a query, and asks nothing of another origin", async () => {
    const query = '{ contents(where: { name: { contains: "dice" } }) { nodes { name } } }';
    await page.goto(`${platform.origin}/graphql?query=${encodeURIComponent(query)}`);
    await page.locator(".graphiql-query-editor").getByText("contents").waitFor();
    await page.getByRole("button", { name: /Execute query/ }).click();
    await page
      .locator(".graphiql-response")
      .getByText(/Two\sdice/)
      .waitFor();
    expect([...new Set(requests)]).toEqual([platform.origin]);
    expect(faults).toEqual([]);
  });
});
