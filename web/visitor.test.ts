import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { DEMO_SIGN_IN } from "../prisma/demoData.ts";
import { checkPage, settle } from "./testing/checkPage.ts";
import { controls, eventually, hasFocus } from "./testing/controls.ts";
import { createAuthor } from "./testing/createAuthor.ts";
import { describeInBrowser } from "./testing/describeInBrowser.ts";

describeInBrowser("a visitor", (app) => {
  const cards = (page) => page.getByRole("heading", { level: 2 }).allTextContents();

  test.each([
    ["signed out", undefined],
    ["signed in", DEMO_SIGN_IN],
  ])("loads under 200 kB of gzipped script for the first page, %s", async (_, as) => {
    const page = await app.open("/", { as });
    await controls(page).see("Two dice");
    await settle(page);
    const scripts = await page.evaluate(() =>
      performance
        .getEntriesByType("resource")
        .filter(({ name }) => name.endsWith(".js"))
        .map(({ name, encodedBodySize }) => ({ name, encodedBodySize })),
    );
    const texts = await Promise.all(scripts.map(async ({ name }) => (await fetch(name)).text()));
    const sent = scripts.reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0);
    // The lower bound shows that the sizes are real, and not those of a cache.
    expect(sent).toBeGreaterThan(gzipSync(texts.join("")).length * 0.9);
    expect(sent).toBeLessThan(200_000);
    expect(texts.join("")).not.toMatch(/katex-display|micromark|recharts-wrapper/);
  });

  test("searches, reads, follows an author, and is asked to sign in for a remix", async () => {
    const page = await app.open("/");
    const { button, link, heading, field, dialog, see } = controls(page);
    await checkPage(page, "explore");

    await field("Search").fill("DICE statistician");
    await eventually(() => cards(page)).toEqual(["Two dice"]);
    expect(new URL(page.url()).search).toBe("?q=DICE+statistician");
    await page.getByText("Folders").click();
    await see("Nothing matches");
    await page.reload();
    await checkPage(page, "explore-no-match");
    expect(await field("Search").inputValue()).toBe("DICE statistician");
    await button("Clear the search").click();

    await link("Two dice").click();
    await page.locator(".katex").first().waitFor();
    await checkPage(page, "document-visitor");
    expect(await page.title()).toBe("Two dice · Trellis");
    expect(await page.getByText("hidden from readers").count()).toBe(0);

    await link("Demo Statistician").click();
    await heading("Demo Statistician").waitFor();
    await checkPage(page, "author");
    await link("1 in the library").click();
    await heading("Library").waitFor();
    await eventually(() => cards(page)).toEqual(["Two dice"]);
    await checkPage(page, "library");

    await link("Two dice").click();
    await button("Remix").click();
    await field("E-mail address").fill(DEMO_SIGN_IN.email);
    await field("Password").fill("not this");
    await page.keyboard.press("Enter");
    await see("The e-mail address or the password is wrong.");
    await checkPage(page, "sign-in");
    await field("Password").fill(DEMO_SIGN_IN.password);
    await page.keyboard.press("Enter");
    await button("Make the copy", dialog).waitFor();
    await checkPage(page, "dialog-remix");
    expect(await page.evaluate("document.cookie")).toBe("");
  });

  test("sees the demo teacher's pages, and none of them after signing out in another tab", async () => {
    const page = await app.open("/my", { as: DEMO_SIGN_IN });
    const { button, link, heading, menuItem, see } = controls(page);
    const visit = async (name, title, shot) => {
      await link(name).first().click();
      await heading(title).waitFor();
      await checkPage(page, shot);
    };
    await see("Quiz 1");
    await checkPage(page, "my-content");
    await visit("Calculus notes", "Calculus notes", "folder");
    await link("Free fall").click();
    await visit("None yet · See its ancestry", "Ancestry and remixes", "remixes");
    await link("Calculus notes").click();
    await link("The slope of a curve").click();
    await page.locator("article img").waitFor();
    await checkPage(page, "document");
    await visit("Edit", "The slope of a curve", "editor");
    const preview = page.getByRole("region", { name: "Preview" });
    await page.getByLabel("Prompt").last().click();
    await eventually(() => preview.evaluate((pane) => pane.scrollTop)).toBeGreaterThan(0);
    await page.emulateMedia({ colorScheme: "dark" });
    await eventually(() => page.getAttribute("html", "data-mantine-color-scheme")).toBe("dark");
    await checkPage(page, "editor-dark");
    await visit("My content", "My content", "my-content-dark");

    await button("Actions for Rates of change").click();
    await menuItem("Documents per attempt").click();
    await page.getByLabel("Number to draw").fill("2");
    await button("Save").click();
    await link("Rates of change").click();
    await see("Each attempt draws 2 of");

    const other = await page.context().newPage();
    await other.goto("/settings");
    await checkPage(other, "settings");
    const account = button("Account of Demo Teacher", other);
    await account.press("Enter");
    await eventually(() => hasFocus(menuItem("My public page", other))).toBe(true);
    await other.keyboard.press("Escape");
    await eventually(() => hasFocus(account)).toBe(true);
    await account.click();
    await menuItem("Sign out", other).click();
    await link("Register", other).waitFor();
    await page.bringToFront();
    await heading("Nothing here").waitFor();
    expect(await page.getByText("Rates of change").count()).toBe(0);
  });

  test("pages through results on a phone, and the Back button returns", async () => {
    const author = await createAuthor(app, "Prolific");
    const folder = await author.create("folder", "W".repeat(200));
    await author.setVisibility(folder, "public");
    for (let number = 1; number <= 13; number++)
      await author.create("singleDoc", `Drill ${number}`, folder);

    const page = await app.open("/?q=prolific", { viewport: { width: 360, height: 740 } });
    const { button, link, heading, see } = controls(page);
    await see("1–12 of 14");
    await button("Next page").click();
    await eventually(() => cards(page)).toEqual(["Drill 1", "W".repeat(200)]);
    expect(new URL(page.url()).search).toBe("?q=prolific&page=2");
    await checkPage(page);
    await page.goBack();
    await eventually(async () => (await cards(page))[0]).toBe("Drill 13");

    await button("Menu").click();
    await checkPage(page, "menu");
    await link("Library").click();
    await heading("Library").waitFor();
    expect(await button("Menu").getAttribute("aria-expanded")).toBe("false");
  });

  test("finds a way on from a bad link, a failed request and missing code", async () => {
    app.allowFaults(/net::ERR_FAILED|dynamically imported module|Unable to preload/);
    const page = await app.open("/content/not-an-id");
    const { button, link, heading, see } = controls(page);
    await heading("Nothing here").waitFor();
    await checkPage(page, "not-found");
    await page.keyboard.press("Tab");
    expect(await hasFocus(link("Skip to content"))).toBe(true);
    await page.keyboard.press("Enter");
    expect(await hasFocus(page.getByRole("main"))).toBe(true);

    await page.route("**/graphql*", (route) => route.abort(), { times: 1 });
    await link("Explore", page.getByRole("main")).click();
    await see("The server cannot be reached.");
    await checkPage(page, "explore-error");
    await button("Try again").click();
    await eventually(() => cards(page)).not.toEqual([]);
    expect(await page.getByRole("alert").count()).toBe(0);

    await page.route(/LibraryPage.*\.js/, (route) => route.abort(), { times: 1 });
    await link("Library").click();
    await heading("This page could not be shown").waitFor();
    await checkPage(page, "crash");
    await button("Reload").click();
    await heading("Library").waitFor();
  });

  test("who was a guest registers, keeps their work, and changes their settings", async () => {
    const page = await app.open("/settings");
    const { button, link, field, see } = controls(page);
    await see("Sign in to go on");
    await checkPage(page, "needs-account");
    for (const query of [
      'mutation { createGuest(lastNames: "Fern") { token } }',
      'mutation { createContent(type: folder, name: "Made as a guest") { name } }',
    ]) {
      await page.request.post("/graphql", { data: { query } });
    }
    await page.reload();
    await see("Keep your work");
    await checkPage(page, "settings-guest");
    await field("E-mail address").fill("fern@example.com");
    await field("Password").fill("short");
    await page.keyboard.press("Enter");
    await see("A password needs at least 8 characters.");
    await field("Password").fill("a long password");
    await page.keyboard.press("Enter");
    await see("Signed in as fern@example.com");

    await field("First names (optional)").fill("Ada");
    await button("Save name").click();
    await button("Account of Ada Fern").waitFor();
    await field("Current password").fill("a long password");
    await field("New password").fill("a longer password");
    await page.keyboard.press("Enter");
    await see("Your password is changed.");
    await app.api({ email: "fern@example.com", password: "a longer password" });
    await link("My content").click();
    await see("Made as a guest");

    // The same server under another name stands in for another site.
    const elsewhere = app.origin.replace("http://localhost", "//127.0.0.1");
    await page.goto(`/sign-in?next=${elsewhere}/library`);
    await page.waitForURL(`${app.origin}/my`);
  });

  test("runs a query in GraphiQL, which asks nothing of another origin", async () => {
    const query = '{ contents(where: { name: { contains: "dice" } }) { nodes { name } } }';
    const page = await app.open(`/graphql?query=${encodeURIComponent(query)}`);
    await page.locator(".graphiql-query-editor").getByText("contents").waitFor();
    await page.getByRole("button", { name: /Execute query/ }).click();
    await eventually(() => page.locator(".graphiql-response").innerText()).toMatch(/Two\sdice/);
  });
});
