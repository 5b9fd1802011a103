import { join } from "node:path";
import { expect, test } from "vitest";
import { DEMO_SIGN_IN } from "../prisma/demoData.ts";
import { checkPage } from "./testing/checkPage.ts";
import { controls, eventually, hasFocus } from "./testing/controls.ts";
import { createAuthor } from "./testing/createAuthor.ts";
import { describeInBrowser } from "./testing/describeInBrowser.ts";

const PICTURE = join(import.meta.dirname, "../prisma/demo/tangent.png");
const DOCUMENT = `query ($contentId: UUID!) {
  content(contentId: $contentId) {
    body
    updatedAt
    questions(orderBy: [{ position: asc }]) { nodes { prompt choices correctChoice correctNumber tolerance } }
  }
}`;

describeInBrowser("an author", (app) => {
  const read = async (api, contentId) => (await api.data(DOCUMENT, { contentId })).content;

  test("registers and writes a lesson by keyboard, and then shares its link", async () => {
    const page = await app.open("/register");
    const { button, link, field, dialog, see, tabTo } = controls(page);
    const { keyboard } = page;
    const preview = page.getByRole("region", { name: "Preview" });
    const press = async (target, key = "Enter") => (await tabTo(target), keyboard.press(key));
    const type = async (target, text) => (await tabTo(target), keyboard.insertText(text));

    await checkPage(page, "register");
    await type(field("Last names"), "Newcomer");
    await type(field("E-mail address"), "new@example.com");
    await type(field("Password"), "a long password");
    await keyboard.press("Enter");
    await see("Nothing here yet");
    await checkPage(page, "my-content-empty");

    await press(button("Create your first item"));
    await type(field("Name"), "<i>Areas</i> & sums");
    await checkPage(page, "dialog-new");
    await keyboard.press("Enter");
    await see("Nothing to save yet");
    await checkPage(page, "editor-empty");
    await tabTo(button("Heading"));
    await keyboard.press("ArrowRight");
    await keyboard.press("Enter");
    await keyboard.insertText("Area");
    await keyboard.press("End");
    await keyboard.insertText(" is $\\pi r^2$.");
    await preview.locator(".katex").waitFor();
    expect(await preview.locator("strong").innerText()).toBe("Area");

    await press(button("Add a question"));
    await keyboard.insertText("Which is round?");
    await type(field("Choice 1"), "A square");
    await type(field("Choice 2"), "A circle");
    await keyboard.press("Control+s");
    await see("Not saved. Question 1: A choice question needs its right choice.");
    await press(field("Choice 1 is right"), "ArrowDown");
    await press(button("Add a question"));
    await keyboard.insertText("What is $\\pi$?");
    await keyboard.press("Tab");
    await keyboard.press("ArrowRight");
    await type(field("Right answer"), "3.14");
    await type(field("Tolerance"), "0,01");
    await keyboard.press("Control+s");
    await see("Not saved. Question 2: Write a number");
    await checkPage(page, "editor-refused");
    await field("Tolerance").fill("0.01");
    await keyboard.press("Control+s");
    await see("Saved as revision 1");

    await button("Move up").last().click();
    await page.locator("input[type=file]").setInputFiles({
      name: "notes.png",
      mimeType: "image/png",
      buffer: Buffer.from("Not a picture"),
    });
    await page.getByRole("alert").getByText(/PNG/).waitFor();
    await page.locator("input[type=file]").setInputFiles(PICTURE);
    await preview.getByRole("img", { name: "tangent" }).waitFor();
    await button("Save").click();
    await see("Saved as revision 2");
    await link("View").click();
    await button("Share").click();
    await dialog.getByLabel("Unlisted").check();
    await button("Make unlisted").click();
    await see("is now unlisted");

    const contentId = new URL(page.url()).pathname.split("/")[2];
    const saved = await read(
      await app.api({ email: "new@example.com", password: "a long password" }),
      contentId,
    );
    expect(saved.body).toMatch(
      /^\*\*Area\*\* is \$\\pi r\^2\$\.\n\n!\[tangent\]\(\/images\/[\w-]+\)$/,
    );
    expect(saved.questions.nodes).toEqual([
      {
        prompt: "What is $\\pi$?",
        choices: [],
        correctChoice: null,
        correctNumber: 3.14,
        tolerance: 0.01,
      },
      {
        prompt: "Which is round?",
        choices: ["A square", "A circle"],
        correctChoice: 1,
        correctNumber: null,
        tolerance: null,
      },
    ]);

    const reader = await app.open(`/content/${contentId}`, { timezoneId: "Asia/Kathmandu" });
    await eventually(() =>
      reader.locator("article img").evaluate((image) => image.naturalWidth),
    ).toBeGreaterThan(0);
    expect(await reader.locator("h1").innerText()).toBe("<i>Areas</i> & sums");
    expect(await reader.getByRole("group", { name: /^Question/ }).count()).toBe(2);
    const local = new Date(Date.parse(saved.updatedAt) + (5 * 60 + 45) * 60_000);
    expect(await reader.locator("aside time").innerText()).toContain(
      local.toISOString().slice(11, 16),
    );
  });

  test("loses no text to a reload, a lost connection or a conflict", async () => {
    app.allowFaults(/ERR_INTERNET_DISCONNECTED/);
    const author = await createAuthor(app, "Careful");
    const contentId = await author.create("singleDoc", "Limits");
    const page = await app.open(`/content/${contentId}/edit`, { as: author });
    const { button, link, field, see } = controls(page);
    const body = async () => (await read(author.api, contentId)).body;

    await field("Text").fill("First thoughts.");
    await page.reload();
    await see("Unsaved changes, kept on this device");
    expect(await field("Text").inputValue()).toBe("First thoughts.");

    await page.context().setOffline(true);
    await field("Text").fill("Written on a train.");
    await button("Save").click();
    await see("Not saved. The server cannot be reached.");
    await checkPage(page, "editor-offline");
    await page.context().setOffline(false);
    await see("Saved as revision 1");
    expect(await body()).toBe("Written on a train.");

    await field("Text").fill("Mine.");
    await author.save(contentId, 1, "From another device.");
    await button("Save").click();
    await see("Revision 2 was saved elsewhere");
    await page.reload();
    await see("Revision 2 was saved elsewhere");
    await checkPage(page, "editor-conflict");
    expect([await field("Text").inputValue(), await body()]).toEqual([
      "Mine.",
      "From another device.",
    ]);
    await button("Compare and choose").click();
    expect(await field("Revision 2").inputValue()).toBe("From another device.");
    await checkPage(page, "dialog-conflict");
    await button("Save mine").click();
    await see("Saved as revision 4");
    expect(await body()).toBe("Mine.");
    expect(await page.evaluate("Object.keys(localStorage).join()")).not.toContain("draft");

    await link("History").click();
    await page.getByRole("button", { name: /^Revision 2/ }).click();
    await see("From another device.");
    await checkPage(page, "history");
    await button("Restore").click();
    await page.getByRole("heading", { name: "Revision 5" }).waitFor();
    expect(await body()).toBe("From another device.");
  });

  test("who prefers plain source gets it, and their Markdown runs no script", async () => {
    const author = await createAuthor(app, "Crafty");
    const contentId = await author.create("singleDoc", "Tricks");
    // Without the page's own policy, only the renderer stands in the way.
    const page = await app.open("/settings", { as: author, bypassCSP: true });
    const { field, see } = controls(page);
    await page.getByRole("switch").click();
    await see("Your choice is saved.");
    await page.goto(`/content/${contentId}/edit`);
    const elsewhere = app.origin.replace("localhost", "127.0.0.1");
    await field("Text").fill(
      [
        "<script>window.ran = 1</script>",
        '<img src="/none" onerror="window.ran = 1">',
        "[a link](javascript:window.ran=1) [another](data:text/html,x) <JavaScript:window.ran=1>",
        "$\\href{javascript:window.ran=1}{x}$ $\\htmlId{root}{x}$",
        `![a tracker](${elsewhere}/images/x) ![a query](/graphql?query={__typename})`,
        `$$\n${"x + ".repeat(60)}x\n$$`,
        "The end.",
      ].join("\n\n"),
    );
    const preview = page.getByRole("region", { name: "Preview" });
    await preview.getByText("The end.").waitFor();
    expect(await preview.innerText()).toContain("<script>window.ran = 1</script>");
    expect(await preview.locator("script, img, a, [href], [onerror], #root").count()).toBe(0);
    expect(await page.evaluate("window.ran")).toBeUndefined();
    expect(await page.getByRole("toolbar").count()).toBe(0);
    await page.setViewportSize({ width: 360, height: 740 });
    await page.getByText("Preview", { exact: true }).click();
    await preview.waitFor();
    await page.setViewportSize({ width: 1280, height: 800 });
    await checkPage(page, "editor-plain");
  });

  test("creates, renames, reorders, moves, deletes and restores in the tree", async () => {
    const author = await createAuthor(app, "Tidy");
    const page = await app.open("/my", { as: author });
    const { button, link, tab, menuItem, field, dialog, see } = controls(page);
    const tree = () =>
      page
        .getByRole("treeitem")
        .evaluateAll((items) =>
          items
            .map((item) => "-".repeat(item.dataset.level - 1) + item.querySelector("a").textContent)
            .join(" "),
        );
    const choose = async (name, action) => {
      await button(`Actions for ${name}`).click();
      await menuItem(action).click();
    };

    await button("Create your first item").click();
    await field("Name").fill("Week");
    await dialog.getByLabel("Folder").check();
    await button("Create").click();
    await eventually(tree).toBe("Week");

    for (const name of ["A", "B"]) await author.create("singleDoc", name);
    await author.setVisibility(await author.create("folder", "Open"), "public");
    await page.reload();
    await button("Actions for B").focus();
    await page.keyboard.press("Enter");
    await menuItem("Edit").waitFor();
    await checkPage(page, "item-menu");
    await menuItem("Move up").press("Enter");
    await eventually(tree).toBe("Week B A Open");

    await choose("A", "Rename");
    await eventually(() => hasFocus(field("Name"))).toBe(true);
    await page.keyboard.type("C\n");
    await eventually(() => hasFocus(button("Actions for C"))).toBe(true);
    await choose("C", "Move to…");
    await field("Move to").selectOption("Week");
    await button("Move").click();
    await eventually(tree).toBe("Week -C B Open");
    // The upper half of a row means "before it".
    const inside = { targetPosition: { x: 8, y: 14 } };
    await link("B").dragTo(link("Week"), inside);
    await eventually(tree).toBe("Week -C -B Open");

    // A drop that would publish an item asks first.
    await link("B").dragTo(link("Open"), inside);
    await see("It will be public, as “Open” is.");
    await checkPage(page, "dialog-move");
    await button("Cancel").click();

    await choose("B", "Move to trash");
    // The offer stays for as long as the pointer is on it.
    await button("Undo").hover();
    await eventually(tree).toBe("Week -C Open");
    await button("Undo").click();
    await eventually(tree).toBe("Week -C -B Open");
    for (const name of ["Week", "Open"]) await choose(name, "Move to trash");
    await see("Nothing here yet");
    await tab("Trash").click();
    await eventually(() => button("Restore").count()).toBe(2);
    await checkPage(page, "trash");
    await button("Delete for good").first().click();
    await button("Delete", dialog).click();
    await eventually(() => button("Restore").count()).toBe(1);
    await button("Restore").click();
    await see("The trash is empty");
    await tab("Mine").click();
    await eventually(tree).toBe("Week -C -B");
  });

  test("sees all of a tree that is larger than a page", async () => {
    const author = await createAuthor(app, "Hoarder");
    const outer = await author.create("folder", "All");
    const inner = await author.create("folder", "Ten", outer);
    for (let count = 0; count < 9; count++) await author.create("singleDoc", "One", inner);
    const copy = `mutation ($inner: UUID!, $outer: UUID) { remixContent(contentId: $inner, parentId: $outer) { name } }`;
    for (let count = 0; count < 9; count++) await author.api.data(copy, { inner, outer });
    await author.create("singleDoc", "The last");

    const page = await app.open("/my", { as: author });
    const { link } = controls(page);
    await link("The last").waitFor();
    expect(await link("Ten").count()).toBe(10);
    await page.getByRole("treeitem").first().focus();
    for (const key of ["ArrowDown", "ArrowRight", "ArrowDown", "Enter"])
      await page.keyboard.press(key);
    await page.getByRole("heading", { name: "One" }).waitFor();
  });

  test("shares with a colleague, whose remix shows nothing of a source that is withdrawn", async () => {
    const [owner, colleague] = [await createAuthor(app, "Giver"), await createAuthor(app, "Taker")];
    const contentId = await owner.create("singleDoc", "Vectors");
    await owner.save(contentId, 0, "An arrow has a length and a direction.");
    const page = await app.open(`/content/${contentId}?dialog=share&item=${contentId}`, {
      as: owner,
    });
    const mine = controls(page);
    await mine.field("Share with a person").fill("nobody@example.com");
    await page.keyboard.press("Enter");
    await mine.dialog.getByRole("alert").waitFor();
    await mine.field("Share with a person").fill(colleague.email);
    await page.keyboard.press("Enter");
    await mine.see("Test Taker");
    await checkPage(page, "dialog-share");

    const other = await app.open("/my/shared", { as: colleague });
    const { button, link, see } = controls(other);
    await link("Vectors").waitFor();
    await checkPage(other, "shared-with-me");
    await link("Vectors").click();
    await button("Remix").click();
    await button("Make the copy").click();
    await link("None yet · See its ancestry").click();
    const ancestry = () => other.getByRole("region", { name: "Ancestry" }).innerText();
    await eventually(ancestry).toMatch(/Created by Test Giver.*Remixed by Test Taker.*revision 1/s);

    await mine.button("Stop sharing with Test Taker").click();
    await page.getByText("Test Taker").waitFor({ state: "detached" });
    await other.reload();
    await see("An item that is not available");
    expect(await ancestry()).not.toMatch(/Giver|revision/);
  });

  test("suggests an item, which a newly appointed curator declines and then accepts", async () => {
    const [author, curator] = [
      await createAuthor(app, "Hopeful"),
      await createAuthor(app, "Curator"),
    ];
    const contentId = await author.create("singleDoc", "Primes");
    await author.setVisibility(contentId, "public");

    const desk = await app.open("/curation", { as: curator });
    const { button, link, field, dialog, see } = controls(desk);
    await see("For editors only");
    const office = await app.open("/curation/editors", { as: DEMO_SIGN_IN });
    await office.getByLabel("Appoint an editor").fill(curator.email);
    await office.keyboard.press("Enter");
    await office.getByText("Test Curator").waitFor();
    await checkPage(office, "editors");

    const page = await app.open(`/content/${contentId}`, { as: author });
    const mine = controls(page);
    const openSuggestion = async () => {
      await mine.button("Actions for Primes").click();
      await mine.menuItem("Suggest for the library").click();
    };
    await openSuggestion();
    await mine.button("Suggest").click();
    await mine.see("Sent to the editors.");

    const row = desk.getByRole("listitem").filter({ hasText: "Primes" });
    await desk.reload();
    await row.waitFor();
    await checkPage(desk, "curation");
    await button("Decline", row).click();
    await field("Note to the author (optional)").fill("Please add an example.");
    await checkPage(desk, "dialog-review");
    await button("Decline", dialog).click();
    await row.waitFor({ state: "detached" });

    await openSuggestion();
    await mine.see("Please add an example.");
    await checkPage(page, "dialog-suggest");
    await mine.button("Suggest again").click();
    await mine.dialog.waitFor({ state: "detached" });
    await desk.reload();
    await button("Accept", row).click();
    await button("Accept", dialog).click();
    await see("“Primes” is in the library.");
    await link("Library").click();
    await link("Test Hopeful", row).waitFor();
    await link("Primes").click();
    await see("In the library");

    const appointed = office.getByRole("listitem").filter({ hasText: "Test Curator" });
    await button("Remove", appointed).click();
    await button("Remove", office.getByRole("dialog")).click();
    await appointed.waitFor({ state: "detached" });
  });
});
