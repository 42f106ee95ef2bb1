// Usage: node bench/keys.js [LESSON ...]
// Times key press to updated picture in Chromium, on dist/ as it stands. It retypes the ends of
// lines in every script of each lesson, with all panes on show, and then types while a long run
// is recording. A time runs from the key event until the frame that shows its run has been drawn.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { findChromium } from "../scripts/lib/browsers.js";
import { root } from "../scripts/lib/system.js";
import { serve } from "../web/test/support/server.js";
import { FRAME_MS, openElement, press } from "./lib/element.js";

const GOAL_FRAMES = 2;
const KEYS_PER_LESSON = 80;
/** How many characters are deleted from a line's end, and typed again. */
const RETYPED = 4;
const LONG_RUN = "while 1 { incr n; string toupper [string repeat x 500] }\n# ";

const host = await serve(join(root, "dist"));
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const page = await openElement(browser, host);
  const lessons = readLessons(process.argv.slice(2));
  console.log(
    `Key press to picture in Chromium ${browser.version()}, in frames of ${FRAME_MS.toFixed(1)} ms`,
  );
  console.log(columns("", "keys", "median", "p95"));
  const worst = [];
  for (const { name, scripts } of lessons) worst.push(report(name, await retype(page, scripts)));
  const met = worst.filter((frames) => frames <= GOAL_FRAMES).length;
  console.log(
    `${met} of ${lessons.length} lessons are within ${GOAL_FRAMES} frames at the 95th percentile;` +
      ` the slowest takes ${Math.max(...worst).toFixed(2)}.`,
  );
  console.log("\nKey press to typed letter, while a long run is recording");
  report("endless loop", await typeOverLongRun(page));
} finally {
  await browser.close();
  host.close();
}

function readLessons(chosen) {
  const folder = join(root, "www", "lessons");
  const lessons = readdirSync(folder)
    .map((file) => {
      const text = readFileSync(join(folder, file), "utf8");
      const blocks = [...text.matchAll(/^```tcl(.*)\n([\s\S]*?)\n```/gm)];
      const scripts = blocks.filter(([, role]) => !role.includes("check")).map((block) => block[2]);
      return { name: file.replace(/\.md$/, ""), scripts };
    })
    .filter(({ name, scripts }) => scripts.length && (!chosen.length || chosen.includes(name)));
  if (lessons.length === 0) throw new Error(`No such lesson in ${folder}.`);
  return lessons;
}

async function retype(page, scripts) {
  const lines = scripts.flatMap((code) =>
    code
      .split("\n")
      .map((text, index) => ({ code, index, text }))
      .filter(({ text }) => text.trim().length > RETYPED),
  );
  const count = KEYS_PER_LESSON / (2 * RETYPED);
  const times = [];
  for (let i = 0; i < count; i++) {
    const { code, index, text } = lines[Math.floor((i * lines.length) / count)];
    await show(page, code);
    await page.locator(".cm-line").nth(index).click();
    await page.keyboard.press("End");
    for (const key of [...Array(RETYPED).fill("Backspace"), ...text.slice(-RETYPED)]) {
      times.push(await press(page, key));
    }
  }
  return times;
}

async function typeOverLongRun(page) {
  await show(page, "");
  await page.getByRole("textbox", { name: "Tcl script" }).fill(LONG_RUN);
  await page.evaluate(() => (window.letterOnly = true));
  await page.getByText("Running…").waitFor();
  const times = [];
  for (let i = 0; i < KEYS_PER_LESSON; i++) times.push(await press(page, "x"));
  return times;
}

function show(page, code) {
  return page.locator("tcl-scope").evaluate((scope, text) => {
    scope.setState({ code: text, step: null });
    return scope.settled;
  }, code);
}

/** Prints a row, and returns its 95th percentile. */
function report(name, times) {
  const frames = times.map((time) => time / FRAME_MS).sort((a, b) => a - b);
  const [median, p95] = [0.5, 0.95].map((part) => frames[Math.ceil(part * frames.length) - 1]);
  console.log(columns(name, frames.length, median.toFixed(2), p95.toFixed(2)));
  return p95;
}

function columns(name, ...figures) {
  return name.padEnd(24) + figures.map((figure) => String(figure).padStart(8)).join("");
}
