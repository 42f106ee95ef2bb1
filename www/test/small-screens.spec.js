// The real site on a laptop and on a phone, with every pane open.
import { crowded, LATE_LINE } from "../../web/test/support/crowded.js";
import { expect, Scope } from "../../web/test/support/scope.js";
import { test } from "./site.js";

const WHOLE = { ratio: 0.99 };

async function openCrowded(page, site) {
  await page.goto(site.url);
  const scope = new Scope(page);
  await scope.settle();
  await scope.write(...crowded);
  await scope.press(...Array(crowded.length - LATE_LINE).fill("ArrowUp"));
  await expect(page.locator(".hint")).toHaveCount(2);
  await scope.row("::", "total").getByRole("button").click();
  await expect(scope.history).toBeVisible();
  return scope;
}

/** Runs in the page. How many of the elements are seen from top to bottom, with nothing over them. */
function countSeen(elements) {
  return elements.filter((element) => {
    const { left, width, top, bottom } = element.getBoundingClientRect();
    const seenAt = (y) => element.getRootNode().elementFromPoint(left + width / 2, y);
    return [top + 2, bottom - 2].every((y) => element.contains(seenAt(y)));
  }).length;
}

const seen = (locator) => expect.poll(() => locator.evaluateAll(countSeen));

for (const { width, height, lines, entries, firings } of [
  { width: 1366, height: 650, lines: 5, entries: 4, firings: 4 },
  { width: 1280, height: 800, lines: 7, entries: 5, firings: 4 },
]) {
  test.describe(`at ${width}×${height}`, () => {
    test.use({ viewport: { width, height } });

    test("the caret's line, the console's input and the running frame stay in view", async ({
      page,
      site,
    }) => {
      const scope = await openCrowded(page, site);
      await seen(page.locator(".cm-line", { hasText: "set twice" })).toBe(1);
      await seen(page.locator(".cm-line")).toBeGreaterThanOrEqual(lines);
      await seen(scope.input).toBe(1);
      await seen(scope.console.getByRole("button", { name: "493" })).toBe(1);
      await seen(scope.frame(2)).toBe(1);

      await scope.input.fill("if 1 {\n1\n2\n3\n4\n5");
      await seen(scope.input).toBe(1);
      await seen(page.locator(".cm-line", { hasText: "set twice" })).toBe(1);
    });

    test("a hint that comes while the last line is typed does not hide that line", async ({
      page,
      site,
    }) => {
      await page.goto(site.url);
      const scope = new Scope(page);
      await scope.write(...Array(40).fill("puts line"), "");
      await page.keyboard.type("puts [expr {010}]");
      await expect(page.locator(".hint.difference")).toBeVisible();
      await seen(page.locator(".cm-line", { hasText: "010" })).toBe(1);
      await seen(page.locator(".dialect")).toBe(2);
      await seen(scope.input).toBe(1);
    });

    test("History, the trace log and the comparison can all be read", async ({ page, site }) => {
      const scope = await openCrowded(page, site);
      await seen(scope.history.getByRole("listitem")).toBeGreaterThanOrEqual(entries);
      await seen(scope.firings).toBeGreaterThanOrEqual(firings);
      await seen(scope.firings.last()).toBe(1);
      await seen(scope.explanation.locator("p")).toBe(1);
      // The comparison comes after a hint, and the list scrolls to show the whole of it.
      const comparison = page.locator(".hint.difference");
      await comparison.scrollIntoViewIfNeeded();
      await expect(comparison).toBeInViewport(WHOLE);
      await seen(scope.input).toBe(1);
    });
  });
}

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 760 }, hasTouch: true });

  test("Tab goes through the panes from top to bottom, and stops under no bar", async ({
    page,
    site,
  }) => {
    const scope = await openCrowded(page, site);
    await scope.editor.focus();
    const panes = new Map();
    for (;;) {
      const { name, top, isCovered } = await scope.element.evaluate(({ shadowRoot }) => {
        const focused = shadowRoot.activeElement;
        const pane = focused.closest("section, [part=controls], .viewport");
        const bar = shadowRoot.querySelector(".controls").getBoundingClientRect();
        return {
          name: pane.ariaLabel,
          top: pane.getBoundingClientRect().top + scrollY,
          isCovered: focused.getBoundingClientRect().top + 10 > bar.top,
        };
      });
      if (name === "Timeline") break;
      expect(isCovered, name).toBe(false);
      panes.set(name, top);
      await page.keyboard.press("Tab");
    }
    expect([...panes.keys()]).toEqual([
      ...["Script", "Hints", "Picture", "Frames", "Namespaces"],
      ...["Console", "History", "This step", "Trace log"],
    ]);
    expect([...panes.values()]).toEqual([...panes.values()].sort((a, b) => a - b));
  });

  test("turning the phone keeps the console's line and its focus", async ({ page, site }) => {
    const scope = await openCrowded(page, site);
    await scope.input.fill("set x");
    await page.setViewportSize({ width: 844, height: 390 });
    await expect(page.locator(".side > .console")).toBeAttached();
    await page.keyboard.type(" 1");
    await expect(scope.input).toHaveValue("set x 1");
  });

  test("a tapped row stays in view when its step makes the picture taller", async ({
    page,
    site,
  }) => {
    await page.goto(site.url);
    const scope = new Scope(page);
    await scope.write(
      "trace add variable x write list",
      "proc down {n} { if {$n} { down [incr n -1] } else { set ::x 1 } }",
      "down 4",
    );
    await scope.slider.press("End");
    await expect(scope.frame(1)).toHaveCount(0);
    await page.evaluate(() => scrollTo(0, 0));
    await scope.firings.getByText("list").tap();
    await expect(scope.frame(5)).toBeAttached();
    await seen(scope.firings).toBe(1);
  });

  test("each control is 44 pixels high, and the page is no wider than the phone", async ({
    page,
    site,
  }) => {
    const scope = await openCrowded(page, site);
    await scope.enter("set x 1");
    await scope.click("Host API");
    // What is left out is text that can be tapped: names, lines of output and links in sentences.
    const controls = page.locator(
      ":is(button, summary, select, input, label.option, .hint-actions a, .command, tbody tr):visible" +
        ":not(.name, .line, p .link, .unbroken .link, tr .link, [type=checkbox])",
    );
    const heights = await controls.evaluateAll((all) =>
      all.map((each) => [each.ariaLabel ?? each.textContent, each.getBoundingClientRect().height]),
    );
    expect(heights.length).toBeGreaterThan(40);
    expect(heights.filter(([, height]) => height < 44)).toEqual([]);
    for (const width of [390, 320]) {
      await page.setViewportSize({ width, height: 760 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }
  });
});
