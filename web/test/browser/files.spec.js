import {
  accessibilityViolations,
  counter,
  expect,
  Files,
  manyFiles,
  test,
} from "../support/project.js";
import { Scope } from "../support/scope.js";

const UTIL = "lib/util.tcl";

test("a second file brings tabs, and deleting it can be undone", async ({ scope, files, page }) => {
  await scope.write("set a 1");
  await expect(files.tabs).toHaveCount(0);
  await scope.click("Project", "Add a file");
  await files.giveName("lib/");
  await expect(scope.script.getByRole("alert")).toContainText("names a folder");
  await files.giveName("./main.tcl");
  await expect(scope.script.getByRole("alert")).toContainText("already a file");
  await files.giveName("<img src=x>.tcl");
  await expect(files.tabs).toHaveText(["main.tcl", "<img src=x>.tcl"]);
  await page.keyboard.type("set b 2");
  expect((await scope.state()).files).toEqual({ "<img src=x>.tcl": "set b 2" });

  await scope.click("Actions for this file");
  expect(await accessibilityViolations(page, "tcl-scope")).toEqual([]);
  await scope.click("Delete");
  await expect(files.tabs).toHaveCount(0);
  expect(Object.keys(await scope.state()).sort()).toEqual(["branch", "code", "dialect", "step"]);
  await scope.press("Enter");
  await expect(scope.editor).toHaveText("set b 2");
  await scope.press("ControlOrMeta+z");
  expect((await scope.state()).files).toEqual({ "<img src=x>.tcl": "" });
});

test("keys move among tabs, rename and delete, and do not step", async ({ scope, files }) => {
  await files.load({ ...counter, step: 3 });
  await files.openTab.focus();
  await scope.press("ArrowRight");
  await expect(files.tab(UTIL)).toBeFocused();
  expect(await scope.step()).toBe(3);
  await scope.press("F2", "b", "Escape");
  await expect(files.tab(UTIL)).toBeFocused();
  await scope.press("F2", "b", "Enter");
  await expect(files.tab("lib/b.tcl")).toBeFocused();
  await scope.press("Home", "Delete");
  await expect(files.tabs).toHaveCount(2);
  await scope.press("End", "Delete");
  expect((await scope.state()).files).toBeUndefined();
});

test("each file keeps its undo history, caret and scroll position", async ({
  scope,
  files,
  page,
}) => {
  await files.load({ code: "set a 1", files: { "long.tcl": "# line\n".repeat(300) } });
  const scrolled = () => page.locator(".cm-scroller").evaluate(({ scrollTop }) => scrollTop);
  await scope.caretTo(1);
  await page.keyboard.type("0");
  await files.open("long.tcl");
  await scope.editor.focus();
  await scope.press("ControlOrMeta+End", "x");
  await expect.poll(scrolled).toBeGreaterThan(5000);
  await files.open("main.tcl");
  await scope.editor.focus();
  await scope.press("ControlOrMeta+z", "ControlOrMeta+z");
  await files.openTab.press("ArrowRight");
  await expect.poll(scrolled).toBeGreaterThan(5000);
  await scope.press("Tab", "Tab", "Tab");
  await scope.press("y");
  expect(await scope.state()).toMatchObject({
    code: "set a 1",
    files: { "long.tcl": `${"# line\n".repeat(300)}xy` },
  });
});

test("the tab follows the step, and the caret in any file chooses it", async ({ scope, files }) => {
  await files.load({ ...counter, step: 0 });
  const seen = [];
  for (let steps = 0; steps < 7; steps++) {
    await scope.click("Step");
    seen.push(
      `${await files.openTab.textContent()}: ${await scope.markedCommand.first().textContent()}`,
    );
  }
  expect(seen).toContain("util.tcl: incr v");
  expect(seen).toContain("main.tcl: set n 1");

  await files.open(UTIL);
  await scope.caretTo(3);
  await expect(scope.markedCommand).toHaveText("incr v");
  await expect(scope.script.locator(".caller-line")).toHaveCount(0);
  const step = await scope.step();
  await files.open("main.tcl");
  await expect(scope.script.locator(".caller-command")).toHaveText("bump n");
  await expect(scope.markedCommand).toHaveCount(0);
  expect(await scope.step()).toBe(step);
  await scope.explanation.getByRole("button", { name: "line 2 of lib/util.tcl" }).click();
  await expect(files.openTab).toHaveAccessibleName(UTIL);
  await expect(scope.editor).toBeFocused();
});

test("errors name their file, and a half-typed file keeps the picture", async ({
  scope,
  files,
  page,
}) => {
  await files.load(counter);
  await files.open(UTIL);
  await scope.caretTo(3);
  await page.keyboard.insertText("; if 1 {");
  await expect(files.status).toContainText(/Not finished: .* of lib\/util\.tcl\. Showing the last/);
  await expect(scope.value("::", "n")).toContainText("2");
  await page.keyboard.insertText("error oops}");
  await expect(scope.script.locator(".error-command")).toHaveText("error oops");
  await files.open("main.tcl");
  await expect(scope.script.locator(".error-line")).toHaveCount(0);
  await expect(files.status).toContainText("Error on line 3 of lib/util.tcl: oops");
  await scope.click("Show the line");
  await expect(files.openTab).toHaveAccessibleName(UTIL);
});

test("a what-if stays at its command through edits and a rename", async ({
  scope,
  files,
  page,
}) => {
  await files.load(counter);
  await files.open(UTIL);
  await scope.caretTo(2);
  await scope.enter("set v 40");
  await scope.editor.focus();
  await scope.press("ControlOrMeta+Home");
  await page.keyboard.insertText("# a new line\n");
  await files.openTab.dblclick();
  await files.giveName("b.tcl");
  await files.open("main.tcl");
  await scope.write(counter.code.replace(UTIL, "b.tcl"));
  await expect(scope.console.getByRole("log")).toContainText("41");
  expect((await scope.state()).branch[0].at.file).toBe("b.tcl");
});

test("a step in one file is held while another is edited", async ({ scope, files, page }) => {
  await files.load(counter);
  await files.open(UTIL);
  await scope.caretTo(3);
  await page.getByRole("checkbox", { name: "Follow the caret" }).uncheck();
  await files.open("main.tcl");
  await scope.press("ControlOrMeta+Home");
  await page.keyboard.type("set more {1}\n");
  await expect(scope.value("::", "more")).toHaveText("1");
  await expect(files.openTab).toHaveAccessibleName("main.tcl");
  await files.open(UTIL);
  await expect(scope.markedCommand).toHaveText("incr v");
});

test("another file can be made the entry script", async ({ scope, files }) => {
  await files.load({ code: "set a 1", files: { "b.tcl": "set me [info script]" } });
  await files.open("b.tcl");
  await scope.click("Actions for this file", "Make it the entry script");
  await expect(scope.value("::", "me")).toHaveText("b.tcl");
  expect(await scope.state()).toMatchObject({ name: "b.tcl", files: { "main.tcl": "set a 1" } });
});

const mistaken = "proc show {} {\n    puts $total\n}";
const calling = "set total 3\nsource b.tcl\nshow";

test("a hint is marked and fixed in its own file", async ({ scope, files }) => {
  await files.load({ code: calling, files: { "b.tcl": mistaken } });
  await expect(scope.script.locator(".hint-mark").first()).toBeVisible();
  await files.open("main.tcl");
  await expect(scope.script.locator(".hint-mark")).toHaveCount(0);
  await scope.page.locator(".fix").click();
  await expect(files.openTab).toHaveAccessibleName("b.tcl");
  await expect(scope.console.getByRole("log")).toHaveText("3");
  await files.open("main.tcl");
  await scope.click("Undo the fix");
  expect(await scope.state()).toMatchObject({ code: calling, files: { "b.tcl": mistaken } });
});

test("hints follow a change of any part of the project", async ({ scope, files, page }) => {
  await files.load({ code: `${calling} {*}$argv`, files: { "b.tcl": mistaken } });
  await expect(page.locator(".fix")).toHaveCount(1);
  await scope.element.evaluate((element) => element.setState({ args: ["one too many"] }));
  await expect(page.locator(".scope[data-reviewed]")).toBeVisible();
  await expect(files.status).toContainText("wrong # args");
  await expect(
    page.locator(".hint", { hasText: "Show the step" }).filter({ hasText: "total" }),
  ).toHaveCount(0);
});

test("a read-only file cannot be edited, fixed or deleted", async ({ scope, files, page }) => {
  const given = { "b.tcl": { text: mistaken, readonly: true }, "x.bin": { base64: "AP8A" } };
  await files.load({ code: calling, files: given });
  await expect(page.locator(".hint")).toHaveCount(1);
  await expect(page.locator(".fix")).toHaveCount(0);
  await scope.editor.press("x");
  await files.openTab.press("Delete");
  await files.open("x.bin");
  await expect(scope.script).toContainText("a binary file of 3 bytes");
  await expect(scope.editor).toBeHidden();
  expect((await scope.state()).files).toEqual(given);
  expect(await accessibilityViolations(page, "tcl-scope")).toEqual([]);
});

test("a hidden file runs unseen, and its steps mark their caller", async ({ scope, files }) => {
  await files.load({ ...counter, files: { [UTIL]: { text: counter.files[UTIL], hidden: true } } });
  await expect(files.tabs).toHaveCount(0);
  await scope.caretTo(3);
  await scope.click("Back", "Back");
  await expect(scope.frame(1)).toBeVisible();
  await expect(scope.markedCommand).toHaveText("bump n");
  await expect(scope.script).not.toContainText("upvar");
});

test("2,000 files get a few tabs and a list, at 390 px too", async ({ scope, files, page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await files.load(manyFiles(1999));
  await expect(files.tabs).toHaveCount(1);
  await scope.click("All 2,000 files");
  await expect(scope.script.getByRole("option")).toHaveCount(100);
  expect(await accessibilityViolations(page, "tcl-scope")).toEqual([]);
  await page.keyboard.type("MODULE 177");
  await scope.press("ArrowDown", "Enter");
  await expect(scope.editor).toHaveText("set from 1177");
  await expect(files.openTab).toBeInViewport({ ratio: 0.99 });
  await scope.click("Start", "Step");
  await expect(files.openTab).toHaveAccessibleName(/_1999\.tcl$/);
  for (const number of [5, 6]) {
    await scope.click("All 2,000 files");
    await scope.script.getByRole("option").nth(number).click();
  }
  await expect(files.tabs).toHaveText([/main/, /_6\./, /_1999\./, /_5\./]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("child scripts are files, and the name attribute chooses the entry", async ({
  open,
  page,
}) => {
  await open(`<tcl-scope name="run.tcl">
    <script type="text/tcl" name="a.tcl" readonly>set a 1</script>
    <script type="text/tcl" name="run.tcl">source a.tcl; source h.tcl</script>
    <script type="text/tcl" name="h.tcl" hidden>set h [info script]</script>
  </tcl-scope>`);
  const scope = new Scope(page);
  const files = new Files(scope);
  await expect(scope.value("::", "h")).toHaveText("h.tcl");
  await expect(files.tabs).toHaveText(["run.tcl", "a.tcl"]);
  expect((await scope.state()).files).toEqual({
    "a.tcl": { text: "set a 1", readonly: true },
    "h.tcl": { text: "set h [info script]", hidden: true },
  });
  await files.open("run.tcl");
  await scope.write("source a.tcl");
  await scope.element.evaluate((element) => {
    element.children[0].textContent = "set a 2";
    element.children[2].remove();
  });
  await expect(scope.value("::", "a")).toHaveText("2");
  expect(await scope.state()).toMatchObject({ code: "source a.tcl" });
  expect(Object.keys((await scope.state()).files)).toEqual(["a.tcl"]);
});

test("edits and a change of entry outlast moving the element", async ({ open, page }) => {
  await open(`<tcl-scope>
    <script type="text/tcl" name="a.tcl">set a 1</script>
    <script type="text/tcl" name="b.tcl">set b 1</script>
  </tcl-scope>`);
  const scope = new Scope(page);
  await scope.write("set a 2");
  await new Files(scope).open("b.tcl");
  await scope.click("Actions for this file", "Make it the entry script");
  await scope.write("set b 2");
  await scope.element.evaluate((element) => document.body.append(element));
  await expect(scope.value("::", "b")).toHaveText("2");
  expect(await scope.state()).toMatchObject({ name: "b.tcl", files: { "a.tcl": "set a 2" } });
});

test("a child without a name is the entry, even if it comes later", async ({ open, page }) => {
  await open(`<tcl-scope><script type="text/tcl" name="a.tcl">set a 1</script></tcl-scope>`);
  const scope = new Scope(page);
  await scope.settle();
  await scope.element.evaluate((element) =>
    element.insertAdjacentHTML(
      "beforeend",
      '<script type="text/tcl" readonly>source a.tcl</script>',
    ),
  );
  await expect(new Files(scope).tabs).toHaveText(["main.tcl", "a.tcl"]);
  await new Files(scope).open("main.tcl");
  await scope.press("x");
  expect(await scope.state()).toMatchObject({
    code: "source a.tcl",
    files: { "a.tcl": "set a 1" },
  });
});

test("properties give the project, and a bad one changes nothing", async ({ scope }) => {
  const refusal = await scope.element.evaluate((element) => {
    element.code = "source a.tcl; set all [list $a $argv $env(X) [twice 2]]";
    element.files = { "./a.tcl": new TextEncoder().encode("set a é") };
    Object.assign(element, { args: ["p"], env: { X: "y" }, setup: "proc twice n {expr $n*2}" });
    try {
      element.files = { a: "", "a/b": "" };
    } catch (error) {
      return String(error);
    }
  });
  expect(refusal).toMatch(/^TypeError: .*both a file and a folder/);
  await expect(scope.value("::", "all")).toHaveText("é p y 4");
  expect((await scope.state()).files).toEqual({ "a.tcl": "set a é" });
});
