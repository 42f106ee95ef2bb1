// Tcllib on the site, in embed code and on the command's server.
import { writeFileSync } from "node:fs";
import { expect } from "../../web/test/support/browser.js";
import { ARROW, region, stateOf, typeScript } from "../../web/test/support/locators.js";
import { serve } from "../../web/test/support/server.js";
import { scratchTree } from "../../web/test/support/tree.js";
import { encodeLink } from "../src/link.js";
import { momentOf } from "../src/moment.js";
import { test } from "./followed.js";
import { openTab, typeAtEnd } from "./site.js";

/** What has been fetched of Tcllib, without the hashes. */
const fetchedFrom = (site) =>
  site.requests.flatMap((path) => /tcllib[\w-]*?(?=(-\w{16})?\.json)/.exec(path)?.[0] ?? []);

const expectInConsole = (page, text) => expect(region(page, "Console")).toContainText(text);

async function expectTheDog(page) {
  await expect(region(page, "Frames")).toContainText(/trick\s*fetch/);
  await expect(region(page, "Namespaces")).toContainText(/tricks\s*sit/);
  await expect(page.locator(ARROW).first()).toBeAttached();
}

test("snit is fetched when it is first required, and then works offline", async ({
  page,
  context,
  site,
}) => {
  await page.goto(site.url);
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
  await typeScript(page, "package require Tcl; catch misspelt; puts [expr {6 * 7}]; misspelt");
  await expectInConsole(page, "42");
  expect(fetchedFrom(site)).toEqual([]);

  await page.goto(`${site.url}#example=snit`);
  await expectTheDog(page);
  await expect(page.getByRole("tab")).toHaveCount(0);
  await typeAtEnd(page, "puts [Dog info instances]");
  await expectInConsole(page, "::rex");
  expect(await stateOf(page)).not.toHaveProperty("files");
  expect(fetchedFrom(site)).toEqual(["tcllib", "tcllib-snit"]);

  await (await context.newCDPSession(page)).send("Network.clearBrowserCache");
  site.close();
  const later = await openTab(context, `${site.url}#example=snit`);
  await expectTheDog(later);
  await typeScript(later, "package require csv");
  await expect(region(later, "Script")).toContainText(/tcllib-csv-\w+\.json could not be fetched/);
});

test("a first visit that begins with snit leaves it for offline use", async ({
  page,
  context,
  site,
}) => {
  // The service worker comes only after snit has been fetched.
  const held = [];
  site.quirks.push(({ url }, response) => url.endsWith("offline.js") && held.push(response));
  await page.goto(`${site.url}#example=snit`);
  await expectTheDog(page);
  site.quirks.length = 0;
  for (const response of held) response.destroy();
  await page.evaluate(() => navigator.serviceWorker.register("offline.js").then(() => {}));
  const workerState = () => page.evaluate(() => navigator.serviceWorker.controller?.state);
  await expect.poll(workerState).toBe("activated");

  await (await context.newCDPSession(page)).send("Network.clearBrowserCache");
  site.close();
  await expectTheDog(await openTab(context, `${site.url}#example=snit`));
});

test("a failed fetch says so, spares the project's own packages, and is tried again", async ({
  page,
  site,
}) => {
  let failing = "tcllib";
  site.quirks.push(({ url }, response) => url.includes(failing) && response.writeHead(503).end());
  const code = "lappend auto_path .\nputs mine=[package require mine 1]\npackage require csv 0.8\n";
  const files = { "pkgIndex.tcl": "package ifneeded mine 1.2 {package provide mine 1.2}" };
  await page.goto(`${site.url}#share=${await encodeLink(momentOf(code, { files }))}`);
  await expectInConsole(page, "mine=1.2");
  const script = region(page, "Script");
  await expect(script).toContainText(/couldn't look for package csv: .*the host answered 503/);

  failing = "tcllib-csv";
  await typeAtEnd(page, "puts [csv::join {a b}]");
  await expect(script).toContainText(/couldn't read file .*csv.tcl.*the host answered 503/);
  failing = "nothing";
  await typeAtEnd(page, "\n");
  await expectInConsole(page, "a,b");
});

test("embed code has the site's Tcllib, and without the attribute there is none", async ({
  page,
  site,
}) => {
  const code = "package require csv; puts [csv::join {a b}]";
  await page.goto(`${site.url}#share=${await encodeLink(momentOf(code))}`);
  await page.getByRole("button", { name: "Embed" }).click();
  const html = await page.getByRole("textbox", { name: "Element HTML" }).inputValue();
  const blog = await serve(import.meta.dirname);
  try {
    blog.files.set("index.html", `<!doctype html>${html}`);
    await page.goto(blog.url);
    await expectInConsole(page, "a,b");
    await page.locator("tcl-scope").evaluate((scope) => scope.removeAttribute("libraries"));
    await expect(region(page, "Script")).toContainText("can't find package csv");
  } finally {
    blog.close();
  }
});

test("a followed script has the command's libraries, and a link on its server has the site's", async ({
  page,
  followed,
}) => {
  const library = scratchTree({ "mine-1.tm": "proc greet {} {return hello}" });
  const asked = [];
  page.on("request", (request) => asked.push(decodeURIComponent(request.url())));
  const askedFor = (pattern) => asked.filter((url) => pattern.test(url));
  try {
    const where = "puts [lindex [package ifneeded csv [package require csv]] end]";
    const code = `${where}\npackage require mine\nputs [greet]\n`;
    const url = await followed.start(code, "--lib", library.path);
    await page.goto(url);
    await expectInConsole(page, "hello");
    await expect(region(page, "Console")).not.toContainText("/libraries/");

    library.write({ "mine-1.tm": "proc greet {} {return goodbye}" });
    await expectInConsole(page, "goodbye");
    expect(askedFor(/csv\.tcl/)).not.toEqual([]);
    asked.length = 0;
    writeFileSync(followed.file, `${code}puts saved`);
    await expectInConsole(page, "saved");
    expect(askedFor(/csv|\.json/)).toEqual([]);
    expect(await stateOf(page)).not.toHaveProperty("files");

    asked.length = 0;
    await page.goto(`${url}#share=${await encodeLink(momentOf(`${code}\n`))}`);
    await expectInConsole(page, "/libraries/tcllib/csv/csv.tcl");
    await expect(region(page, "Script")).toContainText("can't find package mine");
    expect(askedFor(/\/disk\//)).toEqual([]);
  } finally {
    library.remove();
  }
});
