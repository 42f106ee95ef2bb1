// Projects on the site: opening them, keeping them as drafts, and passing them on.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { zipSync } from "fflate";
import { marked } from "marked";
import { expect, htmlPage } from "../../web/test/support/browser.js";
import { editorOf, region, stateOf } from "../../web/test/support/locators.js";
import {
  chooseFromMenu,
  noticesOf,
  openFile,
  openFiles,
  openTab,
  reload,
  storedDrafts,
  test,
  typeAtEnd,
} from "./site.js";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8").trim();
const WHOLE = JSON.parse(fixture("draft-2.json")).moment;

const SHOP = { "go.tcl": "source lib/price.tcl\n", "lib/price.tcl": "set price 3\n" };

/** More than local storage can hold. */
const LARGE = {
  "main.tcl": "source a.tcl\n",
  "a.tcl": "set a 1\n",
  "data.txt": "1234567\n".repeat(1e6),
};

const variables = (page) => region(page, "Namespaces");

/** Writes the files under `shop` in the test's own folder, and returns that folder. */
function writeFolder(contents) {
  const folder = test.info().outputPath("shop");
  for (const [name, content] of Object.entries(contents)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A drop from the desktop, as only that can hold a folder. */
async function drop(page, ...files) {
  const { x, y } = await editorOf(page).boundingBox();
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", { type, x: x + 20, y: y + 10, data });
  }
}

async function downloaded(page, start) {
  const [download] = await Promise.all([page.waitForEvent("download"), start()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

const isStoredApart = (page) =>
  expect.poll(
    async () =>
      (await storedDrafts(page)).every((draft) => draft.snapshot) &&
      (await storedDrafts(page)).length,
  );

test("a folder opens from the menu, and a reload keeps it", async ({ page, site }) => {
  await page.goto(site.url);
  const chooser = page.waitForEvent("filechooser");
  await chooseFromMenu(page, "More to open", "Open a folder");
  await (await chooser).setFiles(writeFolder({ ...SHOP, ".git/HEAD": "x" }));
  await expect(variables(page)).toContainText(/price\s*3/);
  await reload(page);
  await expect(variables(page)).toContainText(/price\s*3/);
  expect(Object.keys((await stateOf(page)).files)).toEqual(["lib/price.tcl"]);
  await page.getByRole("button", { name: "Drafts" }).click();
  await expect(page.locator("#drafts")).toContainText("go.tcl and 1 other file");
});

test("a folder that is dropped on an element opens", async ({ page, open }) => {
  await open('<tcl-scope code="set a 1"></tcl-scope>');
  await drop(page, writeFolder(SHOP));
  await expect(variables(page)).toContainText(/price\s*3/);
});

test("a dropped file mends the run that missed it, and can be replaced or opened alone", async ({
  page,
  site,
}) => {
  await page.goto(site.url);
  await openFile(page, "go.tcl", SHOP["go.tcl"]);
  await expect(page.getByText(/couldn't read file/).first()).toBeVisible();
  const price = join(writeFolder(SHOP), "lib/price.tcl");
  await drop(page, price);
  await expect(variables(page)).toContainText(/price\s*3/);
  await expect(noticesOf(page)).toContainText("Added lib/price.tcl");
  expect(await storedDrafts(page)).toHaveLength(1);

  writeFileSync(price, "set price 4");
  await drop(page, price);
  await expect(variables(page)).toContainText(/price\s*4/);
  await page.getByRole("button", { name: "Open it on its own" }).click();
  await expect(editorOf(page)).toHaveText("set price 4");
  await page.goBack();
  await page.goBack();
  await expect(variables(page)).toContainText(/price\s*3/);
});

test("a zip that leads outside itself is refused, and the script stays", async ({ page, site }) => {
  await page.goto(site.url);
  await openFile(page, "bad.zip", zipSync({ "../<b>.tcl": new Uint8Array() }));
  await expect(noticesOf(page)).toContainText(
    'Cannot open bad.zip: it names a path outside itself: "../<b>.tcl".',
  );
  await expect(editorOf(page)).toContainText("shop");
});

test("a link of format 2 opens whole, and Share lists it and downloads it", async ({
  page,
  site,
}) => {
  await page.goto(site.url + fixture("link-2.txt"));
  await expect.poll(() => stateOf(page)).toEqual(WHOLE);
  await page.getByRole("button", { name: "Share" }).click();
  for (const text of ["STAGE=route", "/srv/flow", "5 files", "check.tcl (hidden)"]) {
    await expect(page.getByRole("dialog")).toContainText(text);
  }
  const zip = await downloaded(page, () =>
    page.getByRole("button", { name: "Download zip" }).click(),
  );
  expect(zip.name).toBe("run.zip");
  await page.goto(site.url);
  await openFile(page, zip.name, zip.bytes);
  await expect.poll(() => stateOf(page)).toEqual(WHOLE);
});

test("a draft of format 2 opens whole, and runs", async ({ page, site }) => {
  await page.addInitScript(
    (draft) => localStorage.setItem("tclscope:draft:a", draft),
    fixture("draft-2.json"),
  );
  await page.goto(site.url);
  await expect(variables(page)).toContainText("{{a b}} route typed yes 3 4");
  expect(await stateOf(page)).toEqual(WHOLE);
});

for (const [way, project] of Object.entries({
  children: {
    code: "set a 1",
    name: '"x".tcl',
    files: { "<b>.tcl": { text: "set b 1", readonly: true } },
  },
  properties: {
    ...WHOLE,
    code: "set a 1",
    files: JSON.parse('{"__proto__": "</script><img src=x>\\n\\n<!--"}'),
  },
})) {
  test(`embed code holds a project as ${way}`, async ({ page, site, host }) => {
    await page.goto(site.url);
    await expect(editorOf(page)).toContainText("shop");
    const json = JSON.stringify({ dialect: "8.6", step: null, branch: [], ...project });
    const scope = page.locator("tcl-scope");
    await scope.evaluate((element, text) => element.setState(JSON.parse(text)), json);
    await page.getByRole("button", { name: "Embed" }).click();
    const html = await page.getByRole("textbox", { name: "Element HTML" }).inputValue();
    expect(html.includes("setState")).toBe(way === "properties");
    host.files.set("index.html", htmlPage(marked.parse(`Before\n\n${html}\n\nAfter`)));
    await page.goto(host.url);
    const shown = () => scope.evaluate((element) => JSON.stringify(element.getState?.() ?? {}));
    await expect.poll(async () => JSON.parse(await shown())).toEqual(JSON.parse(json));
    await expect(page.locator("img")).toHaveCount(0);
  });
}

test("a large project keeps every key, goes into the backup, and is too large for a link", async ({
  page,
  context,
  site,
}) => {
  test.slow();
  const sizes = (tab) =>
    tab
      .locator("tcl-scope")
      .evaluate(({ files }) => Object.values(files).map(({ length }) => length));
  await page.goto(site.url);
  await openFiles(page, LARGE);
  await isStoredApart(page).toBe(1);
  await typeAtEnd(page, "set typed 2");
  await reload(page);
  await expect(variables(page)).toContainText(/a\s*1.*typed\s*2/s);
  expect(await sizes(page)).toEqual([8, 8e6]);
  expect(
    await page.evaluate(() => JSON.stringify([localStorage, sessionStorage, history.state]).length),
  ).toBeLessThan(2000);

  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByRole("dialog")).toContainText("too large for a link");
  await expect(page.getByRole("button", { name: "Download zip" })).toBeFocused();
  await page.keyboard.press("Escape");

  const backup = await downloaded(page, () =>
    chooseFromMenu(page, "Drafts", "Download all drafts"),
  );
  await openFile(page, backup.name, backup.bytes);
  await expect(noticesOf(page)).toContainText("0 added under Drafts, 1 already there");
  page.once("dialog", (question) => question.accept());
  await page.getByRole("button", { name: "Drafts" }).click();
  await page.getByRole("button", { name: "Delete main.tcl and 2 other files" }).click();
  await page.keyboard.press("Escape");
  await openFile(page, backup.name, backup.bytes);
  await isStoredApart(page).toBe(1);
  const tab = await openTab(context, site.url);
  await expect(variables(tab)).toContainText(/typed\s*2/);
  expect(await sizes(tab)).toEqual([8, 8e6]);
});

test("a project that cannot be stored says so, and asks before the page goes", async ({
  page,
  site,
}) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await page.goto(site.url);
  await openFiles(page, LARGE);
  await expect(noticesOf(page)).toContainText("Storage is full");
  await chooseFromMenu(page, "Examples", "Swap two variables");
  await chooseFromMenu(page, "Drafts", "Not saved");
  await expect(variables(page)).toContainText(/a\s*1/);
  const asked = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  expect((await asked).type()).toBe("beforeunload");
  await (await asked).accept();
});

test("a draft whose files the browser has lost says so, and shows its entry script", async ({
  page,
  site,
}) => {
  await page.goto(site.url);
  await openFiles(page, LARGE);
  await isStoredApart(page).toBe(1);
  await page.evaluate(
    () =>
      new Promise((done) =>
        Object.assign(indexedDB.deleteDatabase("tclscope"), { onsuccess: done }),
      ),
  );
  await reload(page);
  await expect(noticesOf(page)).toContainText("has lost this draft's other files");
  await expect(editorOf(page)).toContainText("source a.tcl");
});
