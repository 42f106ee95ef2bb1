// The stopwatches: real tclsh as a process, and the built package in a page of Chromium.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { findChromium } from "../../scripts/lib/browsers.js";
import { root } from "../../scripts/lib/system.js";
import { serve } from "../../web/test/support/server.js";

export function timeTclsh(file) {
  const start = performance.now();
  const output = execFileSync(process.env.TCLSH86, [file], { encoding: "utf8" });
  return { time: performance.now() - start, output: output.replaceAll("\r\n", "\n") };
}

/** Calls `task` with a function that opens a build in a page that shares no compiled code. */
export async function withChromium(task) {
  const servers = [];
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    return await task(async (dist = join(root, "dist")) => {
      const server = await serve(dist, { headers: { "cache-control": "no-store" } });
      servers.push(server);
      server.files.set("index.html", "<!doctype html><title>Benchmark</title>");
      const page = await browser.newPage();
      await page.goto(server.url);
      return {
        version: browser.version(),
        run: (script) => page.evaluate(inPage, { script, recorded: false }),
        record: (script) => page.evaluate(inPage, { script, recorded: true }),
        close: () => page.close(),
      };
    });
  } finally {
    await browser.close();
    for (const server of servers) server.close();
  }
}

/** The time covers making the interpreter and running the script, but not loading the wasm. */
async function inPage({ script, recorded }) {
  const { createInterp, record } = await import("./index.js");
  if (!globalThis.memory) {
    // The last instance to be made is the engine's.
    WebAssembly.Instance = class extends WebAssembly.Instance {
      constructor(...args) {
        super(...args);
        globalThis.memory = this.exports.memory;
      }
    };
    (await createInterp()).dispose();
    globalThis.memoryAtStart = globalThis.memory.buffer.byteLength;
  }
  const limits = { steps: 1e9, memoryBytes: 2 ** 30 };
  let output = "";
  let subject;
  const start = performance.now();
  if (recorded) {
    subject = await record(script, { limits });
    output = subject.output + (subject.problem?.message ?? "");
  } else {
    subject = await createInterp({ limits, onOutput: (text) => (output += text) });
    subject.eval(script);
  }
  const time = performance.now() - start;
  subject.dispose();
  return { time, output, grown: globalThis.memory.buffer.byteLength - globalThis.memoryAtStart };
}
