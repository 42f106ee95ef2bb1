// `tclscope FILE`: the page that follows a file as it is saved.
import { renameSync, rmSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { expect } from "../../web/test/support/browser.js";
import {
  editorOf,
  enterCommand,
  region,
  stateOf,
  typeScript,
} from "../../web/test/support/locators.js";
import { test } from "./followed.js";
import {
  chooseDialect,
  chooseFromMenu,
  closeTab,
  dialectsOf,
  noticesOf,
  openTab,
  reload,
  storedTexts,
  typeAtEnd,
} from "./site.js";

const pressed = (page, name) => dialectsOf(page).getByRole("button", { name, pressed: true });

test("it follows the file, and loses nothing typed", async ({ page, followed }) => {
  const { file } = followed;
  await page.goto(await followed.start("set saves 1", "--tcl", "9.0"));
  await expect(region(page, "Namespaces")).toContainText(/saves\s*1/);
  await expect(page).toHaveTitle(/my\.tcl/);
  await expect(pressed(page, "Tcl 9.0")).toBeVisible();

  // Many editors save to another name and rename.
  writeFileSync(`${file}.new`, "set saves 22");
  renameSync(`${file}.new`, file);
  await expect(region(page, "Namespaces")).toContainText(/saves\s*22/);
  await expect(noticesOf(page)).toBeEmpty();

  rmSync(file);
  await expect(noticesOf(page)).toContainText("no such file");
  await typeScript(page, "set typed 1");
  writeFileSync(file, "set saves 333");
  await expect(region(page, "Namespaces")).toContainText(/saves\s*333/);
  await expect(noticesOf(page)).toHaveText(/^my\.tcl was saved.*under Drafts/);
  await chooseFromMenu(page, "Drafts", "set typed 1");
  expect((await stateOf(page)).code).toBe("set typed 1");

  await followed.stop();
  await expect(noticesOf(page)).toContainText("no longer followed");
});

test("what is typed over the file survives a reload and the tab's closing", async ({
  page,
  context,
  followed,
}) => {
  const url = await followed.start("set saves 1");
  await page.goto(url);
  await expect(editorOf(page)).toHaveText("set saves 1");
  await typeAtEnd(page, "; set typed 2");
  await reload(page);
  await expect(editorOf(page)).toHaveText("set saves 1; set typed 2");
  await page.getByRole("button", { name: "Show my.tcl" }).click();
  await expect(editorOf(page)).toHaveText("set saves 1");
  await typeAtEnd(page, "1");
  await closeTab(page);
  const later = await openTab(context, url);
  await expect(editorOf(later)).toHaveText("set saves 1");
  expect(await storedTexts(later)).toEqual(["set saves 11", "set saves 1; set typed 2"]);
});

test("console lines, dialect and step survive a save and a reload", async ({ page, followed }) => {
  await page.goto(await followed.start("set saves 1"));
  await expect(editorOf(page)).toHaveText("set saves 1");
  await chooseDialect(page, "9.0");
  await enterCommand(page, "set entered $saves");
  await stateOf(page);
  writeFileSync(followed.file, "set saves 22");
  await expect(region(page, "Namespaces")).toContainText(/entered\s*22/);
  await page.getByRole("button", { name: "Back", exact: true }).click();
  const left = await stateOf(page);
  await reload(page);
  await expect.poll(() => stateOf(page)).toEqual(left);
  expect(left).toMatchObject({ dialect: "9.0", step: 1 });
});

test("a save behind an example is announced, and the file is a click away", async ({
  page,
  followed,
}) => {
  await page.goto(await followed.start("set saves 1"));
  await expect(editorOf(page)).toHaveText("set saves 1");
  await chooseFromMenu(page, "Examples", "Swap two variables");
  await expect(editorOf(page)).toContainText("proc swap");
  writeFileSync(followed.file, "set saves 22");
  await expect(noticesOf(page)).toContainText("my.tcl has changed");
  await expect(editorOf(page)).toContainText("proc swap");
  await chooseFromMenu(page, "Drafts", "The file that is followed");
  await expect(editorOf(page)).toHaveText("set saves 22");
  await expect(noticesOf(page)).toBeEmpty();
  writeFileSync(followed.file, "set saves 333");
  await expect(editorOf(page)).toHaveText("set saves 333");
});

test("a file that is empty during a save keeps the step, and one that stays empty is shown", async ({
  page,
  followed,
}) => {
  await page.goto(await followed.start("set a 1\nset b 2\nset c 3"));
  await expect(editorOf(page)).toContainText("set c 3");
  await stateOf(page);
  await page.getByRole("button", { name: "Back", exact: true }).click();
  expect((await stateOf(page)).step).toBe(2);
  writeFileSync(followed.file, "");
  await setTimeout(400);
  writeFileSync(followed.file, "set z 0\nset a 1\nset b 2\nset c 3");
  await expect(editorOf(page)).toContainText("set z 0");
  expect((await stateOf(page)).step).toBe(3);
  writeFileSync(followed.file, "");
  await expect.poll(async () => (await stateOf(page)).code).toBe("");
});

test("index.html follows too, and Download names the file", async ({ page, followed }) => {
  await page.goto(`${await followed.start("set saves 1")}index.html`);
  await expect(editorOf(page)).toHaveText("set saves 1");
  await page.getByRole("button", { name: "Share" }).click();
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download script" }).click();
  expect((await download).suggestedFilename()).toBe("my.tcl");
});

test("a restart with another dialect reaches the open page", async ({ page, followed }) => {
  const url = await followed.start("set saves 1");
  await page.goto(url);
  await expect(editorOf(page)).toHaveText("set saves 1");
  await followed.stop();
  await followed.start("set saves 1", "--tcl", "9.0", "--port", new URL(url).port);
  await expect(pressed(page, "Tcl 9.0")).toBeVisible();
  await expect(noticesOf(page)).toBeEmpty();
});

test("the offline copy of the page follows nothing", async ({ page, followed }) => {
  const url = await followed.start("set saves 1");
  await page.goto(`${url}course.html`);
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
  await page.goto(url);
  await expect(editorOf(page)).toHaveText("set saves 1");
  await followed.stop();
  await page.goto(`${url}index.html`);
  await expect(region(page, "Frames")).toContainText("shop::sell");
});
