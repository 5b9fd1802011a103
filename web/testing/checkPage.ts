import { join } from "node:path";
import axe from "axe-core";
import { expect } from "vitest";
import { TIMEOUT_MS } from "./describeInBrowser.ts";

const PHONE = { width: 360, height: 740 };

/** Waits until nothing on the page is loading or moving. */
export async function settle(page) {
  await page.locator("h1").first().waitFor();
  const findUnfinished = () => [
    ...[...document.querySelectorAll('[aria-busy="true"]')].map((busy) => busy.outerHTML),
    ...[...document.images]
      .filter((image) => !image.complete && image.checkVisibility())
      .map(({ src }) => src),
    ...document
      .getAnimations()
      .filter(({ playState }) => playState === "running")
      .map(({ effect }) => `Moving: ${effect.target.className}`),
    ...(document.fonts.status === "loaded" ? [] : ["Fonts"]),
  ];
  const unfinished = async () => (await page.evaluate(findUnfinished)).join("\n");
  await expect.poll(unfinished, { timeout: TIMEOUT_MS, interval: 25 }).toBe("");
}

/**
 * Fails on a serious or critical finding of axe, and on a page that is wider than a phone. If
 * `SCREENSHOTS` names a folder, a page that is given a name is saved there, wide and narrow.
 */
export async function checkPage(page, name = undefined) {
  const size = page.viewportSize();
  await settle(page);
  await photograph(page, name && `${name}-wide`);

  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
  const findings = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));

  await page.setViewportSize(PHONE);
  await settle(page);
  await photograph(page, name && `${name}-narrow`);
  await expect
    .poll(() => page.evaluate("document.documentElement.scrollWidth"), { timeout: TIMEOUT_MS })
    .toBe(PHONE.width);
  await page.setViewportSize(size);

  expect(findings, `${page.url()}\n${findings.join("\n")}`).toEqual([]);
}

async function photograph(page, name) {
  const folder = process.env.SCREENSHOTS;
  if (!folder || !name) return;
  const fullPage = (await page.getByRole("dialog").count()) === 0;
  if (fullPage) await page.evaluate("scrollTo(0, 0)");
  await page.screenshot({ path: join(folder, `${name}.png`), fullPage });
}
