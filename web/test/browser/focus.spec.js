// Where the focus is left when a key press redraws the pane that it was in.
import { expect, test } from "../support/scope.js";

test.beforeEach(async ({ scope }) => {
  await scope.write(
    "trace add variable n write list",
    "for {set i 0} {$i < 70} {incr i} { set n $i; set a($i) 1 }",
  );
});

test("Enter on a row of the trace log leaves the focus on that row", async ({ scope }) => {
  const step = await scope.firings.nth(45).getByRole("button").textContent();
  const link = scope.traceLog.getByRole("button", { name: step, exact: true });
  await link.focus();
  await scope.press("Enter");
  expect(await scope.step()).toBe(Number(step));
  await expect(link).toBeFocused();
  await expect(link).toBeInViewport();
  await scope.press("ArrowRight");
  expect(await scope.step()).toBe(Number(step) + 1);
});

test("the keys go on working when they take the focused row away", async ({ scope }) => {
  await scope.firings.last().getByRole("button").focus();
  await scope.press("Home");
  await expect(scope.traceLog).toBeFocused();
  await scope.press("ArrowRight");
  expect(await scope.step()).toBe(1);
});

test("Tab goes on from an entry of a history, and from where a closed one was", async ({
  scope,
}) => {
  await scope.row("::", "n").getByRole("button").click();
  const links = scope.history.locator(".step-link");
  await links.nth(3).focus();
  await scope.press("Enter", "Tab");
  await expect(links.nth(4)).toBeFocused();
  await scope.history.getByRole("button", { name: "Close the history" }).focus();
  await scope.press("Enter");
  await expect(scope.history).toHaveCount(0);
  await scope.press("Tab");
  await expect(scope.explanation.locator(".note-body")).toBeFocused();
});

test("a fold that is opened leaves the focus in its card", async ({ scope }) => {
  await scope.namespaces
    .getByRole("button", { name: /more elements/ })
    .first()
    .focus();
  await scope.press("Enter");
  await expect(scope.namespaces.locator('[data-namespace="::"]')).toBeFocused();
});
