// The site on hosts that cache, redirect, fail or hang.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { dist, expect } from "../../web/test/support/browser.js";
import { region } from "../../web/test/support/locators.js";
import { hashedName, openTab, test } from "./site.js";

const built = (name) => readFileSync(join(dist, name));

async function visitOnce(page, site) {
  await page.goto(site.url);
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
  await page.close();
}

test("the site loads no script, style or wasm by a fixed name", async ({ page, site }) => {
  await page.goto(`${site.url}lesson-upvar.html#exercise`);
  await page.getByRole("button", { name: "Check my script" }).click();
  await expect(page.locator("#feedback")).toContainText("goals met");
  await page.goto(site.url);
  await expect(region(page, "Frames")).toContainText("shop::sell");
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
  const code = site.requests.filter((path) => /\.(js|css|wasm)$/.test(path));
  const fixed = code.filter((path) => !/-[\w-]{8,}\.\w+$/.test(path));
  expect([...new Set(fixed)]).toEqual(["/some/where/offline.js"]);
  expect(code).toContain(`/some/where/${hashedName("tclscope.wasm")}`);
});

test("the package's files are still there under the names that embed code uses", () => {
  for (const name of ["element.js", "worker.js", "tclscope.wasm", "index.js"]) {
    expect(built(`site/${name}`).equals(built(name)), name).toBe(true);
  }
});

test("a visitor gets a new release's page, though the host lets the old one be cached", async ({
  page,
  context,
  site,
}) => {
  site.headers["cache-control"] = "max-age=600";
  await visitOnce(page, site);
  site.files.set("index.html", String(built("site/index.html")).replace("<title>", "<title>New "));
  await expect(await openTab(context, site.url)).toHaveTitle("New tclscope");
});

/** Visits in a new tab, and says where the service worker found the wasm. */
async function sourceOfWasm(context, site, { clearHttpCache = false } = {}) {
  const page = await context.newPage();
  const devtools = await context.newCDPSession(page);
  let source;
  devtools.on("Network.responseReceived", ({ response }) => {
    if (response.url.endsWith(".wasm")) source = response.serviceWorkerResponseSource;
  });
  await devtools.send("Network.enable");
  if (clearHttpCache) await devtools.send("Network.clearBrowserCache");
  await page.goto(site.url);
  await expect(region(page, "Frames")).toContainText("shop::sell");
  return source;
}

test("the wasm comes from the HTTP cache, which has its compiled code, or else from the copy", async ({
  page,
  context,
  site,
}) => {
  site.headers["cache-control"] = "max-age=600";
  await visitOnce(page, site);
  site.close();
  expect(await sourceOfWasm(context, site)).toBe("http-cache");
  expect(await sourceOfWasm(context, site, { clearHttpCache: true })).toBe("cache-storage");
});

const failures = {
  "is gone": (site) => site.close(),
  "answers 502": (site) => site.quirks.push((_, response) => response.writeHead(502).end()),
  "answers 503": (site) => site.quirks.push((_, response) => response.writeHead(503).end("Later")),
  hangs: (site) => site.quirks.push(() => true),
  "hangs after the headers": (site) =>
    site.quirks.push((_, response) => {
      response.writeHead(200, { "content-type": "text/html" }).write("<!doctype html>");
      return true;
    }),
};

for (const [failure, cause] of Object.entries(failures)) {
  test(`after one visit it works when the host ${failure}`, async ({ page, context, site }) => {
    await visitOnce(page, site);
    cause(site);
    const later = await openTab(context, `${site.url}#example=swap`);
    await expect(region(later, "Frames")).toContainText("swap left right");
  });
}

test("every page works offline from a host that drops .html", async ({ page, context, site }) => {
  site.quirks.push((request, response) => {
    const location = request.url.replace(/(index)?\.html(?=\?|$)/, "");
    if (location !== request.url) return response.writeHead(308, { location }).end();
    request.url = request.url.replace(/\/[\w-]+(?=\?|$)/, "$&.html");
    return false;
  });
  await visitOnce(page, site);
  const later = await openTab(context, `${site.url}course.html`);
  await expect(later).toHaveURL(`${site.url}course`);
  site.close();
  for (const name of ["lesson-upvar", "lesson-upvar.html", "index.html", ""]) {
    await later.goto(site.url + name);
    await expect(region(later, "Frames"), name).toContainText("#0");
  }
});
