import { readFileSync } from "node:fs";
import { join } from "node:path";
import { dist, expect } from "../../web/test/support/browser.js";
import { editorOf, region, typeScript } from "../../web/test/support/locators.js";
import { chooseFromMenu, noticesOf, reload, shareLink, test } from "./site.js";

async function openTab(context, url) {
  const tab = await context.newPage();
  await tab.goto(url);
  return tab;
}

async function expectAfterReload(page, code) {
  await reload(page);
  await expect(editorOf(page)).toHaveText(code);
}

test("the draft survives a reload, and stays one draft", async ({ page, site }) => {
  await page.goto(site.url);
  await typeScript(page, "set mine 1");
  await expectAfterReload(page, "set mine 1");
  await typeScript(page, "set mine 2");
  await expectAfterReload(page, "set mine 2");
  expect(await page.evaluate(() => localStorage.length)).toBe(1);
});

test("a second tab starts from the draft and never overwrites it", async ({
  page,
  context,
  site,
}) => {
  await page.goto(site.url);
  await typeScript(page, "set first 1");
  const second = await openTab(context, site.url);
  await expect(editorOf(second)).toHaveText("set first 1");
  await typeScript(second, "set second 2");
  await expectAfterReload(page, "set first 1");
  await expectAfterReload(second, "set second 2");
});

test("opening a link, and editing it, leaves the draft alone", async ({ page, context, site }) => {
  await page.goto(`${site.url}#example=swap`);
  await expect(editorOf(page)).toContainText("proc swap");
  const link = await shareLink(page);
  await typeScript(page, "set mine 1");

  await page.goto(link);
  await expect(editorOf(page)).toContainText("proc swap");
  await typeScript(page, "set theirs 2");
  await expectAfterReload(page, "set theirs 2");
  await expect(editorOf(await openTab(context, site.url))).toHaveText("set mine 1");
  await page.goBack();
  await expect(editorOf(page)).toHaveText("set mine 1");
});

test("a draft can be deleted", async ({ page, site }) => {
  await page.goto(site.url);
  await typeScript(page, "set mine 1");
  page.once("dialog", (question) => question.accept());
  await page.getByRole("button", { name: "Drafts" }).click();
  await page.getByRole("button", { name: "Delete set mine 1" }).click();
  await reload(page);
  await expect(editorOf(page)).toContainText("set owner Ada");
});

test("blocked storage gives a message and a working page", async ({ page, site }) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Access is denied", "SecurityError");
      },
    });
  });
  await page.goto(site.url);
  await typeScript(page, "set mine 1");
  await expect(region(page, "Namespaces")).toContainText("mine");
  await expect(noticesOf(page)).toContainText("blocks storage");
});

test("full storage gives a message, until there is room again", async ({ page, site }) => {
  await page.goto(site.url);
  await page.evaluate(() => {
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`filler${size}`, "x".repeat(size));
      } catch {}
    }
  });
  await typeScript(page, "set mine 1");
  await expect(region(page, "Namespaces")).toContainText("mine");
  await expect(noticesOf(page)).toContainText("Storage is full");
  await page.evaluate(() => localStorage.clear());
  await typeScript(page, "set mine 2");
  await expect(noticesOf(page)).toBeEmpty();
  await expectAfterReload(page, "set mine 2");
});

test("what is left of a damaged draft can be recovered", async ({ page, site }) => {
  await page.addInitScript(() =>
    localStorage.setItem("tclscope:draft:a", '{"moment":{"code":"set precious'),
  );
  await page.goto(site.url);
  await expect(noticesOf(page)).toContainText("draft is damaged");
  await expect(region(page, "Frames")).toContainText("shop::sell");
  await chooseFromMenu(page, "Drafts", "Damaged draft");
  await expect(editorOf(page)).toContainText("set precious");
});

test("a draft that kills the worker gives a message and a working page", async ({ page, site }) => {
  const dieOnPoison = `addEventListener("message", (event) => {
    if (!JSON.stringify(event.data).includes("poison")) return;
    event.stopImmediatePropagation();
    throw new Error("out of luck");
  });`;
  site.files.set("worker.js", dieOnPoison + readFileSync(join(dist, "worker.js"), "utf8"));
  await page.goto(site.url);
  await typeScript(page, "set poison 1");
  await expectAfterReload(page, "set poison 1");
  await expect(page.getByText(/stopped unexpectedly/)).toBeVisible();
  await typeScript(page, "set cured 1");
  await expect(region(page, "Namespaces")).toContainText("cured");
});
