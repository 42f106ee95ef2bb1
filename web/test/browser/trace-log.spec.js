import { expect, test } from "../support/scope.js";

test.beforeEach(async ({ scope }) => {
  await scope.write(
    "proc copy {args} { set ::b $::a }",
    "proc refuse {args} { error no }",
    "trace add variable a {read write} copy",
    "trace add variable b write list",
    "trace add variable c write concat",
    "trace add variable c write refuse",
    "set a 1",
    "catch {set c 2}",
  );
});

test("firings are listed with their outcomes, nested ones indented", async ({ scope }) => {
  await expect(scope.firings).toContainText([
    /write\s*::a\s*copy a {} write.*ok/s,
    /read.*::a.*did not fire: .*already running/s,
    /nested write\s*::b\s*list ::b {} write\s*#1/s,
    /refuse c {} write.*error: no/s,
    /concat c {} write.*did not fire: an earlier trace failed/s,
  ]);
  await expect(scope.firings.nth(2).locator(".op")).toContainText("↳");
  await expect(scope.firings.first().locator(".op")).toHaveText("write");
});

test("the log is filtered by text, operation and outcome", async ({ scope }) => {
  const { traceLog, firings } = scope;
  await traceLog.getByRole("searchbox").fill("::c");
  await expect(firings).toHaveCount(2);
  await traceLog.getByLabel("Outcome").selectOption("Failed");
  await expect(firings).toHaveText([/refuse/]);
  await traceLog.getByLabel("Operation").selectOption("Reads");
  await expect(traceLog).toContainText("No firing matches.");
});

test("a row jumps to its step, and later rows are listed on request", async ({ scope }) => {
  await scope.firings.first().getByText("copy a").click();
  await expect(scope.firings).toHaveCount(1);
  await expect(scope.value("::", "a")).toHaveText("1");
  await expect(scope.row("::", "b")).toContainText("no value");
  await scope.traceLog.getByLabel("Whole run").check();
  await expect(scope.firings).toHaveCount(5);
});
