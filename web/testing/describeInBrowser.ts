import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { buildPage } from "../../scripts/setup/steps.js";
import { graphqlClient } from "../../testing/graphqlClient.ts";
import { describeWith } from "../../testing/services.ts";
import { startPlatform, temporaryFolder } from "../../testing/startPlatform.ts";

/** It only catches a hang. A lower one makes a failing test quicker to work on. */
export const TIMEOUT_MS = Number(process.env.TEST_BROWSER_TIMEOUT_MS ?? 60_000);

// No other host has an address, so a stray request is recorded and goes nowhere.
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost",
];

const LOGIN = `mutation ($email: String!, $password: String!) {
  login(email: $email, password: $password) { token }
}`;

/**
 * A suite with the real platform, on its demo data, and one Chromium. A test fails if one of its
 * pages logs an error or a warning, throws, or asks anything of another origin.
 *
 * @example
 * describeInBrowser("settings", (app) => {
 *   test("opens", async () => checkPage(await app.open("/settings", { as: DEMO_SIGN_IN })));
 * });
 */
export function describeInBrowser(name: string, suite) {
  describeWith("Chromium", name, (executablePath) => {
    let folder, platform, browser;
    let [faults, allowed] = [[], []];

    beforeAll(async () => {
      buildPage();
      folder = temporaryFolder();
      [platform, browser] = await Promise.all([
        startPlatform(folder.path),
        chromium.launch({ executablePath, args: FLAGS }),
      ]);
    }, 300_000);

    afterAll(async () => {
      await browser?.close();
      await platform?.stop("SIGINT");
      folder?.remove();
    });

    afterEach(async () => {
      const unexpected = faults.filter((fault) => !allowed.some((pattern) => pattern.test(fault)));
      await Promise.all(browser.contexts().map((context) => context.close()));
      [faults, allowed] = [[], []];
      expect(unexpected).toEqual([]);
    });

    suite({
      get origin() {
        return platform.origin;
      },

      /** A page in a browser profile of its own. Other options are Playwright's, for a context. */
      async open(path: string, { as = undefined, ...options } = {}) {
        const context = await browser.newContext({
          baseURL: platform.origin,
          viewport: { width: 1280, height: 800 },
          locale: "en-GB",
          timezoneId: "UTC",
          reducedMotion: "reduce",
          ...options,
        });
        context.setDefaultTimeout(TIMEOUT_MS);
        context.on("console", (entry) => {
          if (["error", "warning"].includes(entry.type())) faults.push(entry.text());
        });
        context.on("weberror", (event) => faults.push(event.error().message));
        context.on("request", (request) => {
          const { protocol, origin } = new URL(request.url());
          if (protocol.startsWith("http") && origin !== platform.origin)
            faults.push(`Asked for ${request.url()}`);
        });
        if (as) {
          const data = { query: LOGIN, variables: { email: as.email, password: as.password } };
          const response = await context.request.post("/graphql", { data });
          expect((await response.json()).errors).toBeUndefined();
        }
        const page = await context.newPage();
        await page.goto(path);
        return page;
      },

      /** A client of the API, to arrange what a test needs. Without an account it is a visitor's. */
      async api(account = undefined) {
        const visitor = graphqlClient(platform.origin);
        if (!account) return visitor;
        const { email, password } = account;
        const { login } = await visitor.data(LOGIN, { email, password });
        return graphqlClient(platform.origin, { authorization: `Bearer ${login.token}` });
      },

      /** Lets this test's pages log what matches, as Chromium does for a request that fails. */
      allowFaults(pattern: RegExp) {
        allowed.push(pattern);
      },
    });
  });
}
