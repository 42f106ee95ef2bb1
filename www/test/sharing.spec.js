import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { deflateSync } from "node:zlib";
import { marked } from "marked";
import { expect, htmlPage } from "../../web/test/support/browser.js";
import {
  editorOf,
  enterCommand,
  region,
  stateOf,
  typeScript,
} from "../../web/test/support/locators.js";
import { liftStepLimit, Scope } from "../../web/test/support/scope.js";
import {
  chooseFromMenu,
  dialectsOf,
  hashedName,
  noticesOf,
  reload,
  shareLink,
  test,
} from "./site.js";

const fragmentOf = (json) => `#share=1.${deflateSync(json).toString("base64url")}`;
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8").trim();

test("a link carries the script, dialect, step and console lines", async ({
  page,
  browser,
  site,
}) => {
  await page.goto(site.url);
  await dialectsOf(page).getByRole("button", { name: "Tcl 9.0", exact: true }).click();
  await expect(region(page, "Frames")).toContainText("decr");
  await enterCommand(page, "set count 99😀");
  await expect(region(page, "Namespaces")).toContainText("99😀");
  const [sent, link] = [await stateOf(page), await shareLink(page)];

  const other = await browser.newPage();
  await other.goto(link);
  await expect(region(other, "Namespaces")).toContainText("99😀");
  await expect(region(other, "Frames")).toContainText("decr");
  await expect(
    dialectsOf(other).getByRole("button", { name: "Tcl 9.0", pressed: true }),
  ).toBeVisible();
  expect(await stateOf(other)).toEqual(sent);
  await other.close();
});

test("carry-on goes with a link, a draft and embed code, but not to the next script", async ({
  page,
  site,
}) => {
  await page.goto(site.url);
  await typeScript(page, "spawn ssh; set after 1");
  await page.getByRole("button", { name: "Carry on past them" }).click();
  await reload(page);
  await expect(region(page, "Namespaces")).toContainText(/after\s*1/);
  const link = await shareLink(page);
  await chooseFromMenu(page, "Examples", "Swap two variables");
  await expect(editorOf(page)).toContainText("proc swap");
  expect((await stateOf(page)).carryOn).toBeFalsy();

  await page.goto(link);
  await expect(region(page, "Namespaces")).toContainText(/after\s*1/);
  await page.getByRole("button", { name: "Embed" }).click();
  await expect(page.getByRole("textbox", { name: "Element HTML" })).toHaveValue(/ carry-on>/);
});

async function expectFixtureMoment(page) {
  await expect(region(page, "Frames")).toContainText("bump café");
  await expect(region(page, "Namespaces")).toContainText(/café.*100/s);
  await expect(
    dialectsOf(page).getByRole("button", { name: "Tcl 9.0", pressed: true }),
  ).toBeVisible();
  await expect(noticesOf(page)).toBeEmpty();
  // The other console entries were made after the end of the script.
  await page.getByRole("button", { name: "End", exact: true }).click();
  await expect(region(page, "Namespaces")).toContainText(/café\s*101.*hosted\s*\{a b\}/s);
  await expect(region(page, "Frames")).toContainText("scratch");
}

test("a link of format 1 opens", async ({ page, site }) => {
  await page.goto(site.url + fixture("link-1.txt"));
  await expectFixtureMoment(page);
});

test("a draft of format 1 opens", async ({ page, site }) => {
  await page.addInitScript(
    (draft) => localStorage.setItem("tclscope:draft:a", draft),
    fixture("draft-1.json"),
  );
  await page.goto(site.url);
  await expectFixtureMoment(page);
});

for (const [name, fragment, message] of [
  ["cut short", () => fixture("link-1.txt").slice(0, -9), "damaged"],
  ["of no known kind", () => "#%E0%A4%A", "damaged"],
  ["oversized", () => fragmentOf(" ".repeat(50e6)), "more than the playground can open"],
]) {
  test(`a link ${name} gives a message and a working page`, async ({ page, site }) => {
    await page.goto(site.url + fragment());
    await expect(noticesOf(page)).toContainText(message);
    await expect(region(page, "Frames")).toContainText("shop::sell");
  });
}

test("a link with damaged console lines still gives its script", async ({ page, site }) => {
  const moment = { code: "set kept 1", dialect: "8.6", step: 5, branch: [7] };
  await page.goto(site.url + fragmentOf(JSON.stringify(moment)));
  await expect(noticesOf(page)).toContainText("left out");
  await expect(region(page, "Namespaces")).toContainText("kept");
});

for (const code of [
  'set a "<b>&amp;"\nif 1 {\n    set b 2\n}',
  'set a {</script><img src=x onerror=alert(1)>}\nset b "<!--<script>"',
  "    set a {\n    indented\n    }\n",
  "set a 1\n\n# A comment\nset b *2*\n \n\tset c `3`",
  "set a 1\n# A comment\n\tset b *2*\nset c \\[`3`\\]",
]) {
  test(`embed code keeps ${JSON.stringify(code)} as it is`, async ({ page, site, host }) => {
    await page.goto(
      site.url + fragmentOf(JSON.stringify({ code, dialect: "9.0", step: 1, branch: [] })),
    );
    await expect(editorOf(page)).toContainText("set a");
    const shown = await stateOf(page);
    await page.getByRole("button", { name: "Embed" }).click();
    await expect(page.getByRole("dialog")).toBeVisible();
    const element = await page.getByRole("textbox", { name: "Element HTML" }).inputValue();
    const iframe = await page.getByRole("textbox", { name: "Iframe HTML" }).inputValue();

    host.files.set("index.html", htmlPage(iframe + element));
    await page.goto(host.url);
    expect(await stateOf(page)).toEqual(shown);
    await expect(editorOf(page.frameLocator("iframe"))).toContainText("set a");
    expect(await stateOf(page.frameLocator("iframe"))).toEqual(shown);
    await expect(page.locator("img[src=x]")).toHaveCount(0);

    host.files.set("index.html", htmlPage(marked.parse(`Before\n\n${element}\n\n*After*`)));
    await page.goto(host.url);
    expect(await stateOf(page), "pasted into Markdown").toEqual(shown);
    await expect(page.locator("main > p > em")).toHaveText("After");
  });
}

test("the picture downloads as an SVG that needs nothing else", async ({ page, site, host }) => {
  await page.goto(site.url);
  await typeScript(page, "set x {<img src=x>&}; upvar 0 x alias");
  await expect(region(page, "Namespaces")).toContainText("alias");
  await page.getByRole("button", { name: "Share" }).click();
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download SVG" }).click();
  const svg = await text(await (await download).createReadStream());
  expect(svg).not.toMatch(/foreignObject|href=|url\((?!#)|var\(/);

  host.files.set("picture.svg", svg);
  await page.goto(`${host.url}picture.svg`);
  await expect(page.locator("text", { hasText: "<img src=x>&" })).toBeVisible();
  await expect(page.locator("parsererror")).toHaveCount(0);
});

test("the script downloads as it was typed", async ({ page, site }) => {
  await page.goto(site.url);
  await typeScript(page, "set café 😀");
  await page.getByRole("button", { name: "Share" }).click();
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download script" }).click();
  expect(await text(await (await download).createReadStream())).toBe("set café 😀");
});

test("the word of a damaged link goes when the person types on", async ({ page, site }) => {
  await page.goto(`${site.url}#share=1.cut`);
  await expect(noticesOf(page)).toContainText("damaged");
  await typeScript(page, "set mine 1");
  await expect(noticesOf(page)).toBeEmpty();
});

test("a link opens with what it took along from its sentence", async ({ page, site }) => {
  for (const tail of ["%20", ">", "."]) {
    await page.goto(site.url + fixture("link-1.txt") + tail);
    await expect(editorOf(page), tail).toContainText("proc bump");
    await page.goto(`${site.url}#example=swap${tail}`);
    await expect(editorOf(page), tail).toContainText("proc swap");
    await expect(noticesOf(page)).toBeEmpty();
  }
});

test("Back closes a dialog that holds the link of the script that has gone", async ({
  page,
  site,
}) => {
  await page.goto(site.url);
  await chooseFromMenu(page, "Examples", "Swap two variables");
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByRole("dialog")).toBeVisible();
  await page.goBack();
  await expect(editorOf(page)).toContainText("set owner Ada");
  await expect(page.getByRole("dialog")).toBeHidden();
});

test("with no engine, Download SVG says so and saves nothing", async ({ page, site }) => {
  const downloads = [];
  page.on("download", (download) => downloads.push(download));
  site.files.set(hashedName("tclscope.wasm"), null);
  await page.goto(site.url);
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByRole("dialog").getByRole("status")).toHaveText(/Copied|Selected/);
  await page.getByRole("button", { name: "Download SVG" }).click();
  await expect(page.getByRole("dialog").getByRole("status")).toContainText("could not be loaded");
  expect(downloads).toEqual([]);
});

test("the iframe works in a sandbox that allows only scripts", async ({ page, site, host }) => {
  const src = `${site.url}?embed#example=swap`;
  host.files.set(
    "index.html",
    htmlPage(`<iframe sandbox="allow-scripts" src="${src}" width="1000" height="640"></iframe>`),
  );
  await page.goto(host.url);
  const frame = page.frameLocator("iframe");
  await expect(region(frame, "Frames")).toContainText("swap left right");
  await typeScript(frame, "set mine 1");
  await expect(region(frame, "Namespaces")).toContainText("mine");
});

test("a stopped run is stopped at the same step after a reload and in a link", async ({
  page,
  context,
  site,
}) => {
  await context.addInitScript(liftStepLimit);
  await page.goto(site.url);
  await typeScript(page, "while 1 {incr i}");
  const scope = new Scope(page);
  await expect(scope.script.getByRole("status")).toContainText(/Running… \d/);
  await scope.click("Stop");
  const [count, link] = [await scope.value("::", "i").textContent(), await shareLink(page)];
  expect(link).toContain("#share=2.");

  await reload(page);
  await expect(scope.value("::", "i")).toHaveText(count);
  const other = await context.newPage();
  await other.goto(link);
  await expect(new Scope(other).value("::", "i")).toHaveText(count);
});
