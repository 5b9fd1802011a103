import { once } from "node:events";
import express from "express";
import { chromium } from "playwright-core";
import { describe, expect, onTestFinished, test } from "vitest";
import { describeWith } from "../../../../testing/services.ts";
import { CONFIG, useBlog } from "./testing/blog.ts";

describeWith("Chromium", "the reference page", (executablePath) => {
  const { gateway } = useBlog();

  test("calls a route under a prefix, and loads nothing from elsewhere", async () => {
    // A proxy that strips its prefix, so that the gateway cannot know of it.
    const proxy = express()
      .use("/api", async (request, response) => {
        const answer = await fetch(gateway.origin + request.url);
        response
          .writeHead(answer.status, Object.fromEntries(answer.headers))
          .end(await answer.text());
      })
      .listen(0, "127.0.0.1");
    await once(proxy, "listening");
    const browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
    onTestFinished(() => browser.close().finally(() => proxy.close()));

    const base = `http://127.0.0.1:${proxy.address().port}/api/rest`;
    const page = await browser.newPage();
    page.setDefaultTimeout(100_000);
    const [urls, faults] = [[], []];
    page.on("request", (request) => urls.push(request.url()));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));

    await page.goto(`${base}/docs`);
    expect(await page.title()).toBe("Notes <b>& posts</b>");
    await page.getByText("List posts").first().click();
    await page.getByRole("button", { name: "Try it out" }).click();
    const filter = {
      OR: [{ title: { equals: "Beta" } }],
      author: { is: { name: { equals: "Ann" } } },
    };
    await page.locator('[data-param-name="where"] textarea').fill(JSON.stringify(filter));
    await page.getByRole("button", { name: "Execute" }).click();
    const answer = await page.locator(".live-responses-table .highlight-code code").innerText();
    expect(JSON.parse(answer).nodes).toMatchObject([{ title: "Beta" }]);

    expect(urls.filter((url) => !url.startsWith(`${base}/`) && !url.startsWith("data:"))).toEqual(
      [],
    );
    expect(faults).toEqual([]);
  });
});

describe("with no reference", () => {
  const { call } = useBlog({ rest: { ...CONFIG.rest, openapi: false } });

  test.each(["/openapi.json", "/docs"])("%s is not found", async (path) => {
    expect((await call(`GET ${path}`)).status).toBe(404);
  });
});
