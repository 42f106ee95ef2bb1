import { fileURLToPath } from "node:url";
import { test as base, expect } from "@playwright/test";
import axe from "axe-core";
import { serve } from "./server.js";

export { expect };

export const dist = fileURLToPath(new URL("../../../dist", import.meta.url));

export const test = base.extend({
  /** An exception that the page does not catch fails the test. */
  page: async ({ page }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.stack ?? error.message));
    await use(page);
    expect(errors).toEqual([]);
  },

  /** Serves dist. `host.files.set("my.tcl", body)` adds a file. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from the pattern.
  host: async ({}, use) => {
    const host = await serve(dist);
    await use(host);
    host.close();
  },

  /** `await open("<tcl-scope>…</tcl-scope>")` shows that HTML in a page that loads the element. */
  open: async ({ page, host }, use) => {
    await use(async (body) => {
      host.files.set(
        "index.html",
        htmlPage(`<script type="module" src="element.js"></script>${body}`),
      );
      await page.goto(host.url);
    });
  },
});

export function htmlPage(body) {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title>
    <meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
    <main><h1 hidden>Test</h1>${body}</main></html>`;
}

/** What axe-core finds wrong in the page, or under a selector, as short lines. */
export async function accessibilityViolations(page, selector = "html") {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate((context) => window.axe.run(context), selector);
  return violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.target} ${node.failureSummary}`),
  );
}
