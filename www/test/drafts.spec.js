import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { accessibilityViolations, dist, expect } from "../../web/test/support/browser.js";
import {
  editorOf,
  enterCommand,
  region,
  stateOf,
  typeScript,
} from "../../web/test/support/locators.js";
import {
  chooseDialect,
  chooseFromMenu,
  closeTab,
  codeOf,
  hashedName,
  noticesOf,
  openFile,
  openTab,
  reload,
  shareLink,
  storedDrafts,
  storedTexts,
  test,
  typeAtEnd,
} from "./site.js";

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
  await chooseFromMenu(page, "Examples", "Swap two variables");
  await expect(editorOf(page)).toContainText("proc swap");
  await chooseFromMenu(page, "Drafts", "Not saved");
  await expect(editorOf(page)).toHaveText("set mine 1");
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
  site.files.set(
    hashedName("worker.js"),
    dieOnPoison + readFileSync(join(dist, "worker.js"), "utf8"),
  );
  await page.goto(site.url);
  await typeScript(page, "set poison 1");
  await expectAfterReload(page, "set poison 1");
  await expect(page.getByText(/stopped unexpectedly/)).toBeVisible();
  await typeScript(page, "set cured 1");
  await expect(region(page, "Namespaces")).toContainText("cured");
});

test("undo stays within its script, and is still there after Back", async ({ page, site }) => {
  await page.goto(site.url);
  await chooseFromMenu(page, "Drafts", "New script");
  await typeAtEnd(page, "set mine 1");
  await page.keyboard.press("Home");
  await page.keyboard.insertText("# ");
  await chooseFromMenu(page, "Examples", "Swap two variables");
  await expect(editorOf(page)).toContainText("proc swap");
  await editorOf(page).press("ControlOrMeta+z");
  expect(await codeOf(page)).toContain("proc swap");
  await page.goBack();
  await expect(editorOf(page)).toHaveText("# set mine 1");
  await editorOf(page).press("ControlOrMeta+z");
  await expectAfterReload(page, "set mine 1");
  expect(await storedTexts(page)).toEqual(["set mine 1"]);
});

test("closing a tab neither makes its draft the newest nor brings it back", async ({
  page,
  context,
  site,
}) => {
  await page.goto(site.url);
  await typeScript(page, "set a 1");
  const second = await openTab(context, site.url);
  await expect(editorOf(second)).toHaveText("set a 1");
  await typeAtEnd(second, "; set b 2");
  await closeTab(second);
  await closeTab(page);
  const third = await openTab(context, site.url);
  await expect(editorOf(third)).toHaveText("set a 1; set b 2");

  await typeScript(third, "set gone 3");
  const fourth = await openTab(context, site.url);
  fourth.once("dialog", (question) => question.accept());
  await fourth.getByRole("button", { name: "Drafts" }).click();
  await fourth.getByRole("button", { name: "Delete set gone 3" }).click();
  await expect.poll(() => storedTexts(third)).not.toContain("set gone 3");
  await chooseDialect(third, "9.0");
  await closeTab(third);
  expect(await storedTexts(fourth)).toEqual(["set a 1; set b 2", "set a 1"]);
});

test("drafts that begin alike are told apart, and the one on show is marked", async ({
  page,
  context,
  site,
}) => {
  await page.goto(site.url);
  await typeScript(page, "# mine\nset a 1\nputs done");
  const second = await openTab(context, site.url);
  await expect(editorOf(second)).toContainText("# mine");
  await typeScript(second, "# mine\nset b 2\nputs done");
  await expect.poll(() => storedTexts(page)).toHaveLength(2);
  await page.getByRole("button", { name: "Drafts" }).click();
  await expect(page.locator("#drafts code")).toHaveText(["line 2: set b 2", "line 2: set a 1"]);
  await expect(page.locator("#drafts [aria-current]")).toHaveText(/set a 1On show.*3 lines/);
  expect(await accessibilityViolations(page, "#drafts")).toEqual([]);
});

for (const fragment of ["", "#example=swap"]) {
  test(`the dialect and step of "${fragment}" survive a reload, and make no draft`, async ({
    page,
    site,
  }) => {
    await page.goto(site.url + fragment);
    await chooseDialect(page, "9.0");
    await page.getByRole("button", { name: "Step", exact: true }).click();
    const left = await stateOf(page);
    await reload(page);
    await expect.poll(() => stateOf(page)).toEqual(left);
    expect(left.dialect).toBe("9.0");
    expect(new URL(page.url()).hash).toBe(fragment);
    expect(await storedDrafts(page)).toEqual([]);
  });
}

test("a draft keeps its dialect and step, without becoming newer or a second draft", async ({
  page,
  context,
  site,
}) => {
  await page.goto(site.url);
  await typeScript(page, "set a 1; set b 2");
  await stateOf(page);
  await page.getByRole("button", { name: "Back", exact: true }).click();
  expect((await stateOf(page)).step).toBe(1);
  const [{ key, savedAt }] = await storedDrafts(page);
  await closeTab(page);
  const later = await openTab(context, site.url);
  await chooseDialect(later, "9.0");
  expect(await storedDrafts(later)).toMatchObject([
    { key, savedAt, moment: { dialect: "9.0", step: 1 } },
  ]);
});

test("a console line on an example makes a draft", async ({ page, site }) => {
  await page.goto(`${site.url}#example=swap`);
  await enterCommand(page, "set ::entered 1");
  await stateOf(page);
  await reload(page);
  await expect(region(page, "Namespaces")).toContainText("entered");
  expect(await storedDrafts(page)).toHaveLength(1);
});

test("a new script is still new after a reload", async ({ page, site }) => {
  await page.goto(site.url);
  await typeScript(page, "set mine 1");
  await chooseFromMenu(page, "Drafts", "New script");
  await reload(page);
  expect((await stateOf(page)).code).toBe("");
  await page.goBack();
  await expect(editorOf(page)).toHaveText("set mine 1");
});

test("a file opened over a link is the person's own, with its own undo", async ({ page, site }) => {
  await page.goto(site.url);
  await page.goto(await shareLink(page));
  await openFile(page, "my.tcl", Buffer.from("set opened 1"));
  await expect(editorOf(page)).toHaveText("set opened 1");
  await editorOf(page).press("ControlOrMeta+z");
  expect(await storedDrafts(page)).toMatchObject([
    { fromLink: false, moment: { code: "set opened 1" } },
  ]);
});

test("the first draft asks the browser to keep the storage", async ({ page, site }) => {
  await page.addInitScript(() => {
    window.asked = 0;
    navigator.storage.persist = async () => ++window.asked < 0;
  });
  await page.goto(site.url);
  await stateOf(page);
  expect(await page.evaluate(() => window.asked)).toBe(0);
  await typeScript(page, "set mine 1");
  await page.keyboard.type("23");
  expect(await page.evaluate(() => window.asked)).toBe(1);
});

test("the drafts download as one file, which Open restores once", async ({ page, site }) => {
  await page.goto(site.url);
  await typeScript(page, "set café 😀");
  await enterCommand(page, "set entered 1");
  await stateOf(page);
  await chooseFromMenu(page, "Drafts", "New script");
  await typeScript(page, "set other 2");
  const contents = async () =>
    (await storedDrafts(page)).map(({ key: _, moment, ...draft }) => ({
      ...draft,
      carryOn: false,
      ...moment,
    }));
  const before = await contents();
  const download = page.waitForEvent("download");
  await chooseFromMenu(page, "Drafts", "Download all drafts");
  const file = await buffer(await (await download).createReadStream());

  await page.evaluate(() => localStorage.clear());
  await openFile(page, "tclscope-drafts.json", file);
  await expect(noticesOf(page)).toContainText("2 added under Drafts");
  await openFile(page, "tclscope-drafts.json", file);
  await expect(noticesOf(page)).toContainText("0 added under Drafts, 2 already there");
  expect(await contents()).toEqual(before);
});
