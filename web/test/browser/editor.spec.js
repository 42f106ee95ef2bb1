import { expect, shop, test } from "../support/scope.js";

const noteAfter = (line) =>
  line.evaluate((element) => JSON.parse(getComputedStyle(element, "::after").content));

test("each key press reruns the script", async ({ scope, page }) => {
  await scope.editor.click();
  await page.keyboard.type("set x 1");
  await expect(scope.value("::", "x")).toHaveText("1");
  await page.keyboard.type("2\nputs [incr x]");
  await expect(scope.value("::", "x")).toHaveText("13");
  await expect(scope.console.getByRole("log")).toHaveText("13");
});

test("the picture follows the caret into a proc, and all four panes agree", async ({ scope }) => {
  await scope.write(...shop);
  await expect(scope.frames.locator(".frame")).toHaveCount(1);
  await scope.caretTo(10);

  await expect(scope.frame(1)).toContainText("shop::sell apple 2");
  await expect(scope.frame(1)).toContainText("in ::shop");
  await expect(scope.frame(2)).toContainText("running");
  await expect(scope.row(2, "amount")).toContainText("argument");
  await expect(scope.row(2, "count")).toContainText("link to ::shop::stock(apple)");
  await expect(scope.row("::shop", "stock(apple)")).toContainText("5 → 3");
  await expect(scope.row("::shop", "sold")).toContainText("write trace");
  await expect(scope.row("::shop", "till")).toContainText("declared, no value");
  await expect(scope.console.getByRole("log")).toHaveText("write sold");
  await expect(scope.firings.getByRole("cell")).toHaveText([
    /\d+/,
    "write",
    "::shop::sold",
    "audit sold {} write",
    "#1",
    "0 → 2",
    "ok",
  ]);
  await expect(scope.script.locator(".current-line")).toHaveText(shop[9]);
  expect(await noteAfter(scope.script.locator(".current-line"))).toBe("⇒ 3");
  await expect(scope.script.locator(".caller-line")).toHaveText([shop[15], shop[17]]);
  await scope.expectArrow(scope.row(2, "count"), scope.row("::shop", "stock(apple)"));
  await scope.expectArrow(scope.row(1, "sold"), scope.row("::shop", "sold"));
});

test("the running frame and the one that uplevel moved to are told apart", async ({ scope }) => {
  await scope.write(
    "proc inner {} {",
    "  uplevel 1 {",
    "    set y 1",
    "  }",
    "}",
    "proc outer {} { inner }",
    "outer",
  );
  await scope.caretTo(3);
  await expect(scope.frame(1)).toContainText("uplevel moved here");
  await expect(scope.frame(2)).toContainText("running");
  await expect(scope.value(1, "y")).toHaveText("1");
});

test("a variable with no value says why it is there", async ({ scope }) => {
  await scope.write(
    "upvar 0 wanted alias",
    "trace add variable watched read list",
    "variable named",
  );
  await expect(scope.row("::", "wanted")).toContainText("linked, no value");
  await expect(scope.row("::", "watched")).toContainText("traced, no value");
  await expect(scope.row("::", "named")).toContainText("declared, no value");
});

test("built-in variables are shown on request", async ({ scope }) => {
  await expect(scope.row("::", "tcl_version")).toHaveCount(0);
  await scope.click("show built-in variables");
  await expect(scope.value("::", "tcl_version")).toHaveText("8.6");
});

test("half-typed code keeps the last good picture", async ({ scope, page }) => {
  await scope.write("set x 1", "set y ");
  await page.keyboard.type("2");
  await expect(scope.value("::", "y")).toHaveText("2");
  await page.keyboard.insertText("\nset x {9");
  await expect(scope.script.getByRole("status")).toContainText("missing close-brace");
  await expect(scope.value("::", "x")).toHaveText("1");
  await expect(scope.script.locator(".error-line")).toHaveCount(0);

  await scope.enter("incr y");
  await expect(scope.value("::", "y")).toHaveText("3");

  await scope.editor.press("}");
  await expect(scope.value("::", "x")).toHaveText("9");
  await expect(scope.value("::", "y")).toHaveText("3");
  await expect(scope.script.getByRole("status")).toHaveText("");
});

test("an error is marked where it happened, with the frames of that moment", async ({ scope }) => {
  await scope.write('set s "é😀"', "proc f {a} {", "  puts $missing", "}", "f 7");
  const message = `can't read "missing": no such variable`;
  await expect(scope.script.locator(".error-line")).toHaveText("puts $missing");
  expect(await noteAfter(scope.script.locator(".error-line"))).toBe(message);
  await expect(scope.script.getByRole("status")).toHaveText(`Error on line 3: ${message}`);
  expect((await scope.script.locator(".error-command").allTextContents()).join("")).toBe(
    "puts $missing",
  );
  await expect(scope.value(1, "a")).toHaveText("7");
  await expect(scope.console).toContainText(message);
});

test("an error further down is pointed out, and can be gone to", async ({ scope }) => {
  await scope.write("set x 1", "incr x y");
  await scope.caretTo(1);
  await expect(scope.script.getByRole("status")).toContainText("Error on line 2: expected integer");
  await scope.click("Go to it");
  expect(await scope.step()).toBe(2);
});

test("an example that opens before its error does not give it away", async ({ scope }) => {
  await scope.element.evaluate((element) => element.setState({ code: "set x 1\nnope", step: 0 }));
  await scope.click("Step");
  await expect(scope.script.locator(".error-line")).toHaveCount(0);
  await expect(scope.element).not.toContainText("invalid command");
  await scope.click("Step", "Back");
  await expect(scope.script.locator(".error-line")).toHaveText("nope");
});

test("typing over several lines leaves none of the editor's notes in the script", async ({
  scope,
  page,
}) => {
  for (const last of ["set y 2", "error oops"]) {
    await scope.write("set x 1", last);
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type("list");
    expect((await scope.state()).code).toBe("list");
  }
});

test("a click where the caret already is brings the picture back to it", async ({ scope }) => {
  await scope.write("set x 1");
  await scope.click("Start");
  await scope.editor.click();
  await expect(scope.value("::", "x")).toHaveText("1");
});

for (const [name, script, message] of [
  ["an endless loop", "while 1 {}", /steps/],
  ["endless recursion", "proc f {} { f }; f", /too many nested evaluations/],
  ["a string that doubles for ever", "set s x; while 1 { append s $s }", /memory/],
]) {
  test(`${name} ends with a message, and the text stays`, async ({ scope }) => {
    await scope.write(script);
    await expect(scope.script).toContainText(message);
    await expect(scope.editor).toContainText(script);
    await scope.write("set after 1");
    await expect(scope.value("::", "after")).toHaveText("1");
  });
}

test("markup in a value, a name or the output stays text", async ({ scope, page }) => {
  const markup = "<img src=x onerror=alert(1)>";
  await scope.write(
    `trace add variable x write {list ${markup}}`,
    `set x {${markup}}`,
    "set $x 1",
    "puts $x",
  );
  await expect(scope.value("::", "x")).toHaveText(markup);
  await expect(scope.value("::", markup)).toHaveText("1");
  await expect(scope.console).toContainText(markup);
  await expect(scope.traceLog).toContainText(markup);
  await expect(page.locator("img")).toHaveCount(0);
});

test("a paste from a web page is pointed out, and repaired with one click", async ({ scope }) => {
  await scope.editor.evaluate((editor) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "% set\u00a0x “a b”\na b");
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await expect(scope.script.getByRole("alert")).toContainText(
    "non-breaking spaces, curly quotes, and % prompts",
  );
  await scope.click("Repair");
  await expect(scope.value("::", "x")).toHaveText("a b");
  await expect(scope.script.getByRole("alert")).toHaveCount(0);
});

test("a curly quote from a phone's keyboard is pointed out too", async ({ scope, page }) => {
  await scope.write("set x ");
  await page.keyboard.type("“a”");
  await scope.click("Repair");
  expect((await scope.state()).code).toBe('set x "a"');
});

test("a wrapped line hangs to the right of its own indentation", async ({ scope }) => {
  await scope.write("if 1 {", `\t\tlist ${"word ".repeat(30)}`, "}");
  await scope.click("Back");
  const starts = await scope.script
    .locator(".current-command")
    .evaluateAll((marks) =>
      marks.flatMap((mark) => [...mark.getClientRects()].map(({ left }) => left)),
    );
  expect(starts.length).toBeGreaterThan(1);
  expect(starts[1]).toBeGreaterThan(starts[0]);
});
