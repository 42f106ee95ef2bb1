// How the element behaves as a guest in someone else's page.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { dist, expect, test } from "../support/browser.js";
import { ARROW, editorOf, enterCommand, region, stateOf } from "../support/locators.js";

const linked = '<tcl-scope code="set x 21; upvar 0 x value"></tcl-scope>';

test("all that it downloads is at most 1,500 kB gzipped", async ({ page, open, host }) => {
  await open(linked);
  await enterCommand(page, "set y 1");
  await expect(page.locator(ARROW)).toHaveCount(1);
  const files = [...new Set(host.requests)].filter((path) => path !== "/").sort();
  expect(files).toEqual(["/element.js", "/tclscope.wasm", "/worker.js"]);
  const sizes = files.map((path) => gzipSync(readFileSync(join(dist, path))).length);
  const total = sizes.reduce((sum, size) => sum + size);
  console.log(
    `Gzipped: ${files.map((path, i) => `${path} ${sizes[i]}`).join(", ")}; ${total} in all`,
  );
  expect(total).toBeLessThanOrEqual(1_500_000);
});

test("twenty compile the wasm once, and start as they come into view", async ({
  page,
  open,
  host,
}) => {
  await page.addInitScript(() => {
    window.compilations = 0;
    for (const name of ["compile", "compileStreaming", "instantiateStreaming"]) {
      const original = WebAssembly[name];
      WebAssembly[name] = (...args) => ++window.compilations && original(...args);
    }
  });
  await open(`<style>tcl-scope { margin-bottom: 2000px }</style>${linked.repeat(20)}`);
  const scopes = page.locator("tcl-scope");
  await expect(scopes.first().locator(ARROW)).toHaveCount(1);
  expect(page.workers()).toHaveLength(1);
  await scopes.last().scrollIntoViewIfNeeded();
  await expect(scopes.last().locator(ARROW)).toHaveCount(1);
  expect(page.workers()).toHaveLength(2);
  expect(await page.evaluate(() => window.compilations)).toBe(1);
  expect(host.requests.filter((path) => path.endsWith(".wasm"))).toHaveLength(1);
});

test("removing one ends its worker, and lets it be collected", async ({ page, open }) => {
  await open(linked);
  await page.evaluate(() => document.querySelector("tcl-scope").settled);
  const [worker] = page.workers();
  const ended = worker.waitForEvent("close");
  await page.evaluate(() => {
    window.removed = new WeakRef(document.querySelector("tcl-scope"));
    window.removed.deref().remove();
  });
  await ended;
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await page.requestGC();
  expect(await page.evaluate(() => window.removed.deref() === undefined)).toBe(true);
});

test("a worker that never answers does not stall the other elements", async ({ page, open }) => {
  await open(`<style>tcl-scope { height: 400px }</style>${linked}`);
  await stateOf(page);
  // Harsher than `while 1 {}`, which the step limit would end while the test looked away.
  await page.workers()[0].evaluate(() => {
    addEventListener("message", () => {
      for (;;);
    });
  });
  await page.evaluate((html) => {
    document.querySelector("tcl-scope").code = "while 1 {}";
    document.querySelector("main").insertAdjacentHTML("beforeend", html);
  }, linked);
  await expect(page.locator("tcl-scope").last().locator(ARROW)).toHaveCount(1);
});

test("it takes no focus and no scroll on load", async ({ page, open }) => {
  await open(`<input autofocus aria-label="Search"><div style="height: 800px"></div>
    <tcl-scope step="60" code="${"incr n; puts $n\n".repeat(80)}"></tcl-scope>`);
  await stateOf(page);
  await expect(page.getByRole("textbox", { name: "Search" })).toBeFocused();
  expect(await page.evaluate(() => scrollY)).toBe(0);
});

test("keys typed in it do not reach the page's shortcuts", async ({ page, open }) => {
  await open(`${linked}<script>
    var heard = [];
    for (const type of ["keydown", "keypress", "keyup"]) addEventListener(type, (e) => heard.push(e.key));
  </script>`);
  await stateOf(page);
  await page.getByRole("button", { name: "Start" }).press("ArrowRight");
  await editorOf(page).pressSequentially("s/?");
  await page.getByRole("textbox", { name: "Tcl command" }).pressSequentially("s/?");
  await page.evaluate(() => document.activeElement.blur());
  await page.keyboard.press("q");
  expect(await page.evaluate(() => window.heard)).toEqual(["q", "q", "q"]);
});

test("it fits a narrow column of a wide page", async ({ page, open }) => {
  await open(`<div id="column" style="width: 300px; overflow: auto">${linked}</div>`);
  await expect(page.locator(ARROW)).toHaveCount(1);
  expect(await page.locator("#column").evaluate((column) => column.scrollWidth)).toBe(300);
  for (const name of ["Script", "Console", "Frames", "Namespaces"]) {
    expect((await region(page, name).boundingBox()).width).toBeGreaterThan(200);
  }
});

test("the page's text styles do not change how it looks", async ({ page, open }) => {
  await open(linked);
  await expect(page.locator(ARROW)).toHaveCount(1);
  const plain = await page.locator("tcl-scope").screenshot();
  await page.addStyleTag({
    content: `tcl-scope {
      text-indent: 3em; word-spacing: 1em; text-shadow: 1px 1px red; letter-spacing: 2px;
      font: italic small-caps 900 42px / 3 serif; text-align: center; text-align-last: right;
      text-transform: uppercase; white-space: nowrap; word-break: break-all; direction: rtl;
      text-emphasis: dot; -webkit-text-stroke: 1px blue; -webkit-text-fill-color: red; stroke: red;
    }`,
  });
  expect((await page.locator("tcl-scope").screenshot()).equals(plain)).toBe(true);
  await page.addStyleTag({ content: "main { visibility: hidden }" });
  await expect(page.locator(".scope")).toBeHidden();
});

test("with no height of its own, it is tall enough for its hints and its output", async ({
  page,
  open,
}) => {
  await page.setViewportSize({ width: 1280, height: 650 });
  for (const lines of [1, 5]) {
    await open(`<tcl-scope code="${"puts 1\n".repeat(lines)}puts [expr {010}]"></tcl-scope>`);
    await expect(page.locator(".hint.difference")).toBeVisible();
    const hidden = await page
      .locator(".side, .cm-scroller, .hints, .transcript")
      .evaluateAll((panes) => panes.map((pane) => pane.scrollHeight - pane.clientHeight));
    expect(hidden).toEqual([0, 0, 0, 0]);
  }
});

test("src goes through the shared reader", async ({ page, open, host }) => {
  host.files.set("my.tcl", Buffer.from("\ufeffset café 😀\r\nset b 2\r\n\x1a", "utf16le"));
  await open('<tcl-scope src="my.tcl"></tcl-scope>');
  expect((await stateOf(page)).code).toBe("set café 😀\nset b 2\n");
});

for (const [file, why] of [
  ["tclscope.wasm", /tclscope\.wasm.*404/],
  ["worker.js", /worker\.js is served/],
  ["my.tcl", /my\.tcl.*404/],
]) {
  test(`a failed load says why: ${file}`, async ({ page, open, host }) => {
    host.files.set("my.tcl", "set x 1").set(file, null);
    await open('<tcl-scope src="my.tcl"></tcl-scope>');
    await expect(page.getByRole("alert")).toContainText(why);
  });
}

test("a policy that forbids wasm is named as the cause", async ({ page, open, host }) => {
  host.headers["content-security-policy"] = "script-src 'self'";
  await open(linked);
  await expect(page.getByRole("alert")).toContainText(/Content.Security.Policy/i);
});
