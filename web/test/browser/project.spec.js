import { accessibilityViolations, counter, expect, test } from "../support/project.js";

test("the Project panel sets what the run is given", async ({ scope, files, page }) => {
  await files.load({ ...counter, code: "set all [list $argv $env(A) [gets stdin] $given]" });
  await scope.click("Project");
  await files.panel.getByLabel("Arguments").pressSequentially("a b\nc\n");
  await scope.click("Add a variable");
  await scope.press("A", "Tab", "1");
  await files.panel.getByRole("checkbox").check();
  await files.panel.getByLabel("Standard input").fill("line\n");
  await files.panel.getByLabel("Set-up").pressSequentially("set given yes");
  await expect(scope.value("::", "all")).toHaveText("{{a b} c} 1 line yes");
  expect(await accessibilityViolations(page, "tcl-scope")).toEqual([]);
  await scope.click("Remove A");
  await files.panel.getByLabel("Entry script").selectOption("lib/util.tcl");
  const state = await scope.state();
  expect(state).toMatchObject({ name: "lib/util.tcl", args: ["a b", "c"], stdin: "line\n" });
  expect(state.env).toBeUndefined();
  await scope.press("Escape");
  await expect(page.getByRole("button", { name: "Project", exact: true })).toBeFocused();
});

test("an author's set-up is not shown, and readonly changes nothing", async ({ scope, files }) => {
  await scope.element.evaluate((element) => {
    Object.assign(element, { code: "source none.tcl", setup: "set secret 1", readonly: true });
  });
  await expect(files.status).toContainText("Error on line 1");
  await expect(scope.script.getByRole("button")).toHaveCount(0);
  await scope.element.evaluate((element) => Object.assign(element, { args: ["x"] }) && null);
  await scope.click("Project");
  await expect(files.panel.getByLabel("Arguments")).not.toBeEditable();
  await expect(files.panel.getByLabel("Set-up")).toHaveCount(0);
  await expect(files.panel).not.toContainText("secret");
});

test("a missing file or env name is added in one click", async ({ scope, files, page }) => {
  await scope.write("source lib/a.tcl", 'set both "$a $env(STAGE)"');
  await scope.click("Add the file");
  await expect(files.openTab).toHaveAccessibleName("lib/a.tcl");
  await page.keyboard.type("set a 1");
  await scope.click("Add it to env");
  await page.keyboard.type("route");
  await scope.slider.press("End");
  await expect(scope.value("::", "both")).toHaveText("1 route");
});

const asking = ["set n 0", "while {[gets stdin line] >= 0} {incr n $line}", 'puts "sum $n"'];

test("gets stdin waits for the console, and answers can be taken back", async ({
  scope,
  files,
  page,
}) => {
  const answerBox = page.getByRole("textbox", { name: "Input for the script" });
  const log = scope.console.getByRole("log");
  await files.load({ code: asking.join("\n") });
  await expect(files.status).toContainText("Waiting for input on line 2");
  await expect(page.locator(".error-line, .failed, .limit")).toHaveCount(0);
  expect(await accessibilityViolations(page, "tcl-scope")).toEqual([]);
  await scope.click("Answer");
  await page.keyboard.type("3\n4\n");
  await expect(scope.value("::", "n")).toContainText("7");
  await scope.press("Control+d");
  await expect(log).toContainText("sum 7");
  const state = await scope.state();
  expect(state.typed).toEqual(["3\n", "4\n", ""]);

  await scope.write("set n 10", ...asking.slice(1));
  await expect(log).toContainText("sum 17");
  await scope.click("Reopen input", "Undo answer");
  await expect(answerBox).toBeVisible();
  await expect(scope.value("::", "n")).toContainText("13");

  await scope.caretTo(1);
  await scope.enter("set n 100");
  await scope.click("Answer", "End the input");
  await expect(log).toContainText("sum 103");
  await files.load(state);
  await expect(log).toContainText("sum 7");
});

test("a command typed at the console can wait for input too", async ({ scope, page }) => {
  await scope.enter("gets stdin name");
  await page.getByRole("textbox", { name: "Input for the script" }).fill("Ada");
  await scope.press("Enter");
  await expect(scope.value("::", "name")).toContainText("Ada");
  await expect(scope.input).toBeFocused();
});

test("with stdin set, nothing waits", async ({ scope, files }) => {
  await files.load({ code: asking.join("\n"), stdin: "", typed: ["5\n"] });
  await expect(scope.console.getByRole("log")).toHaveText("sum 0");
  await expect(scope.input).toBeVisible();
});

test("a written file is shown as it was at the step in view", async ({ scope, page }) => {
  const written = page.getByRole("region", { name: "Written files" });
  const write = (text) => `set f [open out.txt a]; puts $f {${text}}; close $f`;
  await scope.write("set a 1", write("<i>one"), write("two"));
  await scope.caretTo(1);
  await expect(written).toHaveCount(0);
  await scope.click("End", "out.txt");
  await expect(written.locator("pre")).toHaveText("<i>one two");
  expect(await accessibilityViolations(page, "tcl-scope")).toEqual([]);
  await scope.caretTo(2);
  await expect(written.locator("pre")).toHaveText("<i>one");
  await scope.caretTo(1);
  await expect(written).toContainText("has not been written");
  await scope.click("Close the file");
  await expect(written).toHaveCount(0);
});
