// What the element does when its worker dies, hangs, or is kept busy.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { dist } from "../support/browser.js";
import { expect, Scope, test } from "../support/scope.js";

/** The engine reads the clock as it records, so this makes its next run throw. */
function breakEngine() {
  Date.now = () => {
    throw new Error("out of order");
  };
}

/** The worker ends with no event, as it does when the browser kills it. */
async function vanish(page) {
  const [worker] = page.workers();
  const ended = worker.waitForEvent("close");
  await worker.evaluate(() => void setTimeout(close));
  await ended;
}

const workerAfter = (code) => `(${code})();${readFileSync(join(dist, "worker.js"), "utf8")}`;

test("a worker that dies is replaced, with the text and the console's entries kept", async ({
  scope,
  page,
}) => {
  await scope.write("set x 1");
  await scope.enter("set y $x");
  const [first] = page.workers();
  await first.evaluate(breakEngine);
  await scope.editor.press("2");
  await expect(scope.value("::", "y")).toHaveText("12");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect.poll(() => page.workers().includes(first)).toBe(false);
});

test("a worker that keeps dying gives a message, and Try again recovers", async ({
  page,
  open,
  host,
}) => {
  host.files.set("worker.js", workerAfter(breakEngine));
  await open(`<tcl-scope code="for {set x 0} {$x < 9} {incr x} {}"></tcl-scope>`);
  const scope = new Scope(page);
  await expect(page.getByRole("alert")).toContainText("stopped unexpectedly: out of order");
  await expect(scope.editor).toContainText("for {set x 0}");
  host.files.delete("worker.js");
  await scope.click("Try again");
  await expect(scope.value("::", "x")).toHaveText("9");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a worker that falls silent is replaced, and the step is kept", async ({ scope, page }) => {
  await scope.write("set x 1", "set x 2", "set x 3");
  await page.clock.install();
  await vanish(page);
  await page.getByRole("button", { name: "Back", exact: true }).click();
  await page.clock.fastForward(60_000);
  await expect(scope.value("::", "x")).toHaveText("2");
});

test("an edit does not wait for a worker that hangs", async ({ scope, page }) => {
  await scope.write("set x 1");
  await vanish(page);
  await page.keyboard.type("23");
  await expect(scope.value("::", "x")).toHaveText("123");
});

test("the last good run can still be explored after its worker has gone", async ({
  scope,
  page,
}) => {
  await scope.write("set x 1", "set x 2");
  await vanish(page);
  await page.keyboard.type(" {a");
  await expect(scope.script.getByRole("status")).toContainText("last complete run");
  await scope.click("Start", "Step");
  await expect(scope.value("::", "x")).toHaveText("1");
});

test("keys land while a long run is recording, and the next run takes its place", async ({
  scope,
  page,
}) => {
  await scope.editor.focus();
  await page.keyboard.insertText("while 1 { string toupper [string repeat x 5000]; ");
  await page.keyboard.type("}");
  await expect(scope.script.getByRole("status")).toContainText("Running…");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.type("set typed yes; break");
  await expect(scope.value("::", "typed")).toHaveText("yes");
  await expect(scope.script.getByRole("status")).toHaveText("");
});

test("a key press costs one message to the worker", async ({ scope, page }) => {
  await scope.write("trace add variable x write list", "puts [set x 1]", "set x 2");
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    window.calls = [];
    Worker.prototype.postMessage = function (message, ...rest) {
      window.calls.push(message.path[0]);
      post.call(this, message, ...rest);
    };
  });
  await scope.press("3");
  await expect(scope.value("::", "x")).toHaveText("23");
  const calls = await page.evaluate(() => window.calls);
  expect(calls.filter((call) => call === "begin" || call === "ask")).toEqual(["begin"]);
});

test("10,000 edits leave memory flat", async ({ page, open, host }) => {
  test.slow();
  host.files.set("worker.js", workerAfter(exposeMemory));
  await open(
    `<tcl-scope panes="script frames namespaces" code="upvar 0 x y; set y 1"></tcl-scope>`,
  );
  const scope = new Scope(page);
  await scope.caretTo(1);
  await scope.editor.blur();
  const devtools = await page.context().newCDPSession(page);
  const usage = async () => {
    await page.requestGC();
    return {
      heap: (await devtools.send("Runtime.getHeapUsage")).usedSize,
      nodes: (await devtools.send("Memory.getDOMCounters")).nodes,
      engine: await page.workers()[0].evaluate(() => globalThis.memory.buffer.byteLength),
    };
  };
  expect(await scope.element.evaluate(edit, 2000)).toBe(200);
  const warm = await usage();
  expect(await scope.element.evaluate(edit, 8000)).toBe(800);
  const { heap, nodes, engine } = await usage();
  // The heap also holds compiled code, which goes on growing for a while: by about 0.4 MB here.
  expect(heap - warm.heap).toBeLessThan(1_000_000);
  expect(engine - warm.engine).toBeLessThan(200_000);
  expect(nodes - warm.nodes).toBeLessThan(200);
});

function exposeMemory() {
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...args) => {
    const instance = await instantiate(...args);
    globalThis.memory = instance.exports.memory;
    return instance;
  };
}

/** Types ten digits, then deletes them, and so on. Each ten get a run. Returns how many runs. */
async function edit(element, count) {
  const editor = element.shadowRoot.querySelector(".cm-content");
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", "2");
  let runs = 0;
  const countRun = () => runs++;
  element.addEventListener("tcl-run", countRun);
  for (let i = 0; i < count; i++) {
    editor.dispatchEvent(
      i % 20 >= 10
        ? new KeyboardEvent("keydown", { key: "Backspace", bubbles: true })
        : new ClipboardEvent("paste", { clipboardData, bubbles: true }),
    );
    if (i % 10 === 9) await element.settled;
  }
  element.removeEventListener("tcl-run", countRun);
  return runs;
}
