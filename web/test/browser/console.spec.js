import { expect, shop, test } from "../support/scope.js";

test("set, upvar, trace and unset change the picture", async ({ scope }) => {
  await scope.enter("set x 1", "upvar 0 x y", "trace add variable x write list", "incr y");
  await expect(scope.value("::", "x")).toHaveText("2");
  await expect(scope.firings).toContainText(["list y {} write"]);
  await scope.expectArrow(scope.row("::", "y"), scope.row("::", "x"));
  await scope.enter("unset y");
  await expect(scope.row("::", "x")).toContainText("no value");
  await scope.enter("set y");
  await expect(scope.console).toContainText(`can't read "y": no such variable`);
});

test("frames are entered and left with no proc written", async ({ scope }) => {
  await scope.enter("set x 1");
  await scope.click("Enter a proc");
  await scope.enter("upvar 1 x local", "set local 5");
  await expect(scope.value("::", "x")).toHaveText("5");
  await scope.expectArrow(scope.row(1, "local"), scope.row("::", "x"));

  await scope.input.fill("shop");
  await scope.click("Enter a namespace");
  await scope.enter("variable till 3");
  await expect(scope.frame(2)).toContainText("::shop");
  await expect(scope.value("::shop", "till")).toHaveText("3");

  await scope.click("Return", "Return");
  await expect(scope.frames.locator(".frame")).toHaveCount(1);
  await expect(scope.console.getByRole("button", { name: "Return", exact: true })).toBeDisabled();
});

test("an unfinished command goes on to the next line, and Up recalls it", async ({
  scope,
  page,
}) => {
  await scope.input.focus();
  await page.keyboard.type("proc double {n} {\nexpr {2 * $n}\n}\nset x [double 4]\nhalf");
  await expect(scope.value("::", "x")).toHaveText("8");
  await scope.press("ArrowUp");
  await expect(scope.input).toHaveValue("set x [double 4]");
  await scope.press("ArrowDown");
  await expect(scope.input).toHaveValue("half");
  await scope.press("ArrowUp", "ArrowUp");
  await expect(scope.input).toHaveValue("proc double {n} {\nexpr {2 * $n}\n}");
});

test("editing the script keeps what was typed in the console", async ({ scope }) => {
  await scope.write("set x 1");
  await scope.enter("set y [expr {$x + 1}]");
  await scope.editor.press("0");
  await expect(scope.value("::", "y")).toHaveText("11");
  await scope.click("Clear");
  await expect(scope.row("::", "y")).toHaveCount(0);
});

test("a command typed mid-run makes a marked branch, which can be undone", async ({
  scope,
  page,
}) => {
  await scope.write(...shop);
  await scope.caretTo(9);
  const before = await scope.step();
  await scope.enter("set amount 4");
  await expect(page.getByRole("button", { name: `what if, from ${before}` })).toBeVisible();
  await expect(scope.script.locator(".branch-line")).toHaveText(shop[8]);
  await scope.click("End");
  await expect(scope.value("::shop", "stock(apple)")).toHaveText("1");

  await scope.click("Undo");
  expect(await scope.step()).toBe(before);
  await expect(page.getByText("what if, from")).toHaveCount(0);
  await scope.click("End");
  await expect(scope.value("::shop", "stock(apple)")).toHaveText("3");
});

test("a branch stays at its command when lines are added above it", async ({ scope, page }) => {
  await scope.write("set x 1", "set y $x");
  await scope.caretTo(1);
  await scope.enter("set x 7");
  await scope.editor.press("ControlOrMeta+Home");
  for (const key of "set w 0\n") {
    await page.keyboard.type(key);
    await scope.settle();
  }
  await scope.click("End");
  await expect(scope.value("::", "y")).toHaveText("7");
});

test("the console acts in a chosen frame, even inside a trace callback", async ({
  scope,
  page,
}) => {
  await scope.write(...shop);
  await scope.console.getByRole("button", { name: "write sold" }).click();
  await expect(scope.frame(2)).toContainText("audit sold {} write");
  await page.getByLabel("Frame to act in").selectOption({ label: "in #1 shop::sell" });
  await expect(scope.frame(1)).toContainText("console acts here");
  await scope.enter("set item pear");
  await expect(scope.value(1, "item")).toHaveText("pear");
  await scope.click("End");
  await expect(scope.value("::shop", "stock(pear)")).toHaveText("0");
});

test("a line is previewed in outline, and changes nothing until Enter", async ({ scope }) => {
  await scope.write("set x 1");
  await scope.input.fill("set x 2; upvar 0 x y");
  await expect(scope.row("::", "x")).toContainText("1 → 2");
  await expect(scope.row("::", "x")).toHaveCSS("outline-style", "dashed");
  await scope.expectArrow(scope.row("::", "y"), scope.row("::", "x"));
  await scope.input.fill("incr x z");
  await expect(scope.console).toContainText('Would fail: expected integer but got "z"');
  await scope.input.fill("");
  await expect(scope.value("::", "x")).toHaveText("1");
  await expect(scope.row("::", "y")).toHaveCount(0);
  expect((await scope.state()).branch).toEqual([]);
});

test("the Host API pane calls each function, with its flags", async ({ scope }) => {
  const pane = scope.hostApi;
  const answer = pane.getByRole("definition");
  const call = async (name, fields) => {
    await pane.getByLabel("function").selectOption(name);
    for (const [label, value] of Object.entries(fields)) {
      await pane.getByLabel(label, { exact: true }).fill(value);
    }
    await scope.click("Call");
  };
  await scope.write("set x a");
  await scope.click("Enter a proc", "Host API");

  await call("Tcl_GetVar2", { name1: "x" });
  await expect(answer).toHaveText(["NULL", "empty"]);
  await pane.getByLabel("TCL_LEAVE_ERR_MSG").check();
  await scope.click("Call");
  await expect(answer).toHaveText(["NULL", `can't read "x": no such variable`]);
  await pane.getByLabel("TCL_LEAVE_ERR_MSG").uncheck();

  await call("Tcl_UpVar2", { frameName: "#0", destName: "mine" });
  await expect(answer.first()).toHaveText("TCL_OK");
  await scope.expectArrow(scope.row(1, "mine"), scope.row("::", "x"));

  await pane.getByLabel("function").selectOption("Tcl_SetVar2");
  await pane.getByLabel("TCL_GLOBAL_ONLY").check();
  await pane.getByLabel("TCL_APPEND_VALUE").check();
  await call("Tcl_SetVar2", { newValue: "b" });
  await expect(pane).toContainText(
    'Tcl_SetVar2(interp, "x", NULL, "b", TCL_GLOBAL_ONLY | TCL_APPEND_VALUE)',
  );
  await expect(answer.first()).toHaveText('"ab"');
  await expect(scope.explanation).toContainText("TCL_GLOBAL_ONLY");

  await call("Tcl_UnsetVar2", {});
  await expect(scope.row("::", "x")).toContainText("no value");
});
