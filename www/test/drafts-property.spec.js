// A person types, opens other scripts, goes back, reloads and changes tabs in a seeded random order.
// Whatever the order, the last text typed into each draft can still be opened. For a long run:
//   SEED=100 SESSIONS=50 npx playwright test drafts-property
import { readFileSync, writeFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect } from "../../web/test/support/browser.js";
import { editorOf, stateOf } from "../../web/test/support/locators.js";
import { test } from "./followed.js";
import { randomFrom } from "./random.js";
import {
  chooseDialect,
  chooseFromMenu,
  closeTab,
  codeOf,
  openFile,
  openFiles,
  reload,
  storedDrafts,
  storedTexts,
  typeAtEnd,
} from "./site.js";

const FIRST_SEED = Number(process.env.SEED ?? 1);
const SESSIONS = Number(process.env.SESSIONS ?? 4);
const ACTIONS = 50;
const MOST_TABS = 3;

const SWAP = readFileSync(new URL("../examples/swap.tcl", import.meta.url), "utf8");
const LINKED = { code: "set linked 1", dialect: "8.6", step: null, branch: [] };
const LINK = `#share=1.${deflateSync(JSON.stringify(LINKED)).toString("base64url")}`;

for (let seed = FIRST_SEED; seed < FIRST_SEED + SESSIONS; seed++) {
  const follows = seed % 2 === 0;
  test(`nothing typed is lost: seed ${seed}${follows ? ", following a file" : ""}`, async ({
    context,
    site,
    followed,
  }) => {
    test.slow();
    const url = follows ? await followed.start("set saved 0") : site.url;
    const person = new Person(context, url, follows && followed.file, randomFrom(seed * 1e7));
    await person.newTab();
    for (let count = 0; count < ACTIONS; count++) await person.act();
    await person.openEveryDraft();
  });
}

/** An action is listed once for each share of the chance that it has. */
const EDITS = [
  "type",
  "type",
  "type",
  "type",
  "undo",
  "undo",
  "newScript",
  "openFile",
  "openProject",
];
const MOVES = ["example", "link", "back", "back", "forward", "reload", "reload", "dialect"];
const TABS = ["newTab", "otherTab", "closeTab", "chooseDraft", "deleteDraft", "saveFile"];

class Person {
  tabs = [];
  /** Each text that must be in a draft, and the tab that typed it. */
  typed = new Map();
  /** The files of each project, by the text that its entry script began with. */
  projects = new Map();
  done = [];
  errors = [];

  constructor(context, url, file, below) {
    Object.assign(this, { context, url, file, below });
  }

  async act() {
    const action = this.pick([...EDITS, ...MOVES, ...TABS]);
    this.done.push(action);
    const before = await this.drafts();
    await this[action]();
    const after = await this.drafts();
    const story = `after ${this.done.join(", ")}`;
    if (!EDITS.includes(action) && action !== "deleteDraft") {
      expect(after, `only an edit writes, revives or reorders a draft, ${story}`).toEqual(before);
    }
    const texts = after.map(({ code }) => code);
    expect(texts, story).toEqual(expect.arrayContaining([...this.typed.keys()]));
    await this.checkFiles();
    expect(this.errors, story).toEqual([]);
  }

  /** Text is only ever added at the end, so all that a script has been is a beginning of what it is. */
  async type() {
    const before = await codeOf(this.tab);
    const line = `;set typed ${this.done.length}`;
    await typeAtEnd(this.tab, line);
    await expect.poll(() => codeOf(this.tab)).toBe(before + line);
    this.edited(before, before + line);
  }

  async undo() {
    const before = await codeOf(this.tab);
    await editorOf(this.tab).press("ControlOrMeta+z");
    const after = await codeOf(this.tab);
    expect(after, `undo stays in its script, after ${this.done}`).toBe(
      before.slice(0, after.length),
    );
    if (after !== before) this.edited(before, after);
    // An empty editor could not be told from a page that has not shown its script yet.
    if (after === "") await this.type();
  }

  async newScript() {
    await chooseFromMenu(this.tab, "Drafts", "New script");
    await this.type();
  }

  async openFile() {
    const code = `set opened ${this.done.length}`;
    await openFile(this.tab, "other.tcl", Buffer.from(code));
    await expect.poll(() => codeOf(this.tab)).toBe(code);
    this.typed.set(code, this.tab);
  }

  /** Half of them are large enough for their files to be stored apart from the draft. */
  async openProject() {
    const code = `set project ${this.done.length}.`;
    const files = { "data.txt": `${code}\n`.repeat(this.pick([1, 20_000])) };
    await openFiles(this.tab, { "main.tcl": code, ...files });
    await expect.poll(() => codeOf(this.tab)).toBe(code);
    this.typed.set(code, this.tab);
    this.projects.set(code, files);
  }

  /** A project's files are on show with its entry script, and with no other script. */
  async checkFiles() {
    const { code, files } = await stateOf(this.tab);
    const [, expected] = [...this.projects].find(([start]) => code.startsWith(start)) ?? [];
    expect(files, `the files go with their script, after ${this.done}`).toEqual(expected);
  }

  async example() {
    await chooseFromMenu(this.tab, "Examples", "Swap two variables");
    await this.arrive();
  }

  async link() {
    await this.tab.evaluate((fragment) => location.assign(fragment), LINK);
    await this.arrive();
  }

  async back() {
    if (await this.tab.evaluate(() => navigation.canGoBack)) await this.tab.goBack();
    await this.arrive();
  }

  async forward() {
    if (await this.tab.evaluate(() => navigation.canGoForward)) await this.tab.goForward();
    await this.arrive();
  }

  async reload() {
    const before = await codeOf(this.tab);
    await reload(this.tab);
    await this.arrive();
    if (this.typed.get(before) !== this.tab) return;
    expect(await codeOf(this.tab), `a reload keeps the text, after ${this.done}`).toBe(before);
  }

  dialect() {
    return chooseDialect(this.tab, this.pick(["8.6", "9.0"]));
  }

  async newTab() {
    if (this.tabs.length === MOST_TABS) await this.closeTab();
    this.tab = await this.context.newPage();
    this.tab.on("dialog", (question) => question.accept());
    this.tab.on("pageerror", (error) => this.errors.push(error.message));
    this.tabs.push(this.tab);
    await this.tab.goto(this.url);
    await this.arrive();
  }

  async otherTab() {
    this.tab = this.pick(this.tabs);
    await this.tab.bringToFront();
  }

  async closeTab() {
    const closing = this.pick(this.tabs);
    this.tabs = this.tabs.filter((tab) => tab !== closing);
    await closeTab(closing);
    await (this.tabs.length > 0 ? this.otherTab() : this.newTab());
  }

  async chooseDraft() {
    const { length } = await this.drafts();
    if (length > 0) await this.openDraft(this.below(length));
  }

  async deleteDraft() {
    const texts = await storedTexts(this.tab);
    if (texts.length === 0) return;
    const at = this.below(texts.length);
    await (await this.draftRow(at)).locator(".close").click();
    await this.tab.keyboard.press("Escape");
    expect(await storedTexts(this.tab)).toEqual(texts.toSpliced(at, 1));
    this.typed.delete(texts[at]);
  }

  /** Each tab hears of the save on its own stream, just before a stream that is opened later. */
  async saveFile() {
    if (!this.file) return;
    const code = `${readFileSync(this.file, "utf8")}\nset saved ${this.done.length}`;
    writeFileSync(this.file, code);
    for (const tab of this.tabs) await tab.evaluate(hearOfSave, code);
  }

  async openEveryDraft() {
    const others = [...this.tabs];
    await this.newTab();
    for (const tab of others.filter((each) => !each.isClosed())) await closeTab(tab);
    const opened = [];
    for (const at of (await this.drafts()).keys()) {
      await this.openDraft(at);
      await this.checkFiles();
      opened.push(await codeOf(this.tab));
    }
    expect(this.typed.size).toBeGreaterThan(0);
    expect(opened).toEqual(expect.arrayContaining([...this.typed.keys()]));
  }

  /** A text may be replaced only by an edit of it in the tab that typed it. */
  edited(before, after) {
    if (this.typed.get(before) === this.tab) this.typed.delete(before);
    this.typed.set(after, this.tab);
  }

  async arrive() {
    await this.tab.evaluate(snapshotsRead);
    const fragment = await this.tab.evaluate(() => location.hash);
    const shown = expect.poll(() => codeOf(this.tab));
    await (fragment ? shown.toBe(fragment === LINK ? LINKED.code : SWAP) : shown.not.toBe(""));
  }

  async drafts() {
    const stored = await storedDrafts(this.tab);
    return stored.map(({ key, savedAt, moment: { code } }) => ({ key, savedAt, code }));
  }

  /** A large draft takes a moment to read, and then gets its history entry. */
  async openDraft(at) {
    const entry = () => this.tab.evaluate(() => history.state.id);
    const before = await entry();
    await (await this.draftRow(at)).locator(".item").click();
    await expect.poll(entry).not.toBe(before);
  }

  async draftRow(at) {
    await this.tab.getByRole("button", { name: "Drafts", exact: true }).click();
    return this.tab.locator("#drafts li:has(.close)").nth(at);
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }
}

function hearOfSave(code) {
  return new Promise((resolve) => {
    const saves = new EventSource("followed-file");
    saves.onmessage = ({ data }) => JSON.parse(data).code === code && resolve(saves.close());
  });
}

/** Runs in the page. A transaction that can write waits for those that the page has begun. */
async function snapshotsRead() {
  if ((await indexedDB.databases()).length === 0) return;
  const opening = indexedDB.open("tclscope");
  await new Promise((resolve) => opening.addEventListener("success", resolve));
  const transaction = opening.result.transaction("snapshots", "readwrite");
  await new Promise((resolve) => transaction.addEventListener("complete", resolve));
  opening.result.close();
}
