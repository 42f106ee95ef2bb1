// `tclscope FILE`: the files that the followed script reads.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "../../web/test/support/browser.js";
import { cli, startPlayground } from "../../web/test/support/command.js";
import {
  editorOf,
  enterCommand,
  region,
  stateOf,
  typeScript,
} from "../../web/test/support/locators.js";
import { GUARDED_PROJECT, scratchTree } from "../../web/test/support/tree.js";
import { encodeLink } from "../src/link.js";
import {
  test as base,
  chooseFromMenu,
  noticesOf,
  reload,
  storedDrafts,
  typeAtEnd,
} from "./site.js";

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from the pattern.
  project: async ({}, use) => {
    const tree = scratchTree(GUARDED_PROJECT);
    const path = join(tree.path, "project");
    const write = (name, content) => tree.write({ [`project/${name}`]: content });
    let command;
    const start = async (code, ...args) => {
      write("main.tcl", code);
      command = await startPlayground(["main.tcl", ...args], cli, { cwd: path });
      return command.url;
    };
    await use({ path, write, start, state: tree.state });
    await command?.stop();
    tree.remove();
  },
});

const expectGlobal = (page, name, value) =>
  expect(region(page, "Namespaces")).toContainText(new RegExp(`${name}\\s*${value}`));
const expectFiles = (page, files) =>
  expect.poll(async () => (await stateOf(page)).files).toEqual(files);
const openTabOf = (page, name) => page.getByRole("tab", { name }).click();

test("it follows a sourced file through a save, a deletion and a creation", async ({
  page,
  project,
}) => {
  await page.goto(await project.start("set failed [catch {source lib/util.tcl}]"));
  await expectGlobal(page, "util", 1);
  await expectFiles(page, { "lib/util.tcl": "set util 1" });
  project.write("lib/util.tcl", "set util 22");
  await expectGlobal(page, "util", 22);
  rmSync(join(project.path, "lib/util.tcl"));
  await expectGlobal(page, "failed", 1);
  await expectFiles(page, undefined);
  project.write("lib/util.tcl", "set util 333");
  await expectGlobal(page, "util", 333);
  await expect(noticesOf(page)).toBeEmpty();
  expect(await storedDrafts(page)).toEqual([]);
});

test("a save keeps what was typed into other files, and puts the rest under Drafts", async ({
  page,
  project,
}) => {
  await page.goto(await project.start("set a 1"));
  await expectGlobal(page, "a", 1);
  await typeAtEnd(page, "; source lib/util.tcl");
  await expectFiles(page, { "lib/util.tcl": "set util 1" });
  project.write("lib/util.tcl", "set util 22");
  await expectGlobal(page, "util", 22);
  await expect(editorOf(page)).toHaveText("set a 1; source lib/util.tcl");
  await expect(noticesOf(page)).toBeEmpty();

  // The person makes the same change in their editor, and then types into the other file.
  project.write("main.tcl", "set a 1; source lib/util.tcl");
  await openTabOf(page, /util\.tcl/);
  await typeScript(page, "set util typed");
  await expectGlobal(page, "util", "typed");
  project.write("lib/util.tcl", "set util 333");
  await expectGlobal(page, "util", 333);
  await expect(noticesOf(page)).toHaveText(/^lib\/util\.tcl was saved.*under Drafts/);
  await chooseFromMenu(page, "Drafts", "set util typed");
  await expectFiles(page, { "lib/util.tcl": "set util typed" });
});

test("the options reach the page, and the script cannot change the disk or leave its root", async ({
  page,
  project,
}) => {
  project.write("../stubs.tcl", "proc ports {} {return clk}");
  const code = `vendor; set given $env(STAGE)-[ports]
    set seen [lmap name {../outside.tcl out.tcl .env alias/util.tcl} {file exists $name}]
    close [open lib/util.tcl w]; file rename lib moved; file delete main.tcl`;
  const options = ["--env", "STAGE=route", "--setup", "../stubs.tcl", "--carry-on"];
  const url = await project.start(code, ...options);
  const before = project.state();
  await page.goto(url);
  await expectGlobal(page, "given", "route-clk");
  await expectGlobal(page, "seen", "0 0 0 1");
  expect(project.state()).toEqual(before);
  project.write("../stubs.tcl", "proc ports {} {return reset}");
  await expectGlobal(page, "given", "route-reset");
});

test("200 files cost few runs", async ({ page, project }) => {
  for (let n = 0; n < 200; n++) project.write(`many/${n}.tcl`, "incr count");
  await page.addInitScript(() => {
    globalThis.runs = 0;
    addEventListener("tcl-run", () => globalThis.runs++);
  });
  await page.goto(await project.start("foreach name [glob many/*] {source $name}"));
  await expect.poll(async () => Object.keys((await stateOf(page)).files ?? {}).length).toBe(200);
  await expectGlobal(page, "count", 200);
  expect(await page.evaluate(() => globalThis.runs)).toBeLessThan(20);
});

test("a link reads nothing from the disk, in the same tab and after going back and forth", async ({
  page,
  project,
}) => {
  project.write("private.tcl", "set private 1");
  const url = await project.start("source lib/util.tcl");
  const code = "set seen [file exists private.tcl][catch {source private.tcl}]";
  const moment = { code, dialect: "8.6", step: null, branch: [], name: "main.tcl" };
  const link = `${url}#share=${await encodeLink({ ...moment, directory: project.path })}`;
  await page.goto(url);
  await expectFiles(page, { "lib/util.tcl": "set util 1" });
  await page.evaluate((address) => location.assign(address), link);
  await expectGlobal(page, "seen", "01");
  await page.goBack();
  await expectGlobal(page, "util", 1);
  await page.goForward();
  await expectGlobal(page, "seen", "01");
  project.write("lib/util.tcl", "set util 22");
  await expect(noticesOf(page)).toContainText("lib/util.tcl has changed");
  await typeAtEnd(page, "x");
  await expectGlobal(page, "seen", "01x");
  await reload(page);
  await expectGlobal(page, "seen", "01x");
  await page.goto(link.replace("#", "?embed#"));
  await expectGlobal(page, "seen", "01");

  // The server names every file that it has ever served.
  await page.goto(url);
  await expectFiles(page, { "lib/util.tcl": "set util 22" });
});

test("an example and a draft read nothing from the disk", async ({ page, project }) => {
  const diskOf = () => page.locator("tcl-scope").evaluate((scope) => scope.disk);
  await page.goto(await project.start("set a 1"));
  await expectGlobal(page, "a", 1);
  await typeAtEnd(page, "; set seen [file exists lib/util.tcl]");
  await expectGlobal(page, "seen", 1);
  expect(JSON.stringify(await storedDrafts(page))).not.toContain(await diskOf());
  await chooseFromMenu(page, "Examples", "Swap two variables");
  await expect(editorOf(page)).toContainText("proc swap");
  expect(await diskOf()).toBeNull();
  await page.goBack();
  await expectGlobal(page, "seen", 0);
  await page.getByRole("button", { name: "Show main.tcl" }).click();
  await expect(editorOf(page)).toHaveText("set a 1");
  await enterCommand(page, "set again [file exists lib/util.tcl]");
  await expectGlobal(page, "again", 1);
});
