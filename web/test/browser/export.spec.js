// The exported SVG is drawn in a page of its own, and compared with the picture that it copies.
import { TRANSFORMS } from "../support/arrows.js";
import { expect, Scope, shop, test } from "../support/scope.js";

const exported = (scope) => scope.element.evaluate((element) => element.exportSvg());

/** Shows the SVG with its corner at the corner of a right-to-left page. */
async function show(page, svg) {
  await page.goto("about:blank");
  await page.setContent(
    `<body dir="rtl"><div style="position: fixed; left: 0; top: 0">${svg}</div>`,
  );
}

/** Runs in the page. Each word under `root` that the export should have, with its middle. */
function wordsIn(root) {
  const origin = root.getBoundingClientRect();
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const words = [];
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (node.parentElement.closest(".unseen, .live-only, title")) continue;
    for (const { 0: word, index } of node.data.matchAll(/\S+/g)) {
      const range = document.createRange();
      range.setStart(node, index);
      range.setEnd(node, index + word.length);
      const { x, y, width, height } = range.getBoundingClientRect();
      const middle = { x: x + width / 2 - origin.x, y: y + height / 2 - origin.y };
      words.push({ word: word.toLowerCase(), width, ...middle });
    }
  }
  return words;
}

async function expectSameWords(page, inPage) {
  const inSvg = await page.locator("svg").evaluate(wordsIn);
  expect(inSvg.map(({ word }) => word)).toEqual(inPage.map(({ word }) => word));
  const isMoved = (word, i) =>
    ["x", "y", "width"].some((measure) => Math.abs(word[measure] - inPage[i][measure]) > 2.5);
  expect(inSvg.filter(isMoved)).toEqual([]);
}

test("a value that wraps hides neither the old value nor the arrow", async ({ scope, page }) => {
  await scope.write(
    "foreach w {a b c ddddddddddddddddddd eeeeeeeeeeeeeeeeeee fffffffffffffffffff ggg} {",
    '    append line "$w "',
    "}",
  );
  await scope.slider.focus();
  await scope.press("End", "ArrowLeft");
  const row = scope.row("::", "line");
  await expect(row.locator("del")).toBeVisible();
  expect(await row.locator(".now").evaluate((now) => now.getClientRects().length)).toBeGreaterThan(
    1,
  );
  const words = await page.locator(".picture").evaluate(wordsIn);
  await show(page, await exported(scope));
  await expectSameWords(page, words);
  const covered = await page.evaluate(
    (all) => all.filter(({ x, y }) => document.elementFromPoint(x, y).tagName !== "text"),
    words,
  );
  expect(covered).toEqual([]);
});

test("an old value that ends in a space is struck out", async ({ scope, page }) => {
  await scope.write('set line "old "', 'set line "new "');
  await show(page, await exported(scope));
  await expect(page.locator("text[text-decoration=line-through]")).toHaveText(["old"]);
});

test("tabs, accents and right-to-left words lie where they do in the page", async ({
  scope,
  page,
}) => {
  await scope.write('set tabs "a\\tb\\t\\tcd"', 'set words "e\\u0301x שלום עולם z\\u200dz"');
  const words = await page.locator(".picture").evaluate(wordsIn);
  await show(page, await exported(scope));
  await expectSameWords(page, words);
});

test("dashed borders and a preview's outline stay dashed, and others solid", async ({
  scope,
  page,
}) => {
  await scope.write("after 100 list", "proc f {} { uplevel 1 {", "set x 1", "} }", "f");
  await scope.caretTo(3);
  await scope.input.fill("set y 2");
  await expect(scope.row("::", "y")).toBeVisible();
  const origin = await page.locator(".picture").boundingBox();
  const dashed = [scope.frame(0), page.locator(".timers .card"), scope.row("::", "y")];
  const middles = await Promise.all(dashed.map((each) => each.boundingBox()));
  await show(page, await exported(scope));
  const copies = await page.locator("rect[stroke-dasharray]").all();
  expect(copies).toHaveLength(dashed.length);
  for (const [i, copy] of copies.entries()) {
    const { y, height } = await copy.boundingBox();
    expect(y + height / 2).toBeCloseTo(middles[i].y + middles[i].height / 2 - origin.y, 0);
  }
});

test("the export is the same under every transform, and leaves the page as it was", async ({
  page,
  open,
}) => {
  await open(`<div id="box" style="width: 1200px"><tcl-scope step="21" style="height: 480px">
    <script type="text/tcl">${shop.join("\n")}</script></tcl-scope></div>`);
  const scope = new Scope(page);
  await scope.input.focus();
  await scope.settle();
  const scrolled = () => page.locator(".viewport").evaluate((view) => view.scrollTop);
  const before = await scrolled();
  expect(before).toBeGreaterThan(0);
  const plain = await exported(scope);
  expect(await scrolled()).toBe(before);
  await expect(scope.input).toBeFocused();
  await expect(page.locator(".picture")).toHaveCount(1);

  const NUMBER = /-?\d+(?:\.\d+)?/g;
  const numbers = plain.match(NUMBER);
  for (const style of TRANSFORMS) {
    await page.locator("#box").evaluate((box, css) => {
      box.style.cssText = `width: 1200px; ${css}`;
    }, style);
    const svg = await exported(scope);
    expect(svg.replace(NUMBER, "0"), style).toBe(plain.replace(NUMBER, "0"));
    const differences = svg.match(NUMBER).map((each, i) => Math.abs(each - numbers[i]));
    expect(Math.max(...differences), style).toBeLessThanOrEqual(1);
  }
});
