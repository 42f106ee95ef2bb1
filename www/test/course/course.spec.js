import { readFileSync } from "node:fs";
import { readCourse } from "../../../scripts/lib/course/read.js";
import { accessibilityViolations, expect } from "../../../web/test/support/browser.js";
import {
  ARROW,
  editorOf,
  region,
  stateOf,
  typeScript,
} from "../../../web/test/support/locators.js";
import { chooseFromMenu, noticesOf, test } from "../site.js";

const { lessons } = readCourse();
const exercise = lessons.find(({ slug }) => slug === "upvar").parts.at(-1);
const KEY = "tclscope:lesson:upvar";

const button = (page, name) => page.getByRole("button", { name, exact: true });
const link = (page, name) => page.getByRole("link", { name });
const feedbackOf = (page) => page.locator("#feedback");

const expectScript = (page, code) => expect.poll(async () => (await stateOf(page)).code).toBe(code);

async function submit(page, code) {
  await typeScript(page, code);
  await expectScript(page, code);
  await button(page, "Check my script").click();
}

async function store(page, site, text) {
  await page.goto(`${site.url}course.html`);
  await page.evaluate(([key, value]) => localStorage.setItem(key, value), [KEY, text]);
}

for (const width of [1440, 390]) {
  test(`a lesson from start to end, ${width} pixels wide`, async ({ page, site }) => {
    await page.setViewportSize({ width, height: 850 });
    await page.goto(site.url);
    await chooseFromMenu(page, "Lessons", "All lessons");
    await link(page, "Linking with upvar").click();
    await expect(page).toHaveURL(`${site.url}lesson-upvar.html`);

    await expect(page.locator(ARROW)).toHaveCount(1);
    await button(page, "is done to cake").click();
    await expect(region(page, "Frames")).toContainText(/16\s*→\s*8/);
    await expect(page.locator(ARROW)).toBeInViewport();
    await expect(button(page, "is done to cake")).toBeInViewport();
    await button(page, "ends with the call").click();
    await expect(page.locator(ARROW)).toHaveCount(0);
    await link(page, "Next: A link to nothing yet").click();
    await link(page, "Next: What will happen?").click();

    await expect(editorOf(page)).toContainText("renew lease");
    await expect(region(page, "Console")).toHaveCount(0);
    await page.getByRole("radio", { name: "old" }).check();
    const steps = 8;
    for (let step = 1; step <= steps; step++) {
      await expect(page.locator("#explanation")).toBeHidden();
      await button(page, "Take a step").click();
      await expect(page.getByText(`step ${step} of ${steps}`, { exact: true })).toBeVisible();
    }
    await expect(page.locator("#verdict")).toContainText("Not this time");
    await expect(page.locator("#verdict")).toBeInViewport();
    await expect(page.locator("#choices .right")).toHaveText("new");
    await expect(page.locator("#explanation")).toBeVisible();
    await link(page, "Next: Exercise").click();

    await button(page, "Check my script").click();
    await expect(feedbackOf(page)).toContainText("Not yet: 0 of 3");
    await submit(page, exercise.answer.replace("upvar 1", "upvar #0"));
    await expect(feedbackOf(page)).toContainText("Not yet: 2 of 3");
    await submit(page, exercise.answer);
    await expect(feedbackOf(page)).toContainText("Solved.");
    await link(page, "Next lesson: Passing arrays").click();
    await link(page, `of ${lessons.length}`).click();
    await expect(page.locator("#tally")).toHaveText(`1 of ${lessons.length} done`);
    await expect(link(page, "8, done")).toContainText("Linking with upvar");
  });
}

test("a question whose script fails is answered at the error", async ({ page, site }) => {
  await page.goto(`${site.url}lesson-what-can-be-linked.html#question`);
  await page.getByRole("radio", { name: "already exists" }).check();
  await button(page, "Run to the end").click();
  await expect(page.locator("#verdict")).toHaveText("You were right.");
  await button(page, "Start over").click();
  await expect(page.getByRole("radio", { checked: true })).toHaveCount(0);
  await expect(page.locator("#explanation")).toBeHidden();
});

test("an example can be changed, switched to 9.0, and put back", async ({ page, site }) => {
  await page.goto(`${site.url}lesson-moving-to-tcl-9.html#no-second-look`);
  await expect(button(page, "finds units")).toBeEnabled();
  await button(page, "Tcl 9.0").click();
  await expect(region(page, "Console")).toContainText(`can't read "units"`);
  await expect(button(page, "finds units")).toBeDisabled();
  await button(page, "Start over").click();
  await expect(button(page, "Tcl 8.6")).toHaveAttribute("aria-pressed", "true");
  await expect(button(page, "finds units")).toHaveAttribute("aria-pressed", "true");
  await typeScript(page, "set mine 1");
  await button(page, "Open in the playground").click();
  await expect(page).toHaveURL(/#share=/);
  await expect(region(page, "Namespaces")).toContainText("mine");
  await expectScript(page, "set mine 1");
});

test("the Host API pane gives what the lesson's table says", async ({ page, site }) => {
  await page.goto(`${site.url}lesson-c-api-flags.html`);
  const pane = region(page, "Host API");
  await pane.getByRole("combobox").selectOption("Tcl_GetVar2");
  await pane.getByRole("textbox", { name: "name1" }).fill("x");
  for (const [globalOnly, namespaceOnly, found] of [
    [false, false, "local"],
    [false, true, "app"],
    [true, false, "global"],
    [true, true, "app"],
  ]) {
    await pane.getByRole("checkbox", { name: "GLOBAL_ONLY" }).setChecked(globalOnly);
    await pane.getByRole("checkbox", { name: "NAMESPACE_ONLY" }).setChecked(namespaceOnly);
    await pane.getByRole("button", { name: "Call" }).click();
    await expect(pane.getByRole("status")).toContainText(found);
  }
});

test("a check runs in a worker, and a runaway script ends it politely", async ({ page, site }) => {
  await page.addInitScript(() => {
    WebAssembly.instantiate = WebAssembly.instantiateStreaming = WebAssembly.Instance = undefined;
  });
  await page.goto(`${site.url}lesson-upvar.html#exercise`);
  await submit(page, "proc pop {name} {while 1 {}}");
  await expect(feedbackOf(page)).toContainText("ran too long");
  await submit(page, "error {<b>bold</b>}");
  await expect(feedbackOf(page)).toContainText("<b>bold</b>");
});

test("typed code outlasts a reload, Start over and another tab", async ({
  page,
  context,
  site,
}) => {
  await page.goto(`${site.url}lesson-upvar.html#exercise`);
  await typeScript(page, "set mine 1");
  await page.reload();
  await expectScript(page, "set mine 1");
  await button(page, "Start over").click();
  await expect(editorOf(page)).toContainText("proc pop");
  await button(page, "Bring back my earlier version").click();
  await expectScript(page, "set mine 1");

  const other = await context.newPage();
  await other.goto(page.url());
  await typeScript(other, "set mine 2");
  await expectScript(page, "set mine 2");
});

test("progress in format 1 opens, and can be forgotten", async ({ page, site }) => {
  const fixture = new URL("../fixtures/lesson-progress-1.json", import.meta.url);
  await store(page, site, readFileSync(fixture, "utf8"));
  await page.goto(`${site.url}lesson-upvar.html`);
  await button(page, "Bring back my earlier version").click();
  await expectScript(page, "set earlier 1");
  await link(page, "Question").click();
  await expect(page.getByRole("radio", { name: "old" })).toBeChecked();
  await expect(page.locator("#explanation")).toBeVisible();
  await link(page, "Next: Exercise").click();
  await expect(editorOf(page)).toContainText("# Zoë's pop");

  await page.goto(`${site.url}course.html`);
  await expect(page.locator("#tally")).toContainText("1 of");
  page.once("dialog", (dialog) => dialog.accept());
  await button(page, "Forget them…").click();
  await expect(page.locator("#tally")).toContainText("0 of");
});

test("a lesson shows no button that its script has yet to set up", async ({ page, site }) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route(/lesson-[\w-]+\.js$/, async (route) => route.continue(await held));
  await page.goto(`${site.url}lesson-upvar.html`);
  await expect(page.getByRole("main").getByRole("button")).toHaveCount(0);
  release();
  await expect(button(page, "Open in the playground")).toBeVisible();
});

for (const text of ['{"format":1,"scripts":{"exercise":"set cut', "null", '{"format":2}']) {
  test(`the stored text ${text} gives a working lesson, and is kept`, async ({ page, site }) => {
    await store(page, site, text);
    await page.goto(`${site.url}lesson-upvar.html#exercise`);
    await expect(noticesOf(page)).toContainText("damaged, or from a newer tclscope");
    await submit(page, exercise.answer);
    await expect(feedbackOf(page)).toContainText("Solved.");
    expect(await page.evaluate((key) => localStorage[`${key}:unreadable`], KEY)).toBe(text);
  });
}

test("blocked storage gives a working lesson, and says so", async ({ page, site }) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Access is denied", "SecurityError");
      },
    });
  });
  await page.goto(`${site.url}course.html`);
  await expect(page.locator("#tally")).toContainText("0 of");
  await page.goto(`${site.url}lesson-upvar.html#exercise`);
  await submit(page, exercise.answer);
  await expect(feedbackOf(page)).toContainText("Solved.");
  await expect(noticesOf(page)).toContainText("full or blocked");
  await link(page, "Question").click();
  await link(page, "Next: Exercise").click();
  await expect(editorOf(page)).toContainText("upvar 1 $name stack");
});

test("after one visit to the contents, a lesson works offline", async ({ page, context, site }) => {
  await page.goto(`${site.url}course.html`);
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
  site.close();
  await page.close();
  const later = await context.newPage();
  await later.goto(`${site.url}lesson-upvar.html#exercise`);
  await submit(later, exercise.answer);
  await expect(feedbackOf(later)).toContainText("Solved.");
});

test("the element's hints wait until they give no answer away", async ({ page, site }) => {
  const hints = region(page, "Hints");
  const expectOff = () => expect(page.locator("tcl-scope")).toHaveAttribute("hints", "off");
  await page.goto(`${site.url}lesson-namespace-variables.html`);
  await expectOff();
  await typeScript(page, "set mine 1; namespace eval n {set mine 2}");
  await expect(hints).toContainText("mine");
  await link(page, "Next: What will happen?").click();
  await expect(page.getByRole("radio", { name: "large" })).toBeVisible();
  await expectOff();

  await link(page, "Next: Exercise").click();
  await button(page, "Check my script").click();
  await expect(feedbackOf(page)).toContainText("Not yet");
  await expectOff();
  await submit(
    page,
    lessons.find(({ slug }) => slug === "namespace-variables").parts.at(-1).answer,
  );
  await expect(feedbackOf(page)).toContainText("Solved.");
  await button(page, "Start over").click();
  await expect(hints).toContainText("level");
});

test("a printed lesson has every script, and no answer", async ({ page, site }) => {
  await page.goto(`${site.url}lesson-upvar.html`);
  await page.emulateMedia({ media: "print" });
  const text = await page.locator("main").innerText();
  for (const words of ["proc halve", "proc renew", "set stack $name"])
    expect(text).toContain(words);
  for (const words of ["goes through the link", "$name stack"]) expect(text).not.toContain(words);
});

test("the gallery draws every example, and opens one", async ({ page, site }) => {
  await page.goto(site.url);
  await chooseFromMenu(page, "Examples", "Gallery");
  const pictures = page.locator(".cards img");
  await expect(pictures.last()).toBeVisible();
  const widths = await pictures.evaluateAll((images) =>
    Promise.all(images.map((image) => image.decode().then(() => image.naturalWidth))),
  );
  expect(Math.min(...widths)).toBeGreaterThan(100);
  await link(page, "Swap two variables").click();
  await expect(region(page, "Frames")).toContainText("swap left right");
});

for (const [colorScheme, width] of [
  ["light", 390],
  ["dark", 1440],
]) {
  test(`axe finds nothing, ${colorScheme} and ${width} pixels wide`, async ({ page, site }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 850 });
    const expectClean = async () => {
      expect(await accessibilityViolations(page)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    };
    await page.goto(`${site.url}gallery.html`);
    await expect(page.locator(".cards img").last()).toBeVisible();
    await expectClean();
    await page.goto(`${site.url}lesson-c-api-flags.html`);
    await stateOf(page);
    await expectClean();
    await page.goto(`${site.url}lesson-upvar.html#question`);
    await page.getByRole("radio", { name: "old" }).check();
    await button(page, "Run to the end").click();
    await expect(page.locator("#explanation")).toBeVisible();
    await expectClean();
    await link(page, "Next: Exercise").click();
    await submit(page, exercise.answer.replace("upvar 1", "upvar #0"));
    await expect(feedbackOf(page)).toContainText("Not yet");
    await expectClean();
    await submit(page, exercise.answer);
    await expect(feedbackOf(page)).toContainText("Solved.");
    await page.goto(`${site.url}course.html`);
    await expectClean();
  });
}
