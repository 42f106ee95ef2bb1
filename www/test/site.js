import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test as base, dist } from "../../web/test/support/browser.js";
import { editorOf } from "../../web/test/support/locators.js";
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

/** The name under which the site's pages load one of the package's files. */
export function hashedName(plainName) {
  const pattern = new RegExp(`^${plainName.replace(".", "-[0-9a-f]{16}\\.")}$`);
  return readdirSync(join(dist, "site")).find((name) => pattern.test(name));
}

export async function openTab(context, url) {
  const tab = await context.newPage();
  await tab.goto(url);
  return tab;
}

/** Closes a tab as a person does, so that the page hears of it. */
export async function closeTab(tab) {
  await tab.goto("about:blank");
  await tab.close();
}

export const codeOf = (page) => page.locator("tcl-scope").evaluate((scope) => scope.code);

export async function typeAtEnd(page, text) {
  await editorOf(page).press("ControlOrMeta+End");
  await page.keyboard.insertText(text);
}

export async function chooseDialect(page, dialect) {
  await dialectsOf(page)
    .getByRole("button", { name: `Tcl ${dialect}`, exact: true })
    .click();
}

export function openFile(page, name, buffer) {
  return openFiles(page, { [name]: buffer });
}

/** `contents` has each file's text or bytes, by its name. */
export async function openFiles(page, contents) {
  const files = Object.entries(contents).map(([name, content]) => ({
    name,
    buffer: Buffer.from(content),
    mimeType: "application/octet-stream",
  }));
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Open…" }).click();
  await (await chooser).setFiles(files);
}

/** What local storage holds, newest first. */
export function storedDrafts(page) {
  return page.evaluate(() =>
    Object.entries(localStorage)
      .filter(([key]) => key.startsWith("tclscope:draft:"))
      .map(([key, text]) => ({ key, ...JSON.parse(text) }))
      .sort((a, b) => b.savedAt - a.savedAt),
  );
}

export async function storedTexts(page) {
  return (await storedDrafts(page)).map(({ moment }) => moment.code);
}
