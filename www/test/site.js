import { join } from "node:path";
import { test as base, dist } from "../../web/test/support/browser.js";
import { serve } from "../../web/test/support/server.js";

export const test = base.extend({
  /** The built site, on a static host and under a sub-path. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from the pattern.
  site: async ({}, use) => {
    const headers = { "access-control-allow-origin": "*" };
    const site = await serve(join(dist, "site"), { base: "/some/where/", headers });
    await use(site);
    site.close();
  },
});

export async function chooseFromMenu(page, menu, item) {
  await page.getByRole("button", { name: menu, exact: true }).click();
  await page.locator(":popover-open").getByText(item).first().click();
}

/** The page asks for it, so that it comes after the page's own changes to the history entry. */
export async function reload(page) {
  await Promise.all([page.waitForEvent("load"), page.evaluate(() => location.reload())]);
}

export async function shareLink(page) {
  await page.getByRole("button", { name: "Share" }).click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await page.keyboard.press("Escape");
  return link;
}

export const noticesOf = (page) => page.locator("#notices");

export const dialectsOf = (page) => page.locator("#dialects");
