// Usage: node bench/projects.js [--rounds N] [--against DIR]
// Times the element in Chromium: opening a large project beside the same text as one file, and
// typing in a small script of one file, in this build and in another. Then it times an edit to a
// script that uses snit, beside real tclsh.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { findChromium } from "../scripts/lib/browsers.js";
import { main, root } from "../scripts/lib/system.js";
import { serve } from "../web/test/support/server.js";
import { readArguments } from "./lib/builds.js";
import { openElement, press } from "./lib/element.js";
import { expectAtMost, median, printRow } from "./lib/figures.js";
import { timeTclsh } from "./lib/measure.js";

const FILES = 200;
const PROCS_IN_A_FILE = 31;
const KEYS_IN_A_ROUND = 20;
const SMALL = `set total 0
proc add {name n} {
    upvar 1 $name sum
    incr sum $n
}
foreach n {1 2 3} {add total $n}
puts $total
set note `;

await main(async () => {
  const { builds, rounds } = readArguments({ usualRounds: 7 });
  const hosts = await Promise.all(builds.map(({ dist }) => serve(dist)));
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    await compareOpening(browser, hosts[0], rounds);
    await compareTyping(browser, hosts, builds, rounds);
    await compareWithLibrary(browser, hosts[0], rounds);
  } finally {
    await browser.close();
    for (const host of hosts) host.close();
  }
});

async function compareOpening(browser, host, rounds) {
  const texts = Array.from({ length: FILES - 1 }, (_, number) => moduleText(number));
  const names = texts.map((_, number) => `lib/part${number}.tcl`);
  const states = [
    { code: texts.join("") },
    {
      code: names.map((name) => `source ${name}\n`).join(""),
      files: Object.fromEntries(names.map((name, number) => [name, texts[number]])),
    },
  ];
  const times = states.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const which of round % 2 ? [1, 0] : [0, 1]) {
      const page = await openElement(browser, host);
      await open(page, { code: SMALL });
      const { time, namespaces } = await open(page, states[which], { counts: true });
      if (namespaces <= texts.length) throw new Error("The project did not run to its end.");
      times[which].push(time);
      await page.close();
    }
  }
  const lines = states[0].code.split("\n").length.toLocaleString("en");
  console.log(`Milliseconds to open ${lines} lines, as the median of ${rounds}`);
  printRow("", "one file", `${FILES} files`);
  const [whole, split] = times.map(median);
  printRow("open", whole, split);
  expectAtMost("a project ÷ one file", split / whole, 1.5);
}

async function compareTyping(browser, hosts, builds, rounds) {
  const pages = [];
  for (const host of hosts) pages.push(await openElement(browser, host));
  const times = pages.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [which, page] of pages.entries()) {
      times[which].push(...(await typeAtEnd(page, { code: SMALL })));
    }
  }
  console.log(`\nMilliseconds from a key to the picture, as the median of ${times[0].length}`);
  printRow("", ...builds.map(({ name }) => name));
  printRow("one file", ...times.map(median));
}

/** Opening the script fetches snit, so no key waits for the network. tclsh's time is its whole process. */
async function compareWithLibrary(browser, host, rounds) {
  const file = join(root, "www", "examples", "snit.tcl");
  const code = `${readFileSync(file, "utf8")}set note x`;
  const page = await openElement(browser, host, 'libraries="site/tcllib.json"');
  const [edits, wholes] = [[], []];
  for (let round = 0; round < rounds; round++) {
    edits.push(...(await typeAtEnd(page, { code })));
    for (let run = 0; run < 3; run++) wholes.push(timeTclsh(file).time);
  }
  const snapshot = await page.locator("tcl-scope").evaluate((scope) => scope.snapshot());
  if (!JSON.stringify(snapshot).includes("sit fetch"))
    throw new Error("The snit script did not run.");
  console.log(`\nMilliseconds for a script that uses snit, as the median of ${edits.length} keys`);
  printRow("", "an edit", "tclsh");
  printRow("snit", median(edits), median(wholes));
  expectAtMost("an edit ÷ tclsh's whole run", median(edits) / median(wholes), 2);
}

async function typeAtEnd(page, state) {
  await page.bringToFront();
  await open(page, state);
  await page.locator(".cm-line").last().click();
  await page.keyboard.press("End");
  const times = [];
  for (let key = 0; key < KEYS_IN_A_ROUND; key++) times.push(await press(page, "x"));
  return times;
}

/** The time runs until the frame that shows the run has been drawn. */
function open(page, state, { counts = false } = {}) {
  return page.locator("tcl-scope").evaluate(
    async (scope, [json, counts]) => {
      const given = JSON.parse(json);
      const start = performance.now();
      scope.setState({ dialect: "8.6", step: null, branch: [], ...given });
      await scope.settled;
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      const time = performance.now() - start;
      return { time, namespaces: counts && (await scope.snapshot()).namespaces.length };
    },
    [JSON.stringify(state), counts],
  );
}

/** A file of about 250 lines, which defines procs in a namespace and calls each once. */
function moduleText(number) {
  const procs = Array.from(
    { length: PROCS_IN_A_FILE },
    (_, at) => `proc part${number}::step${at} {value} {
    variable total
    if {$value > ${at}} {
        incr total $value
    }
    return $total
}
part${number}::step${at} ${number}
`,
  );
  return `namespace eval part${number} {\n    variable total 0\n}\n\n${procs.join("")}`;
}
