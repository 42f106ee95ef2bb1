import { readdirSync } from "node:fs";
import { accessibilityViolations, expect } from "../../web/test/support/browser.js";
import { ARROW, editorOf, region, typeScript } from "../../web/test/support/locators.js";
import { chooseFromMenu, dialectsOf, openFile, reload, test } from "./site.js";

test("it opens on frames, arrows and a firing, and asks no other host", async ({
  page,
  context,
  site,
}) => {
  const foreign = [];
  context.on(
    "request",
    (request) => request.url().startsWith(site.url) || foreign.push(request.url()),
  );
  await page.goto(site.url);
  await expect(region(page, "Frames")).toContainText("decr stock(apple) 2");
  await expect(region(page, "Trace log")).toContainText("audit sold {} write");
  await expect(page.locator(ARROW)).toHaveCount(3);
  expect(foreign).toEqual([]);
});

test("every example is in the menu, and opens where a link is drawn", async ({ page, site }) => {
  await page.goto(site.url);
  await page.getByRole("button", { name: "Examples" }).click();
  const names = await page
    .locator("#examples a[href^='#']")
    .evaluateAll((links) => links.map((link) => link.hash.split("=")[1]));
  const files = readdirSync(new URL("../examples", import.meta.url));
  expect(names.toSorted()).toEqual(files.map((file) => file.replace(/\.tcl$/, "")).sort());
  for (const name of names.filter((each) => each !== "which-colour")) {
    await page.goto("about:blank");
    await page.goto(`${site.url}#example=${name}`);
    await expect(page.locator(ARROW).first(), name).toBeAttached();
  }
});

test("the dialect switch changes the run", async ({ page, site }) => {
  await page.goto(site.url);
  await chooseFromMenu(page, "Examples", "Tcl 8.6 against 9.0");
  await expect(editorOf(page)).toContainText("set colour red");
  await page.getByRole("button", { name: "End", exact: true }).click();
  await expect(region(page, "Console")).toContainText("the global colour is blue");
  await dialectsOf(page).getByRole("button", { name: "Tcl 9.0", exact: true }).click();
  await expect(region(page, "Console")).toContainText("the global colour is red");
  await reload(page);
  await expect(
    dialectsOf(page).getByRole("button", { name: "Tcl 9.0", pressed: true }),
  ).toBeVisible();
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing in the ${colorScheme} theme, wide or narrow`, async ({ page, site }) => {
    await page.emulateMedia({ colorScheme });
    await page.goto(`${site.url}#share=damaged`);
    await expect(page.locator(ARROW)).toHaveCount(3);
    await page.getByRole("button", { name: "Examples" }).click();
    expect(await accessibilityViolations(page)).toEqual([]);
    await page.setViewportSize({ width: 390, height: 800 });
    await page.keyboard.press("Escape");
    expect(await accessibilityViolations(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    for (const name of ["Share", "Embed"]) {
      await page.getByRole("button", { name }).click();
      await expect(page.getByRole("dialog")).toBeVisible();
      expect(await accessibilityViolations(page, "dialog[open]")).toEqual([]);
      await page.keyboard.press("Escape");
    }
  });
}

test("the chosen theme lasts", async ({ page, site }) => {
  await page.goto(site.url);
  await page.getByRole("button", { name: "Dark theme" }).click();
  await reload(page);
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await expect(page.locator("tcl-scope")).toHaveCSS("color-scheme", "dark");
});

test("Open reads a file and keeps the draft; a binary file gets a message", async ({
  page,
  site,
}) => {
  await page.goto(site.url);
  await typeScript(page, "set mine 1");
  await openFile(page, "old.tcl", Buffer.from("set caf\xe9 \x805\r\n\x1a", "latin1"));
  await expect(region(page, "Namespaces")).toContainText(/café\s*€5/);
  await openFile(page, "photo.png", Buffer.from("\x89PNG\r\n\x1a\n\0\0", "latin1"));
  await expect(page.getByText("Cannot open photo.png: it is a binary file")).toBeVisible();
  await chooseFromMenu(page, "Drafts", "set mine 1");
  await expect(editorOf(page)).toHaveText("set mine 1");
});

for (const target of ["header", "tcl-scope .cm-content"]) {
  test(`a file dropped on ${target} opens, and the draft is kept`, async ({ page, site }) => {
    await page.goto(site.url);
    await typeScript(page, "set mine 1");
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(["\ufeffset dropped 1\r"], "my.tcl"));
      return transfer;
    });
    await page.locator(target).first().dispatchEvent("drop", { dataTransfer });
    await expect(editorOf(page)).toHaveText("set dropped 1");
    await chooseFromMenu(page, "Drafts", "set mine 1");
    await expect(editorOf(page)).toHaveText("set mine 1");
  });
}
