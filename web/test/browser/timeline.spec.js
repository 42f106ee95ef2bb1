import { expect, shop, test } from "../support/scope.js";

const marked = async (scope) => (await scope.markedCommand.allTextContents()).join("");

test("Step, Back and the slider move through commands, brackets included", async ({ scope }) => {
  await scope.write("set x 1", "set y [incr x]");
  await scope.click("Start");
  await expect(scope.row("::", "x")).toHaveCount(0);
  await scope.click("Step", "Step");
  expect(await marked(scope)).toBe("incr x");
  await expect(scope.row("::", "x")).toContainText("1 → 2");
  await scope.click("Back");
  await expect(scope.value("::", "x")).toHaveText("1");
  await scope.slider.fill("3");
  await expect(scope.value("::", "y")).toHaveText("2");
  await expect(scope.element).toContainText("step 3 of 3");
});

test("Over passes a call, and Out leaves one", async ({ scope }) => {
  await scope.write(
    "proc f {} {",
    "  set a 1",
    "  set b 2",
    "}",
    "set before 1",
    "f",
    "set after 1",
  );
  await scope.caretTo(5);
  await scope.click("Over");
  expect(await marked(scope)).toBe("f");
  await expect(scope.frame(1)).toHaveCount(0);
  await scope.caretTo(2);
  await expect(scope.frame(1)).toHaveCount(1);
  await scope.click("Out");
  expect(await marked(scope)).toBe("f");
  await expect(scope.frame(1)).toHaveCount(0);
});

test("keys move through the run, and type as usual in the editor", async ({ scope }) => {
  await scope.write(
    "foreach i {a b c} {",
    "  set last $i",
    "}",
    "trace add variable t write list",
    "set t 1; catch {error oops}",
  );
  await scope.slider.focus();
  await scope.press("Home", "ArrowRight");
  await expect(scope.value("::", "last")).toHaveText("a");
  await scope.press("n", "n");
  await expect(scope.value("::", "last")).toHaveText("c");
  await scope.press("Shift+N");
  await expect(scope.value("::", "last")).toHaveText("b");
  await scope.press("t");
  await expect(scope.firings).toHaveAttribute("aria-current", "step");
  await scope.press("e");
  expect(await marked(scope)).toBe("error oops");

  const step = await scope.step();
  await scope.input.focus();
  await scope.press("Shift+F8", "n");
  expect(await scope.step()).toBe(step - 1);
  await expect(scope.input).toHaveValue("n");
});

test("Play steps by itself, and stops at the end", async ({ scope, page }) => {
  await scope.write("set a 1", "set b 2", "set c 3");
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await scope.click("Start", "Play");
  expect(await scope.step()).toBe(1);
  await page.clock.runFor(700);
  expect(await scope.step()).toBe(2);
  await scope.click("Pause");
  await page.clock.runFor(2000);
  expect(await scope.step()).toBe(2);
  await scope.click("Play");
  await page.clock.runFor(700);
  expect(await scope.step()).toBe(3);
  await expect(page.getByRole("button", { name: "Play", exact: true })).toBeVisible();
});

test("the scrubber draws depth, and its marks lie at their steps", async ({ scope, page }) => {
  await scope.write(...shop, "catch {error oops}");
  const box = (selector) =>
    page.locator(selector).evaluate((shape) => shape.getBoundingClientRect().toJSON());
  const clickOn = async (selector) => {
    const { x, y } = await box(selector);
    await page.mouse.click(x, y);
    await scope.settle();
  };
  await clickOn(".firing-mark");
  await expect(scope.firings).toHaveAttribute("aria-current", "step");
  await clickOn(".error-mark");
  expect(await marked(scope)).toBe("error oops");
  const deep = await box(".depth");
  await scope.write("set x 1");
  expect((await box(".depth")).height).toBeLessThan(deep.height);
});

test("a long run shows progress, can be stopped, and can then be explored", async ({
  scope,
  page,
}) => {
  await scope.editor.focus();
  await page.keyboard.insertText("while 1 { incr n; string toupper [string repeat x 5000] }");
  await expect(scope.script.getByRole("status")).toContainText(/Running… [\d,]+ steps/);
  await scope.click("Stop");
  await expect(scope.script.getByRole("status")).toContainText(/stopped/i);
  await scope.click("Start", "Step");
  await expect(scope.value("::", "n")).toHaveText("1");
});

test("the place in the run survives an edit", async ({ scope, page }) => {
  await scope.write("foreach i {a b c} {", "  set last $i", "}");
  await scope.caretTo(2);
  await scope.press("Shift+F4");
  await expect(scope.value("::", "last")).toHaveText("b");
  await page.keyboard.type("!");
  await expect(scope.value("::", "last")).toHaveText("b!");

  await page.getByLabel("Follow the caret").uncheck();
  await scope.editor.press("ControlOrMeta+Home");
  await page.keyboard.insertText("set first 1\n");
  await expect(scope.value("::", "first")).toHaveText("1");
  await expect(scope.value("::", "last")).toHaveText("b!");
});

test("This step explains a name, and links to the line that made its link", async ({
  scope,
  page,
}) => {
  await scope.write(...shop);
  await scope.caretTo(10);
  await expect(scope.explanation).toContainText(
    "incr count -2 changed ::shop::stock(apple) from 5 to 3",
  );
  const step = await scope.step();
  await scope.click("line 9");
  await expect(scope.editor).toBeFocused();
  expect(await page.evaluate(() => String(getSelection()))).toBe("upvar 1 $name count");
  expect(await scope.step()).toBe(step);
});

test("computed code is shown as its own text", async ({ scope }) => {
  await scope.write("eval [join {set x 5}]");
  await scope.click("Back");
  await expect(scope.explanation.locator("mark")).toHaveText("set x 5");
});

test("a history lists each change with its alias, and jumps to it", async ({ scope }) => {
  await scope.write("set x 1", "proc f {} { upvar 1 x y; incr y }", "f", "unset x", "set x 9");
  await scope.row("::", "x").getByRole("button").click();
  const entries = scope.history.getByRole("listitem");
  await expect(entries).toContainText([
    /created as 1/,
    /alias y/,
    /1 to 2 through y in frame #1/,
    /unset/,
    /created as 9/,
  ]);
  await entries.nth(2).getByRole("button").first().click();
  await expect(scope.row(1, "y")).toBeVisible();
  await expect(scope.value("::", "x")).toHaveText("2");

  await scope.click("End");
  await scope.enter("incr x");
  await expect(entries.last()).toContainText("9 to 10");
  await scope.click("Close the history");
  await expect(scope.history).toHaveCount(0);
});
