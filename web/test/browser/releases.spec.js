// The element, the worker and the wasm refuse each other when they are of different releases.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { dist, htmlPage } from "../support/browser.js";
import { expect, Scope, test } from "../support/scope.js";

const ELEMENT = '<tcl-scope code="set x 21"></tcl-scope>';
const built = (name) => readFileSync(join(dist, name));
const restamped = (name) => String(built(name)).replaceAll(/"[0-9a-f]{16}"/g, '"0123456789abcdef"');

const strangers = [
  ["worker.js", "of another release", () => restamped("worker.js")],
  ["worker.js", "with no stamp", () => String(built("worker.js")).replace(/\bstamp:/, "other:")],
  ["tclscope.wasm", "of another release", () => built("tclscope.wasm").with(-1, 0x78)],
  [
    "tclscope.wasm",
    "with no stamp",
    () => readFileSync(join(dist, "../web/wasm/tclscope_bg.wasm")),
  ],
];

for (const [name, kind, content] of strangers) {
  test(`a ${name} ${kind} is refused by name`, async ({ page, open, host }) => {
    host.files.set(name, content());
    await open(ELEMENT);
    await expect(page.getByRole("alert")).toContainText(
      `${name} and the script that loads it are from different releases`,
    );
    host.files.delete(name);
    const scope = new Scope(page);
    await scope.click("Try again");
    await expect(scope.value("::", "x")).toHaveText("21");
  });

  test(`a ${name} ${kind} in the browser's cache is fetched again`, async ({
    page,
    open,
    host,
  }) => {
    host.headers["cache-control"] = "max-age=600";
    host.files.set(name, content());
    await open(ELEMENT);
    await expect(page.getByRole("alert")).toContainText("different releases");
    host.files.delete(name);
    await open(ELEMENT);
    const scope = new Scope(page);
    await expect(scope.value("::", "x")).toHaveText("21");
    // What is left of the refused worker must not take its successor along when it is collected.
    await page.requestGC();
    await scope.write("set x 22");
    await expect(scope.value("::", "x")).toHaveText("22");
  });
}

test("a worker refuses an element that sends no stamp, as the first release does", async ({
  page,
  open,
}) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.path[0] === "start") message.argumentList.length = 1;
      post.call(this, message, ...rest);
    };
  });
  await open(ELEMENT);
  await expect(page.getByRole("alert")).toContainText("different releases");
});

test("the element finds its files when Vite 7's development server has moved it", async ({
  page,
  host,
}) => {
  const moved = "node_modules/.vite/deps/tclscope_element.js";
  host.files.set(moved, built("element.js"));
  for (const name of ["worker.js", "tclscope.wasm"]) {
    host.files.set(`node_modules/tclscope/dist/${name}`, built(name));
  }
  host.files.set(
    "index.html",
    htmlPage(`<script type="module" src="${moved}"></script>${ELEMENT}`),
  );
  await page.goto(host.url);
  await expect(new Scope(page).value("::", "x")).toHaveText("21");
});
