// The element in a page that scales, zooms or turns it, or that is written from right to left.
import { readFileSync } from "node:fs";
import puppeteer from "puppeteer-core";
import { findFirefox } from "../../../scripts/lib/browsers.js";
import { strayArrows, TRANSFORMS } from "../support/arrows.js";
import { htmlPage } from "../support/browser.js";
import { expect, Scope, shop, test } from "../support/scope.js";

/** In `shop`, the write through `count`. Three links are on show. */
const WRITE_STEP = 21;

const shopElement = (attributes) =>
  `<tcl-scope ${attributes}><script type="text/tcl">${shop.join("\n")}</script></tcl-scope>`;

async function expectArrows(scope, links) {
  await expect.poll(() => scope.element.evaluate(strayArrows)).toEqual({ links, stray: [] });
}

async function openInBox(page, open, style, height = 600) {
  await open(`<div id="box" style="width: 1000px; transform-origin: 50% 50%; ${style}">
    ${shopElement(`step="${WRITE_STEP}" style="height: ${height}px"`)}</div>`);
  const scope = new Scope(page);
  await scope.settle();
  return scope;
}

for (const style of TRANSFORMS) {
  test(`arrows join their rows under ${style}`, async ({ page, open }) => {
    const scope = await openInBox(page, open, style);
    await expectArrows(scope, 3);
    await expect(scope.row("::shop", "stock(apple)")).toHaveClass(/changed/);
    await page.locator("#box").evaluate((box) => box.style.setProperty("width", "500px"));
    await expectArrows(scope, 3);
  });
}

test("Firefox joins the rows, and exports the same words, under each of these", async ({
  host,
}) => {
  const element = shopElement(`step="${WRITE_STEP}" style="height: 480px"`);
  const body = `<script type="module" src="element.js"></script><div id="box">${element}</div>`;
  host.files.set("index.html", htmlPage(body));
  const executablePath = findFirefox();
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath, timeout: 0 });
  try {
    const page = await firefox.newPage();
    await page.goto(host.url);
    const scope = await page.$("tcl-scope");
    const exports = new Set();
    for (const style of ["", ...TRANSFORMS]) {
      const words = await scope.evaluate(
        async (element, css, step) => {
          element.parentElement.style.cssText = `width: 1200px; ${css}`;
          for (element.step of [0, step]) await element.settled;
          const svg = new DOMParser().parseFromString(element.exportSvg(), "image/svg+xml");
          return [...svg.querySelectorAll("text")].map((text) => text.textContent).join("|");
        },
        style,
        WRITE_STEP,
      );
      exports.add(words);
      await expect.poll(() => scope.evaluate(strayArrows), style).toEqual({ links: 3, stray: [] });
    }
    expect([...exports]).toEqual([expect.stringContaining("|decr stock(apple) 2|")]);
  } finally {
    await firefox.close();
  }
});

test("arrows that were drawn in the middle of an animation are right at its end", async ({
  page,
  open,
}) => {
  const scope = await openInBox(page, open, "transform: scale(0)");
  await page.locator("#box").evaluate((box) => box.style.removeProperty("transform"));
  await expectArrows(scope, 3);
});

for (const style of ["scale: 0.5", "scale: 1.4; transform-origin: 0 0", "zoom: 0.7", "zoom: 1.4"]) {
  test(`under ${style}, panes scroll to the step and a divider follows the pointer`, async ({
    page,
    open,
  }) => {
    const scope = await openInBox(page, open, style, 480);
    await expect(scope.frame(2)).toBeInViewport({ ratio: 0.99 });
    for (const step of [1, 23]) {
      await scope.element.evaluate((element, to) => element.setState({ step: to }), step);
      await scope.settle();
      await expect(scope.script.locator(".current-line")).toBeInViewport({ ratio: 0.9 });
    }

    const divider = page.getByRole("separator", { name: "Width of the script" });
    const { x, y } = await divider.boundingBox();
    await divider.hover();
    await page.mouse.down();
    await page.mouse.move(x + 100, y + 100);
    await page.mouse.up();
    expect((await divider.boundingBox()).x).toBeCloseTo(x + 100, -0.7);
  });
}

test("in a right-to-left page, arrows join their rows and a change reads from old to new", async ({
  page,
  open,
}) => {
  await open(`<script>document.dir = "rtl"</script>
    <tcl-scope style="scale: 0.8" code="set a שלום; proc f {} { upvar 1 a b; set b עולם }; f" step="5"></tcl-scope>`);
  const scope = new Scope(page);
  await expect(scope.value("::", "a")).toHaveText("עולם");
  await expectArrows(scope, 1);
  const old = await scope.row("::", "a").locator("del").boundingBox();
  expect(old.x + old.width).toBeLessThan((await scope.value("::", "a").boundingBox()).x);
});

test.describe("in reveal.js", () => {
  async function openSlides({ page, open, host }, slides) {
    for (const file of ["reveal.js", "reveal.css", "theme/white.css"]) {
      const url = new URL(`../../../node_modules/reveal.js/dist/${file}`, import.meta.url);
      host.files.set(file, readFileSync(url));
    }
    await open(`<link rel="stylesheet" href="reveal.css"><link rel="stylesheet" href="theme/white.css">
      <style>main { height: 100% }</style>
      <div class="reveal"><div class="slides">${slides.map((each) => `<section>${each}</section>`).join("")}</div></div>
      <script src="reveal.js"></script><script>Reveal.initialize({ transition: "convex" })</script>`);
    await expect(page.locator(".reveal")).toHaveClass(/ready/);
    return new Scope(page);
  }

  async function expectBarBelowNotes(scope) {
    const gap = async () => {
      const bar = await scope.page.getByRole("group", { name: "Timeline" }).boundingBox();
      const note = await scope.explanation.boundingBox();
      return bar.y - note.y - note.height;
    };
    await expect.poll(gap).toBeGreaterThanOrEqual(0);
  }

  async function expectNumberBesideMarkedLine({ script }, number) {
    const line = script.locator(".current-line");
    await expect(line).toBeInViewport();
    const offset = async () =>
      (await script.locator(".cm-gutters").getByText(number, { exact: true }).boundingBox()).y -
      (await line.boundingBox()).y;
    await expect.poll(async () => Math.abs(await offset())).toBeLessThan(2);
  }

  test("a later slide works at each size of the window", async ({ page, open, host }) => {
    const slide = `<h3>upvar</h3>${shopElement(`class="r-stretch" step="${WRITE_STEP}"`)}`;
    const scope = await openSlides({ page, open, host }, ["<h2>Title</h2>", slide, "The end"]);
    await scope.settle();
    await page.keyboard.press("ArrowRight");
    await expect(page.locator("section.present")).toHaveCSS("transform", "none");
    await expectNumberBesideMarkedLine(scope, "10");
    for (const [width, height] of [
      [1920, 1080],
      [1280, 720],
      [800, 500],
    ]) {
      await page.setViewportSize({ width, height });
      await expectArrows(scope, 3);
      await expectBarBelowNotes(scope);
      await expectNumberBesideMarkedLine(scope, "10");
      for (const part of [scope.frame(2), scope.explanation, scope.input, scope.slider]) {
        await expect(part).toBeInViewport({ ratio: 0.99 });
      }
    }

    await scope.click("Step");
    await scope.press("ArrowLeft");
    expect(await scope.step()).toBe(WRITE_STEP);
    await expectArrows(scope, 3);
    await scope.row(2, "count").getByRole("button").click();
    await expect(scope.history).toBeInViewport({ ratio: 0.99 });
    expect(await page.evaluate(() => window.Reveal.getIndices().h)).toBe(1);
    expect(await page.locator(".reveal").evaluate((deck) => deck.scrollTop)).toBe(0);
  });

  test("with no height of its own, its bar stays below the notes", async ({ page, open, host }) => {
    const scope = await openSlides({ page, open, host }, [shopElement(`step="${WRITE_STEP}"`)]);
    await expectArrows(scope, 3);
    await expectBarBelowNotes(scope);
  });
});
