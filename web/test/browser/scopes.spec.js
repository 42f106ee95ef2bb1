import { accessibilityViolations, expect, test } from "../support/scope.js";

test("timers are listed while they wait, and a callback runs at global level", async ({
  scope,
  page,
}) => {
  await scope.write(
    "proc start {} {",
    "  after 500 {",
    "    set done 1",
    "  }",
    "  after idle {set idle 1}",
    "  vwait ::done",
    "}",
    "start",
  );
  await scope.caretTo(5);
  await expect(scope.frames.locator(".timer")).toHaveText([
    /set idle 1\s+when idle/,
    /set done 1\s+in 500 ms/,
  ]);
  expect(await accessibilityViolations(page, "tcl-scope")).toEqual([]);
  await scope.caretTo(3);
  await expect(scope.frames.locator(".timer")).toHaveCount(0);
  await expect(scope.frames.locator(".wait")).toHaveText(/vwait\s+::done\s+waiting/);
  await expect(scope.frames.locator(".event")).toHaveText(/set done 1\s+running/);
  await expect(scope.frame(0)).toContainText("names resolve here");
  await expect(scope.value("::", "done")).toHaveText("1");
  await expect(scope.row(1, "done")).toHaveCount(0);
});

test("a suspended coroutine is its own stack, with its variables and arrows", async ({
  scope,
  page,
}) => {
  await scope.write(
    "proc give {} { upvar 1 n mine; yield [incr mine] }",
    "proc counter {} {",
    "  upvar 1 total sum; set n 0",
    "  while 1 {",
    "    incr sum",
    "    give",
    "  }",
    "}",
    "coroutine next counter",
    "next",
  );
  const stack = scope.frames.locator(".coroutine");
  await expect(stack.getByRole("heading")).toHaveText("Suspended coroutine ::next");
  await expect(stack.locator(".title")).toHaveText(["counter", "give"]);
  await expect(scope.value(1, "n")).toHaveText("2");
  await scope.expectArrow(scope.row(2, "mine"), scope.row(1, "n"));
  await scope.expectArrow(scope.row(1, "sum"), scope.row("::", "total"));
  expect(await scope.textUnderArrows()).toEqual([]);
  expect(await accessibilityViolations(page, "tcl-scope")).toEqual([]);

  await scope.caretTo(5);
  await expect(stack).toHaveCount(0);
  await expect(scope.frame(1)).toContainText("coroutine ::next");
});
