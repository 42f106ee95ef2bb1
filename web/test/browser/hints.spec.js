import { region } from "../support/locators.js";
import { accessibilityViolations, expect, test } from "../support/scope.js";

const hiddenGlobal = [
  "set rate 20",
  "proc tax {price} {",
  "    expr {$price * $rate}",
  "}",
  "puts [tax 2]",
];
const overwritten = ["set size large", "namespace eval font { set size 12 }", "puts $size"];
const forTk = [
  "package require Tk",
  "set w [button .b -text Go]",
  "set clicks 0",
  "puts ready<$w>",
];

const hintsOf = (scope) => region(scope.page, "Hints");
const reviewed = (scope) =>
  expect(scope.element.locator(".scope")).toHaveAttribute("data-reviewed");
const setAttribute = (scope, ...pair) =>
  scope.element.evaluate((element, [name, value]) => element.setAttribute(name, value), pair);

test("a mistake is marked, told in the script's names, and mended by a click that can be undone", async ({
  scope,
}) => {
  await scope.write(...hiddenGlobal);
  await expect(scope.script.locator(".hint-mark")).toHaveText("$rate");
  await expect(hintsOf(scope)).toContainText(
    "Line 3 There is no local rate in tax. The global rate is not visible there.",
  );

  await scope.click("Add global rate");
  expect((await scope.state()).code).toContain("{\n    global rate\n    expr");
  await expect(scope.console).toContainText("40");
  await reviewed(scope);
  await expect(hintsOf(scope).getByRole("listitem")).toHaveCount(1);
  await expect(scope.script.locator(".hint-mark")).toHaveCount(0);

  await scope.click("Undo the fix");
  expect((await scope.state()).code).toBe(hiddenGlobal.join("\n"));
  await reviewed(scope);
  await scope.click("Add global rate");
  await scope.press("ControlOrMeta+z");
  expect((await scope.state()).code).toBe(hiddenGlobal.join("\n"));
});

test("a hint leads to its step and to its lesson", async ({ scope, host }) => {
  await scope.write("set n 5", "proc bump {} { incr n }", "bump", "puts $n");
  await reviewed(scope);
  const lesson = hintsOf(scope).getByRole("link", { name: "Read the lesson" });
  await expect(lesson).toHaveCount(0);
  await scope.click("Show the step");
  await expect(scope.markedCommand).toHaveText("incr n");
  await expect(scope.value(1, "n")).toHaveText("1");

  await setAttribute(scope, "lesson-url", "lesson-{lesson}.html");
  await expect(lesson).toHaveAttribute(
    "href",
    new URL("lesson-globals-and-procs.html", host.url).href,
  );
  await setAttribute(scope, "lesson-url", "javascript:{lesson}");
  await expect(lesson).toHaveCount(0);
});

test("correct code has no pane, and hints=off hides it", async ({ scope }) => {
  await scope.write("set rate 20", "proc tax {} { global rate; return $rate }", "puts [tax]");
  await reviewed(scope);
  await expect(hintsOf(scope)).toHaveCount(0);

  await scope.write(...overwritten);
  await expect(hintsOf(scope)).toBeVisible();
  await setAttribute(scope, "hints", "off");
  await expect(hintsOf(scope)).toHaveCount(0);
  await expect(scope.script.locator(".hint-mark")).toHaveCount(0);
});

test("a fix is not applied to a script that has changed since, or to one that is read-only", async ({
  scope,
}) => {
  await scope.write(...hiddenGlobal);
  await reviewed(scope);
  const code = await scope.element.evaluate(async (element) => {
    element.code = `set other 1\n${element.code}`;
    await element.updateComplete;
    element.shadowRoot.querySelector(".fix").click();
    return element.code;
  });
  expect(code).not.toContain("global");

  await reviewed(scope);
  await setAttribute(scope, "readonly", "");
  await expect(hintsOf(scope)).toContainText("Line 4");
  await expect(hintsOf(scope).getByRole("button", { name: /^Add/ })).toHaveCount(0);
});

test("the picture is settled before any review is asked for", async ({ scope }) => {
  await reviewed(scope);
  const order = await scope.element.evaluate(async (element, code) => {
    const calls = [];
    const post = Worker.prototype.postMessage;
    const asked = new Promise((resolve) => {
      Worker.prototype.postMessage = function (message, ...rest) {
        if (message.path?.[0] === "review") resolve(calls.push("review"));
        post.call(this, message, ...rest);
      };
    });
    element.code = code;
    await element.settled;
    calls.push("picture");
    await asked;
    return calls.slice(0, 2);
  }, hiddenGlobal.join("\n"));
  expect(order).toEqual(["picture", "review"]);
});

test("a name stays text", async ({ scope }) => {
  await scope.write("set x {<img src=1>}", "incr $x");
  await expect(hintsOf(scope)).toContainText("<img src=1>");
  await expect(hintsOf(scope).locator("img")).toHaveCount(0);
});

test("the dialects are shown side by side, unasked, and either side opens at that step", async ({
  scope,
}) => {
  await scope.write(...overwritten);
  const [in86, in90] = ["8.6", "9.0"].map((it) =>
    hintsOf(scope).getByRole("group", { name: `Tcl ${it}` }),
  );
  await expect(in86).toContainText("sets ::size to 12 then prints 12");
  await expect(in90).toContainText("sets ::font::size to 12 then prints large");
  await expect(hintsOf(scope)).toContainText("Tcl 8.6 tries again from ::. Tcl 9.0 does not.");
  const [left, right] = [await in86.boundingBox(), await in90.boundingBox()];
  expect([left.y === right.y, left.x + left.width <= right.x]).toEqual([true, true]);

  await in90.getByRole("button").click();
  await expect(scope.value("::font", "size")).toHaveText("12");
  await expect(scope.markedCommand).toHaveText("set size 12");
  expect(await scope.state()).toMatchObject({ dialect: "9.0", step: 3 });
  await expect(in90).toHaveAttribute("aria-current", "true");
});

test("the old trace command is brought up to date from the difference", async ({ scope }) => {
  await scope.write("proc spy {args} { puts seen }", "trace variable x w spy", "set x 1");
  await expect(scope.script.locator(".difference-mark")).toHaveText("trace variable x w spy");
  await scope.click("Change to trace add variable x write");
  await reviewed(scope);
  await expect(hintsOf(scope)).not.toContainText("9.0");
  await expect(scope.console).toContainText("seen");
});

test("a script for another host can carry on, and what was skipped is marked", async ({
  scope,
}) => {
  await scope.write(...forTk);
  await scope.click("Carry on past them");
  await expect(scope.console).toContainText("ready<>");
  await expect(scope.script.locator(".skipped-mark")).toHaveText([
    "package require Tk",
    "button .b -text Go",
  ]);
  expect((await scope.state()).carryOn).toBe(true);

  await hintsOf(scope).getByRole("button", { name: "button", exact: true }).click();
  await expect(scope.explanation).toContainText("button .b -text Go was skipped");

  await scope.click("Stop at such commands");
  await expect(scope.script).toContainText("can't find package Tk");
  expect(await scope.state()).not.toHaveProperty("carryOn");
});

test("carry-on is an attribute too, and is marked with hints off", async ({ page, open }) => {
  await open(`<tcl-scope carry-on hints="off" code="spawn ssh; puts after"></tcl-scope>`);
  await expect(region(page, "Console")).toContainText("after");
  await expect(page.locator(".skipped-mark")).toHaveText("spawn ssh");
});

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 375],
]) {
  test(`the pane is accessible and fits, ${colorScheme} at ${width} pixels`, async ({
    page,
    scope,
  }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    await setAttribute(scope, "lesson-url", "{lesson}.html");
    await setAttribute(scope, "carry-on", "");
    await scope.write(...overwritten, "pack .b");
    await expect(hintsOf(scope).getByRole("listitem")).toHaveCount(3);
    await reviewed(scope);
    expect(await accessibilityViolations(page, "tcl-scope")).toEqual([]);
    expect(await hintsOf(scope).evaluate((pane) => pane.scrollWidth - pane.clientWidth)).toBe(0);
  });
}
