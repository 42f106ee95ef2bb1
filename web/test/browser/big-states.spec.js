import { readFile } from "node:fs/promises";
import { expect, test } from "../support/scope.js";

test("900 frames fold, and the arrow across the fold stays", async ({ scope }) => {
  await scope.write(
    "proc down {n} {",
    "  if {$n < 900} { down [incr n]; return }",
    "  upvar #450 n middle",
    "}",
    "down 1",
  );
  await scope.caretTo(3);
  await expect(scope.frame(900).getByText("running")).toBeInViewport();
  expect(await scope.frames.locator(".frame").count()).toBeLessThan(30);
  await scope.expectArrow(scope.row(900, "middle"), scope.row(450, "n"));
  await scope.frames
    .getByRole("button", { name: /more frames/ })
    .first()
    .click();
  await expect(scope.frame(40)).toContainText("down 40");
});

test("an array of 100,000 elements pages, and a linked element is always there", async ({
  scope,
}) => {
  await scope.write(
    "for {set i 0} {$i < 100000} {incr i} { set a($i) $i }",
    "upvar 0 a(77777) one",
  );
  const elements = scope.namespaces.locator(".element");
  await expect(scope.row("::", "a")).toContainText("array of 100,000");
  await scope.expectArrow(scope.row("::", "one"), scope.row("::", "a(77777)"));
  await scope.namespaces
    .getByRole("button", { name: /more elements/ })
    .first()
    .click();
  await scope.settle();
  const early = await elements.allTextContents();
  await scope.click("Last elements");
  await expect(scope.namespaces).toContainText("to 100,000 of 100,000");
  await expect(elements).toHaveCount(51);
  expect(await elements.allTextContents()).not.toEqual(early);
});

test("100,000 firings and as many lines of output page", async ({ scope }) => {
  await scope.write(
    "proc log {args} { puts $::n }",
    "trace add variable n write log",
    "for {set i 1} {$i <= 100000} {incr i} { set n $i }",
  );
  await expect(scope.firings.last()).toContainText("99999 → 100000");
  await expect(scope.console.getByRole("button", { name: "100000", exact: true })).toBeInViewport();
  await scope.traceLog.getByLabel("Show firings from").fill("500");
  await scope.press("Enter");
  await expect(scope.firings.first()).toContainText("499 → 500");
  await scope.click("First lines");
  await expect(scope.console.locator("button.line").first()).toHaveText("1");
  expect(await scope.element.locator("*").count()).toBeLessThan(2000);
});

test("a value of 10 MB is cut, with a way to see it all", async ({ scope, page }) => {
  await scope.write("set big [string repeat x 10000000]END");
  expect((await scope.row("::", "big").textContent()).length).toBeLessThan(300);
  await scope.click("Show all", "Last characters");
  await expect(page.getByRole("region", { name: "Value" })).toContainText("xxxEND");
  const download = page.waitForEvent("download");
  await scope.click("Download");
  expect((await readFile(await (await download).path())).length).toBe(10_000_003);
});
