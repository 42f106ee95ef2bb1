import { expect, shop, test } from "../support/scope.js";

test.beforeEach(async ({ scope }) => {
  await scope.write(...shop);
  await scope.caretTo(10);
});

test("a divider is dragged, the arrows follow, and a double click puts it back", async ({
  scope,
  page,
}) => {
  const divider = page.getByRole("separator", { name: "Width of the script" });
  const width = async () => (await scope.script.boundingBox()).width;
  const before = await width();
  await divider.hover();
  await page.mouse.down();
  await page.mouse.move(1000, 300);
  await page.mouse.up();
  expect(await width()).toBeCloseTo(1000, -1);
  await scope.expectArrow(scope.row(2, "count"), scope.row("::shop", "stock(apple)"));
  expect(await scope.textUnderArrows()).toEqual([]);
  await divider.dblclick();
  expect(await width()).toBe(before);
});

test("the arrow keys move a divider, and not the step", async ({ scope, page }) => {
  const step = await scope.step();
  for (const name of ["Height of the script", "Height of the picture"]) {
    const divider = page.getByRole("separator", { name });
    const { y } = await divider.boundingBox();
    await divider.focus();
    await scope.press("ArrowUp", "ArrowLeft");
    expect((await divider.boundingBox()).y).toBeCloseTo(y - 48, 0);
  }
  expect(await scope.step()).toBe(step);
});

test("in a low window, the running frame and the explanation are both in view", async ({
  scope,
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 600 });
  await scope.click("Start");
  await scope.caretTo(10);
  await expect(scope.frame(2)).toBeInViewport({ ratio: 1 });
  await expect(scope.explanation).toBeInViewport({ ratio: 1 });
});

test("on a phone, the script and the frames share the screen, and a history comes into view", async ({
  scope,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 760 });
  await scope.click("Back", "Step");
  await expect(scope.script.locator(".current-line")).toBeInViewport();
  await expect(scope.row(2, "count")).toBeInViewport();
  await scope.row(1, "item").getByRole("button").click();
  await expect(scope.history).toBeInViewport({ ratio: 1 });
});

test("each level of a deep tree of namespaces is indented further", async ({ scope }) => {
  await scope.write("namespace eval a::b::c::d::e::f::g::h::i::j { variable v 1 }");
  await expect(scope.namespaces.locator(".card").last()).toContainText("::i::j");
  const boxes = await scope.namespaces
    .locator(".card")
    .evaluateAll((cards) => cards.map((card) => card.getBoundingClientRect().toJSON()));
  expect(boxes.length).toBeGreaterThan(6);
  for (const [i, box] of boxes.slice(1).entries()) {
    expect(box.left - boxes[i].left).toBeGreaterThan(8);
    expect(box.width).toBeGreaterThan(0.6 * boxes[0].width);
  }
});

test("a change in a far frame does not scroll the running frame away", async ({ scope, page }) => {
  await page.setViewportSize({ width: 1366, height: 600 });
  await scope.write(
    "proc down {n} {",
    "  if {$n} { down [expr {$n - 1}]; return }",
    "  upvar #1 n far; set far 99",
    "}",
    "down 5",
  );
  await scope.caretTo(3);
  await expect(scope.value(1, "n")).toHaveText("99");
  await expect(scope.frame(6)).toBeInViewport({ ratio: 1 });
});

test("a picture that was scrolled away stays there when it loses room", async ({ scope, page }) => {
  await page.setViewportSize({ width: 1366, height: 470 });
  const picture = page.getByRole("group", { name: "Picture" });
  await expect(scope.frame(2)).toBeInViewport({ ratio: 1 });
  await picture.evaluate((view) => view.scrollTo(0, 0));
  await expect(scope.frame(2)).not.toBeInViewport();
  await scope.row("::", "owner").getByRole("button").click();
  await expect(scope.history).toBeVisible();
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await expect(scope.row("::", "owner")).toBeInViewport();
  expect(await picture.evaluate((view) => view.scrollTop)).toBe(0);
});
