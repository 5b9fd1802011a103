import { expect } from "vitest";
import { TIMEOUT_MS } from "./describeInBrowser.ts";

/** Locators by exact name, as a user would find each thing. */
export function controls(page) {
  const byRole =
    (role) =>
    (name, scope = page) =>
      scope.getByRole(role, { name, exact: true });
  return {
    button: byRole("button"),
    link: byRole("link"),
    heading: byRole("heading"),
    tab: byRole("tab"),
    menuItem: byRole("menuitem"),
    field: (label, scope = page) => scope.getByLabel(label, { exact: true }),
    dialog: page.getByRole("dialog"),
    /** Waits until a text is shown. */
    see: (text) => page.getByText(text).filter({ visible: true }).first().waitFor(),
    /** Presses Tab until `target` has the focus, and fails if it never does. */
    async tabTo(target) {
      await target.waitFor();
      for (let presses = 0; presses < 60; presses++) {
        if (await target.evaluate((element) => element === document.activeElement)) return;
        await page.keyboard.press("Tab");
      }
      throw new Error(`The keyboard does not reach ${target}.`);
    },
  };
}

/** An expectation that may take a while to come true. */
export const eventually = (read) => expect.poll(read, { timeout: TIMEOUT_MS, interval: 25 });

export const hasFocus = (locator) =>
  locator.evaluate((element) => element === document.activeElement);
