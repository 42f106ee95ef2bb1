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

test("an object's namespace is labelled, and a method's frame points into it", async ({
  scope,
}) => {
  await scope.write(
    "oo::class create Account {",
    "  variable balance",
    "  method deposit {amount} {",
    "    incr balance $amount",
    "  }",
    "}",
    "Account create savings",
    "savings deposit 5",
  );
  await scope.caretTo(4);
  const object = scope.namespaces.locator(".namespace", {
    hasText: "object ::savings of class ::Account",
  });
  const balance = object.locator('[data-name="balance"]');
  await expect(balance.locator(".now")).toHaveText("5");
  await scope.expectArrow(scope.row(1, "balance"), balance);
  await scope.click("End");
  await scope.enter("trace add variable [info object namespace savings]::balance unset list");
  await scope.enter("savings destroy");
  await expect(object).toHaveCount(0);
  await expect(scope.firings).toContainText([/unset.*balance/s]);
});

test("a tailcall's frame leaves before the call is made", async ({ scope }) => {
  await scope.write(
    "proc last {} {",
    "  upvar 1 found here",
    "}",
    "proc first {} { set mine 1; trace add variable mine unset list; tailcall last }",
    "first",
  );
  await scope.caretTo(2);
  await expect(scope.frames.locator(".title")).toHaveText(["global", "last"]);
  await expect(scope.firings).toContainText([/unset\s*mine/]);
  await scope.expectArrow(scope.row(1, "here"), scope.row("::", "found"));
});

test("a call made under uplevel names its real caller", async ({ scope }) => {
  await scope.write("proc inner {} {", "  list", "}", "proc outer {} { uplevel 1 inner }", "outer");
  await scope.caretTo(2);
  await expect(scope.frame(1)).toHaveText([/^(?!.*called from).*outer/s, /inner.*called from #0/s]);
});
