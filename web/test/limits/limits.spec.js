// Each .tcl file here holds scripts that end the same way, with a blank line between them.
import { readFileSync } from "node:fs";
import puppeteer from "puppeteer-core";
import { findFirefox } from "../../../scripts/lib/browsers.js";
import { expect, htmlPage, test } from "../support/browser.js";
import { explore, LIMITS } from "./runaways.js";

const read = (name) => readFileSync(new URL(name, import.meta.url), "utf8");
const limit = (start) => ({ outcome: "limit", message: expect.stringMatching(`^${start}`) });

const KINDS = {
  steps: { ending: limit("step limit reached") },
  // A loop that did not pay for its work would go on to use all its steps.
  work: {
    ending: limit("step limit reached"),
    limits: { memoryBytes: 256 << 20 },
    mostSteps: LIMITS.steps / 2,
  },
  memory: { ending: limit("memory limit reached.* 32 MiB"), limits: { steps: 5_000_000 } },
  output: { ending: limit("output limit reached.* 1 MiB") },
  nesting: {
    ending: { outcome: "error", message: expect.stringContaining("too many nested evaluations") },
    limits: { steps: 5_000_000, memoryBytes: 256 << 20 },
  },
  deep: {
    ending: { outcome: "ok", output: "1\n" },
    limits: { steps: 5_000_000, memoryBytes: 256 << 20 },
  },
};

const CASES = Object.entries(KINDS).flatMap(([kind, { limits, ...expected }]) =>
  read(`${kind}.tcl`)
    .split(/\r?\n\r?\n/)
    .map((script) => ({
      name: `${kind}: ${script.match(/^# (.*)/)[1]}`,
      request: { script, options: { limits: { ...LIMITS, ...limits } } },
      ...expected,
    })),
);
CASES.push(
  {
    name: "script size",
    request: { script: "#".repeat(2 ** 21 + 1) },
    ending: limit("script size limit reached.* 2 MiB"),
  },
  {
    name: "the default for steps",
    request: { script: "while 1 {incr i}" },
    ending: { ...limit("step limit reached"), steps: 5_000_000 },
  },
  {
    name: "the default for memory",
    request: { script: "set s x; while 1 {append s $s}" },
    ending: limit("memory limit reached.* 256 MiB"),
  },
  {
    name: "the default for output",
    request: { script: "while 1 {puts [string repeat x 1000]}" },
    ending: limit("output limit reached.* 16 MiB"),
  },
);

test.describe.configure({ timeout: 900_000 });

async function expectEveryEnding(run) {
  for (const { name, request, ending, mostSteps = Infinity } of CASES) {
    await test.step(name, async () => {
      const result = await run(request);
      const lowestFrames = ["global", "global", "global"];
      expect.soft(result, name).toMatchObject({ ...ending, lowestFrames });
      expect.soft(result.steps, name).toBeLessThan(mostSteps);
    });
  }
}

/** Playwright's pages and Puppeteer's are alike in what this uses. */
async function expectEveryEndingInWorker(page, host) {
  host.files.set("index.html", htmlPage(""));
  host.files.set("runaways.js", read("runaways.js"));
  host.files.set(
    "explorer.js",
    `import { record } from "./index.js";
    import { explore } from "./runaways.js";
    onmessage = ({ data }) => explore(record, data).catch((error) => ({ thrown: String(error) })).then(postMessage);`,
  );
  await page.goto(host.url);
  const ask = (request) =>
    new Promise((resolve, reject) => {
      window.explorer ??= new Worker("explorer.js", { type: "module" });
      window.explorer.onmessage = ({ data }) => resolve(data);
      window.explorer.onerror = ({ message }) => reject(new Error(message));
      window.explorer.postMessage(request);
    });
  await expectEveryEnding((request) => page.evaluate(ask, request));
}

test("runaway scripts end politely in Node", async () => {
  const { record } = await import("tclscope");
  await expectEveryEnding((request) => explore(record, request));
});

test("runaway scripts end politely in a worker of Chromium", async ({ page, host }) => {
  await expectEveryEndingInWorker(page, host);
});

test("runaway scripts end politely in a worker of Firefox", async ({ host }) => {
  const firefox = await puppeteer.launch({
    browser: "firefox",
    executablePath: findFirefox(),
    timeout: 0,
    protocolTimeout: 0,
  });
  try {
    await expectEveryEndingInWorker(await firefox.newPage(), host);
  } finally {
    await firefox.close();
  }
});
