// Usage: node bench/first-picture.js [--rounds N] [--against DIR]
// Times the site in Chromium, from navigation until the frame with the opening example's arrows has
// been drawn. Each round has a new browser profile, and the browser is restarted between the first
// visit and the second, so that the second has only what was kept on disk.
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { findChromium } from "../scripts/lib/browsers.js";
import { main } from "../scripts/lib/system.js";
import { scratchFolder } from "../web/test/support/command.js";
import { ARROW } from "../web/test/support/locators.js";
import { printSizes, readArguments } from "./lib/builds.js";
import { median, printRow } from "./lib/figures.js";
import { hostSite } from "./lib/host.js";

const LINKS = { "20 Mbit/s": 20e6, unthrottled: Infinity };
/** Chromium writes optimised wasm to its code cache once it has had no more for two seconds. */
const STAY_MS = 3000;

await main(async () => {
  const { builds, rounds } = readArguments({ usualRounds: 3 });
  printSizes(builds);
  // Each site has a port of its own, and so an origin and caches of its own.
  const sites = await Promise.all(
    Object.entries(LINKS).flatMap(([link, speed]) =>
      builds.map(async ({ dist }) => {
        const host = await hostSite(join(dist, "site"), speed);
        return { link, host, times: { first: [], second: [] } };
      }),
    ),
  );
  try {
    for (let round = 0; round < rounds; round++) {
      await visitTwice(round % 2 ? sites.toReversed() : sites);
    }
  } finally {
    for (const { host } of sites) host.close();
  }
  console.log(`Milliseconds to the first picture, as the median of ${rounds}`);
  for (const link of Object.keys(LINKS)) {
    const columns = sites.filter((site) => site.link === link);
    printRow(link, ...builds.map(({ name }) => name));
    for (const visit of ["first", "second"]) {
      printRow(`  ${visit} visit`, ...columns.map(({ times }) => median(times[visit]).toFixed(0)));
    }
  }
});

async function visitTwice(sites) {
  const profile = scratchFolder();
  try {
    await visitEach(sites, profile.path, "first");
    await visitEach(sites, profile.path, "second");
  } finally {
    profile.remove();
  }
}

async function visitEach(sites, profile, visit) {
  const browser = await chromium.launchPersistentContext(profile, {
    executablePath: findChromium(),
    viewport: { width: 1440, height: 900 },
  });
  try {
    // A browser that has just started is still busy, and has yet to load its fonts.
    await browser.pages()[0].setContent("<h1>Starting</h1>");
    await browser.pages()[0].screenshot();
    for (const { host, times } of sites) {
      const page = await browser.newPage();
      await page.addInitScript(addStopwatch, ARROW);
      await page.goto(host.url);
      times[visit].push(await (await page.waitForFunction(() => window.drawnAt)).jsonValue());
      if (visit === "first") {
        await page.waitForTimeout(STAY_MS);
        await page.waitForFunction(() => navigator.serviceWorker.controller);
      }
      await page.close();
    }
  } finally {
    await browser.close();
  }
}

/** `window.drawnAt` becomes the milliseconds from navigation to the first frame with an arrow. */
function addStopwatch(arrow) {
  // A message posted from an animation frame arrives once that frame has been drawn.
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => (window.drawnAt = performance.now());
  requestAnimationFrame(function look() {
    if (document.querySelector("tcl-scope")?.shadowRoot?.querySelector(arrow)) port2.postMessage(0);
    else requestAnimationFrame(look);
  });
}
